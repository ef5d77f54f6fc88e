/** The commands that say where a run stops. */

import { UsageError } from '../../../base/errors.ts';
import type { BreakpointOptions } from '../../../debugger/breakpoints/record.ts';
import type { Debugger } from '../../../debugger/debugger.ts';
import type { NumberedList } from '../../../debugger/numbering.ts';
import type { BreakpointView, PredicateView } from '../../../debugger/views/stops.ts';
import { type Command, inGroup, wholeNumber } from '../command.ts';
import { counted, tabulate } from '../formatting.ts';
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

function listStops({ breakpoints, predicates, watches }: Debugger): Reply {
  const rows = [
    ...breakpoints.list().map((it) => [it.id, it.command, stateOf(it, counted(it.hits, 'hit'))] as const),
    ...predicates.list().map((it) => {
      const state = it.violation ? `violated at step ${it.violation.step}` : `holds, ${counted(it.checks, 'check')}`;
      return [it.id, `detect ${it.text}`, stateOf(it, state)] as const;
    }),
    ...watches.list().map((it) => [it.id, `watch ${it.expression}`, it.value?.text ?? `${it.problem}`] as const),
  ];
  const table = tabulate(rows.sort((a, b) => a[0] - b[0]).map((row) => row.map(String)));
  return { text: table || 'there are no breakpoints, predicates or watches' };
}

/** Does something to each of the items whose numbers are listed, once all are known to exist. */
function forEachId(session: Debugger, argument: string, act: (roster: NumberedList, id: number) => void): string {
  const items = [...new Set(argument.split(/[\s,]+/))].map((word) => {
    const id = wholeNumber(word, 'an ID');
    return { id, roster: session.listHolding(id) };
  });
  for (const { roster, id } of items) act(roster, id);
  return items.map(({ id }) => id).join(', ');
}

function deleteAll({ breakpoints, predicates }: Debugger): Reply {
  const [stops, claims] = [breakpoints.list(), predicates.list()];
  for (const { id } of stops) breakpoints.remove(id);
  for (const { id } of claims) predicates.remove(id);
  return { text: `deleted ${counted(stops.length, 'breakpoint')} and ${counted(claims.length, 'predicate')}` };
}

function enabling(name: 'enable' | 'disable', summary: string): Omit<Command, 'group'> {
  const change = (roster: NumberedList, id: number): void => roster.enable(id, name === 'enable');
  return {
    name,
    usage: 'ID…',
    summary,
    run: (session, ids) => ({ text: `${name}d ${forEachId(session, ids, change)}` }),
  };
}

export const STOP_COMMANDS: readonly Command[] = inGroup('Stop', [
  {
    name: 'break',
    aliases: ['b'],
    usage: `LINE|ROUTINE ${OPTIONS_USAGE}`,
    summary: 'stop before a line, or at the start of a routine',
    words: ['if', 'hit', 'log'],
    run({ breakpoints }, argument) {
      const { subject, options } = readBreakpoint(argument);
      if (ROUTINE_NAME.test(subject)) return added(breakpoints.addOnRoutine(subject, options));
      return added(breakpoints.addOnLine(subject, options));
    },
  },
  {
    name: 'break-change',
    usage: `VAR ${OPTIONS_USAGE}`,
    summary: 'stop just after a variable, element or field changes',
    words: ['if', 'hit', 'log'],
    run({ breakpoints }, argument) {
      const { subject, options } = readBreakpoint(argument);
      return added(breakpoints.addOnChange(subject, options));
    },
  },
  {
    name: 'toggle-break',
    usage: 'LINE',
    summary: "add a breakpoint to a line, or delete the line's own",
    run({ breakpoints }, line) {
      const breakpoint = breakpoints.toggle(line);
      return breakpoint ? added(breakpoint) : { text: 'breakpoint deleted' };
    },
  },
  { name: 'breakpoints', aliases: ['info'], summary: 'list the breakpoints, predicates and watches', run: listStops },
  {
    name: 'delete',
    aliases: ['d'],
    usage: '[ID…]',
    summary: 'delete breakpoints, predicates or watches; with no ID, all but the watches',
    run(session, ids) {
      if (ids === '') return deleteAll(session);
      return { text: `deleted ${forEachId(session, ids, (roster, id) => roster.remove(id))}` };
    },
  },
  enabling('disable', 'keep a breakpoint or a predicate, but let it do nothing'),
  enabling('enable', 'let it act again'),
]);
