/** `read` stops before the end of its line, so a string that is read next is the empty rest of that line. */

import { predecessorTable } from '../../language/flow/edges.ts';
import { effectsOf, variableOf } from '../../language/flow/effects.ts';
import type { FlowNode, FlowProgram } from '../../language/flow/graph.ts';
import { structureOf } from '../../language/flow/structure.ts';
import type { BuiltinCall } from '../../language/semantics/expression.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import { isString } from '../../language/types/types.ts';
import { sitesOf, type Trap } from './trap.ts';

function readingOf(node: FlowNode): BuiltinCall | undefined {
  return effectsOf(node).builtins.find(({ builtin }) => ['consume', 'open'].includes(builtin.effects.file ?? ''));
}

/** The routines that read, themselves or through their calls. */
function readingRoutines(program: FlowProgram): Set<Routine> {
  const routines = new Set(program.nodes.filter(readingOf).map(({ routine }) => routine));
  for (const routine of routines)
    for (const call of structureOf(program).calls.callersOf(routine)) routines.add(call.routine);
  return routines;
}

/** Characters are read one by one on purpose. */
function leavesLineEnd(earlier: BuiltinCall, later: BuiltinCall): boolean {
  const sameFile = variableOf(earlier.args[0]) === variableOf(later.args[0]);
  return earlier.builtin.traits.fileOperation === 'readText' && earlier.type.kind !== 'char' && sameFile;
}

/** In a data file, a number that chooses a branch is a tag, and the rest of its line is meant to be read. */
function followsTag(node: FlowNode, reading: BuiltinCall): boolean {
  const kind = node.site?.statement.kind;
  return (kind === 'if' || kind === 'case') && variableOf(reading.args[0])?.role !== 'library';
}

/** Gives the nodes that can run just before a node: into the callers at an entry, but not into a call that reads. */
function backwardSteps(program: FlowProgram): (node: FlowNode) => readonly FlowNode[] {
  const { calls } = structureOf(program);
  const predecessors = predecessorTable(program);
  const readers = readingRoutines(program);
  return (node) => {
    if (node.kind === 'entry') return calls.callersOf(node.routine).flatMap(({ id }) => predecessors[id]);
    const reads = node.kind === 'call' && calls.calleesOf(node).some((callee) => readers.has(callee));
    return reads ? [] : predecessors[node.id];
  };
}

function trapFor(culprit: FlowNode, reader: FlowNode): Trap[] {
  // `readln(n, s)` means to take the rest of the line.
  if (!culprit.site || !reader.site || (culprit.site === reader.site && culprit !== reader)) return [];
  const message =
    `read stops before the end of its line, so the string on line ${reader.site.line} gets only the rest of that ` +
    'line; use readln here';
  return [{ kind: 'unread-line-end', span: culprit.site.span, message, sites: sitesOf([culprit, reader]) }];
}

export function unreadLineEnds(program: FlowProgram): Trap[] {
  const previous = backwardSteps(program);
  // Shared by all the searches, which keeps them linear: a `read` is blamed once, for the first string that it spoils.
  const seen = new Set<FlowNode>();
  const traps: Trap[] = [];
  for (const reader of program.nodes) {
    const reading = readingOf(reader);
    if (reading?.builtin.traits.fileOperation !== 'readText' || !isString(reading.type)) continue;
    const pending = [...previous(reader)];
    for (const node of pending) {
      if (seen.has(node) || followsTag(node, reading)) continue;
      seen.add(node);
      const earlier = readingOf(node);
      if (earlier === undefined) pending.push(...previous(node));
      else if (leavesLineEnd(earlier, reading)) traps.push(...trapFor(node, reader));
    }
  }
  return traps;
}
