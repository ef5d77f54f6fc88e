// Every program that one small mistake makes of a correct one. Lines keep their numbers. Some mutants do not compile.

import { lineOf, type Span, textOf } from '../src/base/source.ts';
import type { FlowProgram, Site } from '../src/language/flow/graph.ts';
import type { Node } from '../src/language/syntax/tree.ts';
import { walk } from '../src/language/syntax/walk.ts';

export interface Mutant {
  readonly kind: 'wrong operator' | 'wrong variable' | 'dropped statement' | 'off by one';
  readonly line: number;
  readonly source: string;
}

type Mistake = readonly [Mutant['kind'], Span, string];

const WRONG_OPERATORS: Record<string, string> = {
  '+': '-',
  '-': '+',
  '*': '+',
  div: 'mod',
  mod: 'div',
  '<': '>',
  '>': '<',
  '<=': '>=',
  '>=': '<=',
  '=': '<>',
  '<>': '=',
  and: 'or',
  or: 'and',
};
const OFF_BY_ONE: Record<string, string> = { '<': '<=', '<=': '<', '>': '>=', '>=': '>' };

/** The next variable of the same type, in the order that they are visible. */
function wrongVariable({ checked }: FlowProgram, { statement }: Site, node: Node): Mistake[] {
  const meaning = node.kind === 'identifier' ? checked.meanings.get(node) : undefined;
  if (meaning?.kind !== 'variable' || meaning.variable.role === 'result') return [];
  const alike = statement.scope
    .visibleVariables()
    .filter(({ type, role }) => type === meaning.variable.type && role !== 'result');
  return alike.length > 1
    ? [['wrong variable', node.span, alike[(alike.indexOf(meaning.variable) + 1) % alike.length].name]]
    : [];
}

function mistakesAt(node: Node): Mistake[] {
  if (node.kind === 'integer') return [['off by one', node.span, String(node.value + 1n)]];
  if (node.kind === 'for') return [['off by one', node.to.span, `${textOf(node.to.span)} - 1`]];
  // A statement that does nothing takes its place, so that predicates on its line still have one.
  if (node.kind === 'assignment') return [['dropped statement', node.value.span, textOf(node.target.span)]];
  if (node.kind !== 'binary') return [];
  const { operator, operatorSpan } = node;
  const mistakes: Mistake[] = [
    ['wrong operator', operatorSpan, WRONG_OPERATORS[operator]],
    ['off by one', operatorSpan, OFF_BY_ONE[operator]],
  ];
  return mistakes.filter(([, , text]) => text !== undefined);
}

export function mutantsOf(program: FlowProgram): Mutant[] {
  const mistakes: Mistake[] = [];
  for (const site of program.sites.filter(({ span }) => span.file === program.checked.files[0])) {
    const isOwn = ({ span }: Node): boolean => span.start >= site.span.start && span.end <= site.span.end;
    walk(site.statement.syntax, (node) => {
      if (node === site.statement.syntax || isOwn(node))
        mistakes.push(...mistakesAt(node), ...wrongVariable(program, site, node));
      return true;
    });
  }
  return mistakes.map(([kind, span, text]) => ({
    kind,
    line: lineOf(span),
    source: `${span.file.text.slice(0, span.start)}${text}${span.file.text.slice(span.end)}`,
  }));
}
