/** What each switch directive does to the switches: `{$R+,Q-}`, `{$rangechecks on}`, `{$packenum 1}`. */
import { isHarmless } from './other-directives.ts';
import type { Switches } from './switches.ts';

type Flag = { [Name in keyof Switches]: Switches[Name] extends boolean ? Name : never }[keyof Switches];

const FLAGS = new Map<string, Flag>([
  ['r', 'rangeChecks'],
  ['rangechecks', 'rangeChecks'],
  ['q', 'overflowChecks'],
  ['overflowchecks', 'overflowChecks'],
  ['i', 'ioChecks'],
  ['iochecks', 'ioChecks'],
  ['h', 'longStrings'],
  ['longstrings', 'longStrings'],
  ['b', 'completeBooleans'],
  ['booleval', 'completeBooleans'],
  ['j', 'writableConstants'],
  ['writeableconst', 'writableConstants'],
  ['x', 'extendedSyntax'],
  ['extendedsyntax', 'extendedSyntax'],
  ['v', 'strictVarStrings'],
  ['varstringchecks', 'strictVarStrings'],
  ['p', 'openStrings'],
  ['openstrings', 'openStrings'],
  ['t', 'typedAddresses'],
  ['typedaddress', 'typedAddresses'],
  ['c', 'assertions'],
  ['assertions', 'assertions'],
  ['scopedenums', 'scopedEnums'],
  ['zerobasedstrings', 'zeroBasedStrings'],
  ['bitpacking', 'bitPacking'],
]);

/** The switches that change nothing here, but that `{$ifopt}` can ask about. */
const OTHER_LETTERS = new Map([
  ...[...'gmsw'].map((letter) => [letter, letter] as const),
  ['typeinfo', 'm'],
  ['stackframes', 'w'],
]);

const STATES = new Map([
  ['+', true],
  ['on', true],
  ['-', false],
  ['off', false],
]);

/** Whether a switch such as `R` is on, for `{$ifopt}`. */
export function isSwitchOn(switches: Switches, letter: string): boolean {
  if (letter === 'z') return switches.packEnum === 4;
  const flag = FLAGS.get(letter);
  return flag === undefined ? letter.length === 1 && switches.otherLetters.includes(letter) : switches[flag];
}

export interface DirectiveEffect {
  readonly switches: Switches;
  /** Why fpc ignores it, or a part of it, if it does. */
  readonly ignored?: string;
}

/** Applies a directive, given in lower case without its `$`. */
export function applyDirective(before: Switches, directive: string): DirectiveEffect {
  // A list of short switches ends at the first blank: fpc takes only the first switch of `{$R+, Q+}`.
  const [, list, lost] = /^([a-z][-+\d]\S*)\s*,?\s*\$?([a-z][-+])?/.exec(directive) ?? [];
  let switches = before;
  let ignored = lost && `fpc ignores ${lost.toUpperCase()} and what follows it: a list of switches ends at a blank`;
  for (const part of list?.split(',') ?? [directive]) {
    const [, name, argument, rest] = /^\s*([a-z]*)\s*([-+]|\w*)\s*([-+]|\w*)/.exec(part) ?? [];
    const change = changeOf(switches, name, argument, rest);
    if (!change && part !== '' && !isHarmless(name))
      ignored = `fpc ignores this: it has no directive {$${part.split(/\s/)[0]}}`;
    switches = { ...switches, ...change };
  }
  return { switches, ignored };
}

/** Undefined if the directive sets no switch. */
function changeOf(switches: Switches, name: string, argument: string, rest: string): Partial<Switches> | undefined {
  const flag = FLAGS.get(name);
  const state = STATES.get(argument);
  if (flag !== undefined) return state === undefined ? {} : { [flag]: state };
  const letter = OTHER_LETTERS.get(name);
  if (letter !== undefined && state !== undefined) {
    return { otherLetters: switches.otherLetters.replace(letter, '') + (state ? letter : '') };
  }
  const size = /^(1|2|4|8|16|32)$/.test(argument) ? Number(argument) : undefined;
  switch (name) {
    case 'a':
    case 'align':
    case 'packrecords':
      return { packRecords: size ?? (state === undefined ? 0 : state ? 4 : 1) };
    case 'z':
    case 'packenum':
    case 'minenumsize':
      return { packEnum: size ?? (state === false ? 1 : 4) };
    case 'packset':
      return { packSet: size ?? 0 };
    case 'minfpconstprec':
      return { minRealConstantBits: argument === '64' ? 64 : 32 };
    case 'codepage':
      return { codePage: argument.startsWith('utf') ? 'utf-8' : argument === '8859' ? 'latin1' : argument };
    case 'interfaces':
      return { countedInterfaces: argument !== 'corba' };
    case 'modeswitch':
      return withModeSwitch(switches, argument, STATES.get(rest) ?? true);
    default:
      return undefined;
  }
}

function withModeSwitch(switches: Switches, feature: string, on: boolean): Partial<Switches> {
  const modeSwitches = new Set(switches.modeSwitches);
  const name = feature === 'nestedcomments' ? 'nestedcomment' : feature;
  if (on) modeSwitches.add(name);
  else modeSwitches.delete(name);
  return feature === 'ansistrings' ? { modeSwitches, longStrings: on } : { modeSwitches };
}
