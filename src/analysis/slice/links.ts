/** Says how one statement bears on the next in a chain of dependences. */

import { displaySpan } from '../../base/text/display.ts';
import { effectsOf, variableOf } from '../../language/flow/effects.ts';
import type { FlowNode, FlowProgram, Site } from '../../language/flow/graph.ts';
import { analyse } from '../dependence/analysis.ts';
import { valuesOfNode } from '../dependence/value-flow.ts';

export interface Link {
  /**
   * `value`: the cause computes a value that the effect uses. `choice`: one that picks the effect's element or pointer.
   * `position`: it moves a file that the effect uses. `control`: it decides whether the effect runs. `call`: it calls
   * the routine that the effect is in, or one that passes the value on.
   */
  readonly kind: 'value' | 'choice' | 'position' | 'control' | 'call';
  /** What the cause writes, or calls. */
  readonly name?: string;
}

export function linkBetween(program: FlowProgram, cause: Site, effect: Site): Link {
  const { direct, accesses, calls } = analyse(program);
  const callees = cause.nodes.flatMap((node) => (node.kind === 'call' ? calls.calleesOf(node) : []));
  const argumentsOf = (node: FlowNode) => (node.kind === 'call' ? node.call.args : []);
  const values = new Set(
    accesses.valuesOf(effect.nodes.flatMap((node) => [...valuesOfNode(node), ...argumentsOf(node)])),
  );
  const reads = new Set(
    effect.nodes.flatMap((node) => [...direct[node.id].reads, ...accesses.readsOf(argumentsOf(node))]),
  );
  const writers = cause.nodes.filter((node) => nameWrittenBy(node) !== undefined);
  const writing = (wanted: ReadonlySet<unknown>): FlowNode | undefined =>
    writers.findLast(({ id }) => direct[id].writes.some(({ location }) => wanted.has(location)));

  const [giver, chooser] = [writing(values), writing(reads)];
  if (giver) return { kind: 'value', name: nameWrittenBy(giver) };
  if (chooser) return { kind: 'choice', name: nameWrittenBy(chooser) };
  if (callees.includes(effect.routine)) return { kind: 'call', name: effect.routine.name };
  if (cause.kind === 'test') return { kind: 'control' };
  const writesAny = (node: FlowNode): boolean => direct[node.id].writes.some(({ location }) => reads.has(location));
  if (cause.nodes.some(writesAny)) return { kind: cause.kind === 'with' ? 'choice' : 'position' };
  // What is written under one name is read under another: a parameter's, or a function's.
  if (writers.length > 0) return { kind: 'value', name: nameWrittenBy(writers[writers.length - 1]) };
  return callees.length > 0 ? { kind: 'call', name: callees[0].name } : { kind: 'control' };
}

function nameWrittenBy(node: FlowNode): string | undefined {
  if (node.kind === 'call') return undefined;
  const place = effectsOf(node).writes.find((it) => {
    const variable = variableOf(it);
    return (
      it.type.kind !== 'file' &&
      variable?.role !== 'library' &&
      (variable?.role !== 'temporary' || variable.byReference)
    );
  });
  if (place?.kind === 'variable' && place.variable.role === 'result') return `the result of ${node.routine.name}`;
  return place && displaySpan(place.span);
}
