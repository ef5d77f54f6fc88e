/** The routines that an edit has left as they were written, and whose words cannot have come to mean anything else. */

import { type SourceFile, textOf } from '../../../base/source.ts';
import { hasPart } from '../../../language/flow/effects.ts';
import type { FlowNode, FlowProgram } from '../../../language/flow/graph.ts';
import type { CheckedProgram, Routine } from '../../../language/semantics/symbols.ts';
import type { ParsedFile } from '../../../language/syntax/parse.ts';
import { hasDirective } from '../../../language/syntax/scanner.ts';
import { haveSameItems, haveSameMembers } from '../../equality.ts';

/** There are none unless the edit is to statements alone. */
export function untouchedRoutines(old: CheckedProgram, { checked, graphs }: FlowProgram): Set<Routine> {
  if (!haveSameItems(surroundingsOf(old), surroundingsOf(checked))) return new Set();
  // The names in a program decide which parts of the library it gets.
  if (!old.parsed.every((it, at) => haveSameMembers(namesIn(it), namesIn(checked.parsed[at])))) return new Set();
  const oldTextOf = ({ id }: Routine): string => textOf(old.routines[id].block.span);
  const isSame = (routine: Routine): boolean => textOf(routine.block.span) === oldTextOf(routine);
  // A type that only casts mention gets its counterpart from the statements that had such a cast before.
  const hasNewCast = (node: FlowNode): boolean =>
    hasPart(node, ({ kind, span }) => kind === 'reinterpret' && !oldTextOf(node.routine).includes(textOf(span)));
  if (graphs.some(({ routine, nodes }) => !isSame(routine) && nodes.some(hasNewCast))) return new Set();
  return new Set(checked.routines.filter((routine) => hasPlainBody(routine) && isSame(routine)));
}

function namesIn({ words }: ParsedFile): Set<string> {
  return new Set([...words].filter((word) => /^\w/.test(word)));
}

function hasPlainBody({ block: { span } }: Routine): boolean {
  return /^begin\b/i.test(textOf(span)) && !hasDirective(span);
}

/** All else that decides what the statements of a routine are lowered to. */
function surroundingsOf({ sources, objects, parsed, files, routines }: CheckedProgram): unknown[] {
  const bodies = routines.filter(hasPlainBody).map(({ block }) => block.span);
  const textsAroundBodies = (file: SourceFile): string[] => {
    const own = bodies.filter((it) => it.file === file).sort((a, b) => a.start - b.start);
    return [0, ...own.map(({ end }) => end)].map((from, at) => file.text.slice(from, own[at]?.start));
  };
  const flags = [
    JSON.stringify(sources.settings),
    objects.hasFail,
    objects.seesDestruction,
    parsed.length,
    routines.length,
  ];
  return [...flags, ...files.flatMap(textsAroundBodies)];
}
