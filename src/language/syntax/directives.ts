/** What each switch directive does to the switches: `{$R+,Q-}`, `{$rangechecks on}`, `{$packenum 1}`. */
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
]);

const STATES = new Map([
  ['+', true],
  ['on', true],
  ['-', false],
  ['off', false],
]);

/** Whether a switch such as `R` is on, for `{$ifopt}`. */
export function isSwitchOn(switches: Switches, letter: string): boolean {
  const flag = FLAGS.get(letter);
  return flag !== undefined && switches[flag];
}

/** Applies a directive, given in lower case without its `$`. As in fpc, one that is not known changes nothing. */
export function applyDirective(switches: Switches, directive: string): Switches {
  // A list of short switches ends at the first blank: fpc takes only the first switch of `{$R+, Q+}`.
  const parts = /^[a-z][-+\d]/.test(directive) ? directive.split(/\s/, 1)[0].split(',') : [directive];
  let result = switches;
  for (const part of parts) {
    const [, name, argument, rest] = /^\s*([a-z]*)\s*([-+]|\w*)\s*([-+]|\w*)/.exec(part) ?? [];
    result = { ...result, ...changeOf(result, name, argument, rest) };
  }
  return result;
}

function changeOf(switches: Switches, name: string, argument: string, rest: string): Partial<Switches> {
  const flag = FLAGS.get(name);
  const state = STATES.get(argument);
  if (flag !== undefined) return state === undefined ? {} : { [flag]: state };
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
    case 'interfaces':
      return { countedInterfaces: argument !== 'corba' };
    case 'modeswitch':
      return withModeSwitch(switches, argument, STATES.get(rest) ?? true);
    default:
      return {};
  }
}

function withModeSwitch(switches: Switches, feature: string, on: boolean): Partial<Switches> {
  const modeSwitches = new Set(switches.modeSwitches);
  const name = feature === 'nestedcomments' ? 'nestedcomment' : feature;
  if (on) modeSwitches.add(name);
  else modeSwitches.delete(name);
  return feature === 'ansistrings' ? { modeSwitches, longStrings: on } : { modeSwitches };
}
