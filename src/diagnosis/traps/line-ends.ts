/** `read` stops before the end of its line, so a string that is read next is the empty rest of that line. */

import { predecessorTable } from '../../flow/edges.ts';
import { effectsOf, variableOf } from '../../flow/effects.ts';
import type { FlowNode, FlowProgram } from '../../flow/graph.ts';
import { PRIMITIVES } from '../../operations/library/primitives.ts';
import { isString } from '../../operations/types.ts';
import { loopsOf } from '../../predicates/placement.ts';
import type { BuiltinCall } from '../../semantics/expression.ts';
import type { Routine } from '../../semantics/symbols.ts';
import { sitesOf, type Trap } from './trap.ts';

function readingOf(node: FlowNode): BuiltinCall | undefined {
  return effectsOf(node).builtins.find(({ builtin }) => ['consume', 'open'].includes(builtin.effects.file ?? ''));
}

/** The routines that read, themselves or through their calls. */
function readingRoutines(program: FlowProgram): Set<Routine> {
  const routines = new Set(program.nodes.filter(readingOf).map(({ routine }) => routine));
  for (const routine of routines)
    for (const call of loopsOf(program).calls.callersOf(routine)) routines.add(call.routine);
  return routines;
}

export function unreadLineEnds(program: FlowProgram): Trap[] {
  const { calls } = loopsOf(program);
  const predecessors = predecessorTable(program);
  const readers = readingRoutines(program);
  /** The nodes that can run just before, into the callers at an entry, but not into a call that reads. */
  const previous = (node: FlowNode): readonly FlowNode[] => {
    if (node.kind === 'entry') return calls.callersOf(node.routine).flatMap(({ id }) => predecessors[id]);
    return node.kind === 'call' && calls.calleesOf(node).some((callee) => readers.has(callee))
      ? []
      : predecessors[node.id];
  };
  // Shared by all the searches, which keeps them linear: a `read` is blamed once, for the first string that it spoils.
  const seen = new Set<FlowNode>();
  const traps: Trap[] = [];
  for (const reader of program.nodes) {
    const reading = readingOf(reader);
    if (reading?.builtin !== PRIMITIVES.read || !isString(reading.type)) continue;
    const pending = [...previous(reader)];
    for (const node of pending) {
      if (seen.has(node)) continue;
      seen.add(node);
      const earlier = readingOf(node);
      if (earlier === undefined) pending.push(...previous(node));
      else if (
        leavesLineEnd(earlier, reading) &&
        node.site &&
        reader.site &&
        (node.site !== reader.site || node === reader)
      ) {
        const message = `read leaves the end of its line unread, so the string on line ${reader.site.line} gets only what is left of that line; use readln here`;
        traps.push({ kind: 'unread-line-end', span: node.site.span, message, sites: sitesOf([node, reader]) });
      }
    }
  }
  return traps;
}

/** Characters are read one by one on purpose. */
function leavesLineEnd(earlier: BuiltinCall, later: BuiltinCall): boolean {
  const sameFile = variableOf(earlier.args[0]) === variableOf(later.args[0]);
  return earlier.builtin === PRIMITIVES.read && earlier.type.kind !== 'char' && sameFile;
}
