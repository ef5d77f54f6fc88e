/**
 * Turns each read of a fixed variable into an assignment.
 *
 *   readln(x, y)        with y = 18:  readln(x); y := 18        with both, at the start of a line:  x := 12; y := 18
 *
 * If the input is to stay as it is, the read stays too: `readln(x, y); y := 18`.
 */

import { UsageError } from '../../../base/errors.ts';
import { type Bytes, type Span, textOf } from '../../../base/source.ts';
import { formatPlace } from '../../../base/text/display.ts';
import type { FlowNode, FlowProgram, Site } from '../../../language/flow/graph.ts';
import type { Simple } from '../../../language/semantics/statement.ts';
import type { Variable } from '../../../language/semantics/symbols.ts';
import type { SourceEditor } from '../../../language/syntax/edit.ts';
import { indentOf, startsLine } from '../../../language/syntax/indentation.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { statementParents } from '../../../language/syntax/walk.ts';
import type { Value } from '../../../language/values/value.ts';
import { fileVariable } from '../analysis/end-tests.ts';
import { nodesInMidLine } from '../analysis/line-starts.ts';
import type { Read } from '../inputs.ts';
import { literalOf } from '../rewriting/literals.ts';

export function fixReads(
  program: FlowProgram,
  values: ReadonlyMap<Read, Value>,
  editor: SourceEditor,
  keepsReads: boolean,
): void {
  const assignments = new Map([...values].map(([read, value]) => [keyOf(read.target), assignmentOf(read, value)]));
  const files = new Map([...values.keys()].map(({ site, file }) => [site, fileVariable(file)]));
  const midLine = new Map<Variable | undefined, Set<FlowNode>>();
  const isInList = ({ statement }: Site): boolean =>
    'statements' in (statementParents(program.checked.parsed[0].tree).get(statement.syntax) ?? {});
  for (const [site, file] of files) {
    if (!midLine.has(file)) midLine.set(file, nodesInMidLine(program, file));
    const statements = statementsFor(site, assignments, !midLine.get(file)?.has(site.nodes[0]), keepsReads);
    const { span } = site;
    if (statements.length === 1 || isInList(site)) {
      editor.replace(span, statements.join(startsLine(span) ? `;\n${indentOf(span)}` : '; '));
    } else editor.replace(span, `begin ${statements.join('; ')} end`);
  }
}

function keyOf({ span }: { readonly span: Span }): string {
  return `${span.file.path} ${span.start}`;
}

function assignmentOf({ site, target }: Read, value: Value): Bytes {
  const { span, type } = target;
  const literal = literalOf(value, type, site.statement.scope, span)?.text ?? unnamedLiteral(value);
  if (literal === undefined)
    throw new UsageError(`${formatPlace(span)}: the fixed value has no name that is visible here`);
  return `${textOf(span)} := ${literal}`;
}

/** The least `int64` and a negative zero are no plain literals. */
function unnamedLiteral(value: Value): Bytes | undefined {
  if (typeof value === 'bigint') return `${value + 1n} - 1`;
  return typeof value === 'object' || Object.is(value, -0) ? '-0.0' : undefined;
}

function statementsFor(
  site: Site,
  assignments: ReadonlyMap<string, Bytes>,
  isAtLineStart: boolean,
  keepsReads: boolean,
): Bytes[] {
  const { actions } = site.statement as Simple;
  const { callee, args } = (site.statement.syntax as syntax.CallStatement).call as syntax.CallExpression;
  const endsLine = actions[actions.length - 1].kind === 'perform';
  const targets = args.slice(args.length - actions.length + (endsLine ? 1 : 0));
  const file = args.slice(0, args.length - targets.length);
  const comma = textOf(site.span).includes(', ') ? ', ' : ',';
  const call = (name: Bytes, items: readonly syntax.Argument[]): Bytes => {
    const texts = [...file, ...items].map(({ span }) => textOf(span));
    return texts.length > 0 ? `${name}(${texts.join(comma)})` : name;
  };

  const name = textOf(callee.span);
  const isRead = (target: syntax.Argument): boolean => keepsReads || !assignments.has(keyOf(target));
  const lastRead = targets.findLast(isRead);
  const statements: Bytes[] = [];
  let pending: syntax.Argument[] = [];
  targets.forEach((target, index) => {
    const assignment = assignments.get(keyOf(target));
    if (isRead(target)) pending.push(target);
    if (pending.length > 0 && (target === lastRead || assignment || !isRead(targets[index + 1]))) {
      statements.push(call(endsLine && target !== lastRead ? name.slice(0, -'ln'.length) : name, pending));
      pending = [];
    }
    if (assignment) statements.push(assignment);
  });
  return endsLine && !lastRead && !isAtLineStart ? [...statements, call(name, [])] : statements;
}
