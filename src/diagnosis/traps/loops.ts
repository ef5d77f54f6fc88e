/** Traps of loops: a counter that a call changes, a `for` that counts the wrong way, `randomize` on every pass. */

import { lineOf } from '../../base/source.ts';
import { displaySpan } from '../../base/text/display.ts';
import { effectsOf, variableOf } from '../../language/flow/effects.ts';
import type { CallNode, FlowProgram, Site } from '../../language/flow/graph.ts';
import { structureOf } from '../../language/flow/structure.ts';
import type { Expression } from '../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../language/semantics/symbols.ts';
import { sitesOf, type Trap } from './trap.ts';
import { type Access, usagesOf } from './usage.ts';

function loopsAround({ enclosing }: Site): Site[] {
  const loops: Site[] = [];
  for (let site = enclosing; site; site = site.enclosing) {
    if (['for', 'forIn', 'while', 'repeat'].includes(site.statement.kind)) loops.push(site);
  }
  return loops;
}

function counterOf({ statement }: Site): Variable | undefined {
  return statement.kind === 'for' ? variableOf(statement.counter) : undefined;
}

/** A call may well move a `while` on, so there only a variable that the callee counts with is taken for a counter. */
function countersOf(loop: Site): Variable[] {
  const counter = counterOf(loop);
  return counter
    ? [counter]
    : loop.nodes.flatMap((node) => effectsOf(node).reads.flatMap((it) => variableOf(it) ?? []));
}

/** For each routine that changes a variable, itself or through its calls, one of those writes. */
function writersOf(program: FlowProgram, variable: Variable, asCounter: boolean): Map<Routine, Access> {
  const counts = ({ node }: Access): boolean => node.site !== undefined && counterOf(node.site) === variable;
  const writes = usagesOf(program)
    .of(variable)
    .writes.filter((write) => (asCounter ? counts(write) : write.node.kind !== 'call'));
  const writers = new Map(writes.map((write) => [write.node.routine, write]));
  // A call of the routine that declares it makes another variable of that name.
  if (variable.owner) writers.delete(variable.owner);
  for (const [routine, write] of writers) {
    for (const { routine: caller } of structureOf(program).calls.callersOf(routine)) {
      if (!writers.has(caller) && caller !== variable.owner) writers.set(caller, write);
    }
  }
  return writers;
}

function changedCounters(program: FlowProgram): Trap[] {
  const known = new Map<string, Map<Routine, Access>>();
  const writeBy = (call: CallNode, variable: Variable, asCounter: boolean): Access | undefined => {
    const key = `${variable.id} ${asCounter}`;
    const writers = known.get(key) ?? writersOf(program, variable, asCounter);
    known.set(key, writers);
    return call.call.callee.kind === 'routine' ? writers.get(call.call.callee.routine) : undefined;
  };
  const traps = new Map<Site, Trap>();
  for (const node of program.nodes) {
    if (node.kind !== 'call' || node.site === undefined) continue;
    for (const loop of loopsAround(node.site)) {
      for (const variable of traps.has(loop) ? [] : countersOf(loop)) {
        const write = writeBy(node, variable, counterOf(loop) === undefined);
        if (write === undefined) continue;
        const message =
          `this call changes ${variable.name} on line ${lineOf(write.place.span)}, and the loop on line ${loop.line} ` +
          `counts with it; declare its own ${variable.name} in ${write.node.routine.name}`;
        traps.set(loop, { kind: 'loop-counter', span: node.call.span, message, sites: sitesOf([node, write.node]) });
      }
    }
  }
  return [...traps.values()];
}

function constantOf(expression: Expression): number | undefined {
  return expression.kind === 'constant' ? Number(expression.value) : undefined;
}

/** `for i := 9 to 1`, and also `for i := n to 1` and `for i := 1 downto n`. */
function wrongDirection(site: Site): Trap[] {
  const { statement } = site;
  if (statement.kind !== 'for') return [];
  const { from, to, downward } = statement;
  const [low, high] = (downward ? [to, from] : [from, to]).map(constantOf);
  const startsBelowZero = displaySpan((downward ? to : from).span).startsWith('-');
  if (
    high === undefined ||
    (low === undefined && startsBelowZero) ||
    !(low === undefined ? high === 0 || high === 1 : low > high + 1)
  )
    return [];
  const [used, meant] = downward ? ['downto', 'to'] : ['to', 'downto'];
  const passes = low === undefined ? 'hardly ever runs' : 'never runs';
  const message = `a loop from ${displaySpan(from.span)} ${used} ${displaySpan(to.span)} ${passes}; write ${meant}`;
  return [{ kind: 'loop-direction', span: site.span, message, sites: [site] }];
}

/** Once a game, in a loop that waits for the user, it does no harm. */
function repeatedRandomize(site: Site): Trap[] {
  const isRandomize = site.nodes.some((node) => node.kind === 'builtin' && node.call.builtin.traits.seedsFromClock);
  if (!isRandomize || loopsAround(site)[0]?.statement.kind !== 'for') return [];
  const message =
    'randomize starts from the clock, so quick passes get the same numbers; call it once, before the loop';
  return [{ kind: 'randomize-in-loop', span: site.span, message, sites: [site] }];
}

export function loopTraps(program: FlowProgram): Trap[] {
  return [
    ...changedCounters(program),
    ...program.sites.flatMap((site) => [...wrongDirection(site), ...repeatedRandomize(site)]),
  ];
}
