/** The commands that say where a run stops. */

import type { BreakpointOptions, BreakpointView, PredicateView } from '../../../api/views.ts';
import { UsageError } from '../../../base/errors.ts';
import { counted } from '../../../base/text/words.ts';
import { type Command, type CommandContext, inGroup, wholeNumber } from '../command.ts';
import { tabulate } from '../formatting.ts';
import type { Reply } from '../reply.ts';

const OPTIONS_USAGE = '[hit N] [if EXPR] [log TEXT]';
const ROUTINE_NAME = /^[a-z_][\w.]*$/i;

/** A keyword between blanks, or a string, in which keywords do not count. */
const KEYWORD = /'[^']*'|\s(hit|if|log)(?=\s|$|(?<=if)\()/gi;

const AWAITS_OPERAND = /(^|[-+*/=<>(,[]|\b(and|or|xor|not|div|mod|in|shl|shr))\s*$/i;

/** Splits `24 hit 3 if n = 6 log n is {n}` at its keywords. The text after `log` runs to the end. */
function readBreakpoint(argument: string): { subject: string; options: BreakpointOptions } {
  const parts: Record<string, string> = {};
  let [key, from] = ['subject', 0];
  for (const { 0: whole, 1: keyword, index } of argument.matchAll(KEYWORD)) {
    // In a condition, only `log` is a keyword, and only after a whole operand.
    const isName = key === 'if' && (!/^log$/i.test(keyword) || AWAITS_OPERAND.test(argument.slice(from, index)));
    if (keyword === undefined || key === 'log' || isName) continue;
    parts[key] = argument.slice(from, index).trim();
    [key, from] = [keyword.toLowerCase(), index + whole.length];
  }
  parts[key] = argument.slice(from).trim();
  const empty = Object.keys(parts).find((name) => parts[name] === '');
  if (empty) throw new UsageError(`something must follow "${empty}": the options are ${OPTIONS_USAGE}`);
  const fromHit = parts.hit === undefined ? undefined : Math.max(1, wholeNumber(parts.hit, 'the number of a hit'));
  return { subject: parts.subject, options: { condition: parts.if, log: parts.log, fromHit } };
}

function added({ id, description, problem }: BreakpointView): Reply {
  return { text: `breakpoint ${id}: ${description}${problem ? ` (inactive: ${problem})` : ''}`, id };
}

function stateOf({ enabled, problem }: BreakpointView | PredicateView, otherwise: string): string {
  if (!enabled) return 'disabled';
  return problem ? `inactive: ${problem}` : otherwise;
}

function listStops({ session: { stops }, frame }: CommandContext): Reply {
  const rows = [
    ...stops.breakpoints().map((it) => [it.id, it.command, stateOf(it, counted(it.hits, 'hit'))] as const),
    ...stops.predicates().map((it) => {
      const state = it.violation ? `violated at step ${it.violation.step}` : `holds, ${counted(it.checks, 'check')}`;
      return [it.id, `detect ${it.text}`, stateOf(it, state)] as const;
    }),
    ...stops.watches(frame).map((it) => [it.id, `watch ${it.expression}`, it.value?.text ?? `${it.problem}`] as const),
  ];
  const table = tabulate(rows.sort((a, b) => a[0] - b[0]).map((row) => row.map(String)));
  return { text: table || 'there are no breakpoints, predicates or watches' };
}

function readIds(argument: string): number[] {
  return [...new Set(argument.split(/[\s,]+/))].map((word) => wholeNumber(word, 'an ID'));
}

function remove({ session: { stops } }: CommandContext, argument: string): Reply {
  if (argument !== '') {
    const ids = readIds(argument);
    stops.remove(ids);
    return { text: `deleted ${ids.join(', ')}` };
  }
  const [breakpoints, predicates] = [stops.breakpoints(), stops.predicates()];
  stops.remove([...breakpoints, ...predicates].map(({ id }) => id));
  return {
    text: `deleted ${counted(breakpoints.length, 'breakpoint')} and ${counted(predicates.length, 'predicate')}`,
  };
}

function enabling(name: 'enable' | 'disable', summary: string): Omit<Command, 'group'> {
  return {
    name,
    usage: 'ID…',
    summary,
    *run({ session }, argument) {
      const ids = readIds(argument);
      yield* session.stops.enable(ids, name === 'enable');
      return { text: `${name}d ${ids.join(', ')}` };
    },
  };
}

export const STOP_COMMANDS: readonly Command[] = inGroup('Stop', [
  {
    name: 'break',
    aliases: ['b'],
    usage: `LINE|ROUTINE ${OPTIONS_USAGE}`,
    summary: 'stop before a line, or at the start of a routine',
    words: ['if', 'hit', 'log'],
    run({ session: { stops } }, argument) {
      const { subject, options } = readBreakpoint(argument);
      if (ROUTINE_NAME.test(subject)) return added(stops.breakAtRoutine(subject, options));
      return added(stops.breakAtLine(subject, options));
    },
  },
  {
    name: 'break-change',
    usage: `VAR ${OPTIONS_USAGE}`,
    summary: 'stop just after a variable, element or field changes',
    words: ['if', 'hit', 'log'],
    run({ session: { stops }, frame }, argument) {
      const { subject, options } = readBreakpoint(argument);
      return added(stops.breakOnChange(subject, options, frame));
    },
  },
  {
    name: 'break-raise',
    usage: '[CLASS]',
    summary: 'stop where an exception is raised, even one that is then handled',
    run({ session: { stops } }, argument) {
      const { subject, options } = argument === '' ? { subject: undefined, options: {} } : readBreakpoint(argument);
      return added(stops.breakOnRaise(subject, options));
    },
  },
  {
    name: 'toggle-break',
    usage: 'LINE',
    summary: "add a breakpoint to a line, or delete the line's own",
    run({ session: { stops } }, line) {
      const breakpoint = stops.toggleBreakpoint(line);
      return breakpoint ? added(breakpoint) : { text: 'breakpoint deleted' };
    },
  },
  { name: 'breakpoints', aliases: ['info'], summary: 'list the breakpoints, predicates and watches', run: listStops },
  {
    name: 'delete',
    aliases: ['d'],
    usage: '[ID…]',
    summary: 'delete breakpoints, predicates or watches; with no ID, all but the watches',
    run: remove,
  },
  enabling('disable', 'keep a breakpoint or a predicate, but let it do nothing'),
  enabling('enable', 'let it act again'),
]);
