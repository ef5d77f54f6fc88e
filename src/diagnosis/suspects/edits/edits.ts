/** All the small edits that are worth trying on a program. */

import { type Bytes, textOf } from '../../../base/source.ts';
import type { FlowProgram, Site } from '../../../language/flow/graph.ts';
import type { Meaning } from '../../../language/semantics/symbols.ts';
import { stringLiteral } from '../../../language/syntax/print/literals.ts';
import { walk } from '../../../language/syntax/walk.ts';
import type { Symptom } from '../../symptom.ts';
import { DeclarationEdits } from './declarations.ts';
import { type Edit, replacement } from './edit.ts';
import { ExpressionEdits, type Vocabulary } from './expressions.ts';
import { Omissions } from './omissions.ts';
import { StatementEdits } from './statements.ts';

const MOST_LITERALS = 6;

function vocabularyOf({ checked }: FlowProgram): Vocabulary {
  const [numbers, characters] = [new Set<bigint>(), new Set<Bytes>()];
  const names = checked.routines.map(({ block }) => {
    const meanings = new Set<Meaning>();
    walk(block, (node) => {
      const meaning = node.kind === 'identifier' ? checked.meanings.get(node) : undefined;
      if (meaning) meanings.add(meaning);
      if (node.kind === 'integer') numbers.add(node.value);
      if (node.kind === 'string' && node.value.length === 1) characters.add(textOf(node.span));
      return true;
    });
    return meanings;
  });
  return { numbers: [...numbers].slice(0, MOST_LITERALS), characters: [...characters].slice(0, MOST_LITERALS), names };
}

/** Where the wrong character is in a literal, puts what was expected in its place. */
function rewordings({ moment: { node }, comparison }: Symptom): Edit[] {
  const literal =
    node.kind === 'builtin'
      ? node.call.args.find((it) => it.kind === 'constant' && typeof it.value === 'string')
      : undefined;
  if (literal?.kind !== 'constant' || !node.site || !comparison) return [];
  const { line, column } = comparison;
  const [actual = '', expected = ''] = [comparison.actual[line], comparison.expected[line]];
  const text = (literal.value as Bytes).trimEnd();
  const start = actual.lastIndexOf(text, column);
  const end = expected.length - (actual.length - start - text.length);
  if (start < 0 || end < start) return [];
  const wanted = expected.slice(start, end) + (literal.value as Bytes).slice(text.length);
  return [replacement(node.site, literal.span, stringLiteral(wanted), 0.5)];
}

/** Only the routines and statements among `sites` are edited, besides the declarations. */
export function editsOf(program: FlowProgram, sites: readonly Site[], symptom: Symptom): Edit[] {
  const vocabulary = vocabularyOf(program);
  const omissions = new Omissions(program);
  const declarations = new DeclarationEdits(program);
  return [
    ...rewordings(symptom),
    ...declarations.all(),
    ...declarations.localCopies(),
    ...sites.flatMap((site) => new ExpressionEdits(program, site, vocabulary).all()),
    ...[...new Set(sites.map(({ routine }) => routine))].flatMap((routine) =>
      new StatementEdits(program, omissions, routine).all(),
    ),
  ];
}
