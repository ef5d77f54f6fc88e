// Faults of the kinds that Pascal invites, besides the plain mutants. Lines keep their numbers.

import { lineOf, type Span, textOf } from '../src/base/source.ts';
import { effectsOf, variableOf } from '../src/language/flow/effects.ts';
import type { FlowProgram } from '../src/language/flow/graph.ts';
import type { Node } from '../src/language/syntax/tree.ts';
import { walk } from '../src/language/syntax/walk.ts';
import { mutantsOf } from './mutants.ts';

export interface Fault {
  readonly kind: string;
  /** Naming any of these finds it: the line that was changed, or one where the change does its harm. */
  readonly lines: readonly number[];
  readonly source: string;
}

type Change = readonly [Span, string];

const CONFUSED: Record<string, string> = { readln: 'read', round: 'trunc', trunc: 'round', writeln: 'write' };

function fault(kind: string, lines: readonly Span[], ...changes: Change[]): Fault {
  let source = changes[0][0].file.text;
  for (const [{ start, end, file }, text] of changes.toSorted((a, b) => b[0].start - a[0].start)) {
    source = source.slice(0, start) + text + file.text.slice(start, end).replace(/[^\n]/g, '') + source.slice(end);
  }
  return { kind, lines: lines.map(lineOf), source };
}

const after = (span: Span, length = 0): Span => ({ ...span, start: span.end, end: span.end + length });
const first = (span: Span, length = 0): Span => ({ ...span, end: span.start + length });

function statementFaults(node: Node): Fault[] {
  const faults: Fault[] = [];
  const body =
    node.kind === 'if' ? (node.elseBranch ? undefined : node.thenBranch) : 'body' in node ? node.body : undefined;
  if (body && ['if', 'while', 'for'].includes(node.kind)) {
    const keywordEnd = node.span.start + node.span.file.text.slice(node.span.start, body.span.start).trimEnd().length;
    faults.push(fault('then; or do;', [node.span], [after({ ...node.span, end: keywordEnd }), ';']));
    if (body.kind === 'compound' && body.statements.length > 1) {
      faults.push(
        fault('missing begin', [node.span, body.statements[1].span], [first(body.span, 5), ''], [body.endKeyword, '']),
      );
    }
  }
  for (const [index, statement] of 'statements' in node ? node.statements.entries() : []) {
    if (statement.kind !== 'assignment' && statement.kind !== 'call-statement') continue;
    // A line that is not there cannot be named, so its neighbours stand for it.
    const neighbours = 'statements' in node ? node.statements.slice(Math.max(index - 1, 0), index + 2) : [];
    faults.push(
      fault(
        'dropped statement',
        neighbours.map(({ span }) => span),
        [statement.span, ''],
      ),
    );
  }
  if (node.kind === 'identifier' && CONFUSED[node.key])
    faults.push(fault('wrong built-in', [node.span], [node.span, CONFUSED[node.key]]));
  return faults;
}

function declarationFaults(program: FlowProgram): Fault[] {
  const { checked, graphs } = program;
  return checked.routines.flatMap((routine) => {
    const [declaration, ...repeated] = routine.declarations;
    if (!declaration || repeated.length > 0 || routine.span.file !== checked.files[0]) return [];
    const body = declaration.block?.body.span;
    if (!body) return [];
    const writes = graphs[routine.id].nodes.flatMap((node) =>
      effectsOf(node).writes.map((place) => ({ node, variable: variableOf(place) })),
    );
    const writersOf = (isIt: (name: string) => boolean): Span[] =>
      writes.filter(({ variable }) => variable && isIt(variable.name)).map(({ node }) => (node.site ?? node).span);
    const copies = declaration.heading.parameters
      .filter(({ passing }) => passing === 'var')
      .map(({ span, names }) =>
        fault('missing var', [span, ...writersOf((it) => names.some(({ name }) => name === it))], [first(span, 3), '']),
      );
    const globals = new Set(
      writes.flatMap(({ variable }) =>
        variable?.role === 'declared' && !variable.owner && variable.type.name ? [variable] : [],
      ),
    );
    const namesakes = [...globals].map(({ name, type }) =>
      fault(
        'local of the same name',
        [body, ...writersOf((it) => it === name)],
        [first(body), `var ${name}: ${type.name}; `],
      ),
    );
    const shared = (declaration.block?.declarations ?? [])
      .flatMap((section) => (section.kind === 'variable-section' ? section.items.flatMap(({ names }) => names) : []))
      .filter(({ key }) => routine.scope.meaningsOf(key)[1]?.kind === 'variable')
      .map(({ span, name }) =>
        fault("the caller's counter", [span, ...writersOf((it) => it === name)], [span, `${textOf(span)}_`]),
      );
    return [...copies, ...namesakes, ...shared];
  });
}

export function faultsOf(program: FlowProgram): Fault[] {
  const [file] = program.checked.files;
  const plain = mutantsOf(program).filter(({ kind }) => kind !== 'dropped statement');
  const faults = [
    ...plain.map(({ kind, line, source }) => ({ kind, lines: [line], source })),
    ...declarationFaults(program),
  ];
  walk(program.checked.parsed[0].tree, (node) => {
    if (node.span.file === file) faults.push(...statementFaults(node));
    return true;
  });
  return faults;
}
