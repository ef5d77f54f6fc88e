/** Edits within one statement's expressions: an operator, a name, a number, or the order of two operands. */

import { type Bytes, type Span, textOf } from '../../../base/source.ts';
import { isWrite } from '../../../language/flow/effects.ts';
import type { FlowProgram, Site } from '../../../language/flow/graph.ts';
import type { Meaning } from '../../../language/semantics/symbols.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { childrenOf } from '../../../language/syntax/walk.ts';
import type { Type } from '../../../language/types/types.ts';
import { type Edit, replacement } from './edit.ts';

/** Each operator's likeliest intended one comes first. */
const OPERATORS: Readonly<Record<string, readonly string[]>> = {
  '<': ['<=', '>', '>=', '<>', '='],
  '<=': ['<', '>=', '>', '=', '<>'],
  '>': ['>=', '<', '<=', '<>', '='],
  '>=': ['>', '<=', '<', '=', '<>'],
  '=': ['<>', '>=', '<=', '>', '<'],
  '<>': ['=', '<', '>', '<=', '>='],
  '+': ['-', '*', 'div'],
  '-': ['+', '*', 'div', 'mod'],
  '*': ['+', 'div', '-', '/', 'mod'],
  '/': ['*', 'div', '+', '-'],
  div: ['mod', '/', '*', '+', '-'],
  mod: ['div', '*', '-', '+'],
  and: ['or', 'xor'],
  or: ['and', 'xor'],
  xor: ['or', 'and'],
  shl: ['shr'],
  shr: ['shl'],
};

const CONFUSED = [
  'round trunc',
  'write writeln',
  'read readln',
  'inc dec',
  'succ pred',
  'min max',
  'true false',
  'sqr sqrt',
  'sin cos',
  'floor ceil',
  'low high',
  'eof eoln',
  'break continue exit',
  'include exclude',
  'upcase lowercase',
  'rewrite append',
].map((group) => group.split(' '));

const MOST_NAMES = 14;

/** What the program uses elsewhere, from which a slip is most likely to have strayed. */
export interface Vocabulary {
  readonly numbers: readonly bigint[];
  readonly characters: readonly Bytes[];
  /** By routine id, the names that its statements mention. */
  readonly names: readonly ReadonlySet<Meaning>[];
}

function kindOf(type: Type): string {
  if (type.kind === 'shortString' || type.kind === 'longString') return 'string';
  return type.kind === 'array' ? `array of ${kindOf(type.element)}` : type.kind;
}

function typeOf(meaning: Meaning | undefined): Type | undefined {
  if (meaning?.kind === 'variable') return meaning.variable.type;
  if (meaning?.kind === 'field') return meaning.field.type;
  return meaning?.kind === 'constant' ? meaning.value.type : undefined;
}

export class ExpressionEdits {
  private readonly edits: Edit[] = [];
  private readonly visible: readonly { readonly name: string; readonly type: Type; readonly isNear: boolean }[];

  constructor(
    private readonly program: FlowProgram,
    private readonly site: Site,
    private readonly vocabulary: Vocabulary,
  ) {
    const { scope } = site.statement;
    const near = [...vocabulary.names[site.routine.id]];
    const isNear = (variable: unknown): boolean =>
      near.some((it) => it.kind === 'variable' && it.variable === variable);
    const variables = scope.visibleVariables().map((it) => ({ name: it.name, type: it.type, isNear: isNear(it) }));
    const constants = [...new Set(vocabulary.names.flatMap((names) => [...names]))].flatMap((it) =>
      it.kind === 'constant' && it.declaration
        ? [{ name: it.declaration.name, type: it.value.type, isNear: near.includes(it) }]
        : [],
    );
    this.visible = [...variables, ...constants].sort((a, b) => Number(b.isNear) - Number(a.isNear));
  }

  all(): Edit[] {
    const { site } = this;
    const isOwn = ({ span }: syntax.Node): boolean =>
      span.file === site.span.file &&
      span.start >= site.span.start &&
      span.end <= site.span.end &&
      span.end > span.start;
    const root = site.statement.syntax;
    const pending = childrenOf(root)
      .filter(isOwn)
      .map((node) => ({ node, parent: root as syntax.Node }));
    for (const { node, parent } of pending) {
      this.visit(node, parent);
      for (const child of childrenOf(node)) pending.push({ node: child, parent: node });
    }
    if (root.kind === 'for') this.loopBounds(root);
    if ('condition' in root) this.add(root.condition.span, `not (${textOf(root.condition.span)})`, 0.45);
    if (root.kind === 'assignment') this.assignment(root);
    if (root.kind === 'case') for (const label of root.arms.flatMap(({ labels }) => labels)) this.visit(label, label);
    return this.edits;
  }

  private add(span: Span, text: Bytes, likelihood: number, context?: Span): void {
    if (text.toLowerCase() !== textOf(span).toLowerCase())
      this.edits.push(replacement(this.site, span, text, likelihood, context));
  }

  private visit(node: syntax.Node, parent: syntax.Node): void {
    const context = parent.kind === 'assignment' || parent.span.end - parent.span.start > 40 ? node.span : parent.span;
    const quoted = context.start >= this.site.span.start && context.end <= this.site.span.end ? context : node.span;
    if (node.kind === 'binary') this.binary(node);
    if (node.kind === 'unary' && node.operator !== '@') this.add(node.span, textOf(node.operand.span), 0.75);
    if (node.kind === 'integer') this.number(node, parent, quoted);
    if (node.kind === 'real') for (const step of [1, -1]) this.add(node.span, `(${node.text} + ${step})`, 0.5, quoted);
    if (node.kind === 'string' && node.value.length === 1) this.character(node, quoted);
    if (node.kind === 'identifier') this.name(node, parent, quoted);
    if (node.kind === 'index') this.operands(node.indices, node.span);
    if (node.kind === 'call') this.operands(node.args, node.span);
    if (node.kind === 'call' && node.args.length === 1) this.add(node.span, `(${textOf(node.args[0].span)})`, 0.3);
  }

  private binary({ span, operator, operatorSpan, left, right }: syntax.BinaryExpression): void {
    const [a, b] = [textOf(left.span), textOf(right.span)];
    const spaced = (other: string): Bytes =>
      /\w/.test(other) && /\S/.test(span.file.text[operatorSpan.end]) ? ` ${other} ` : other;
    for (const [rank, other] of (OPERATORS[operator] ?? []).entries())
      this.add(operatorSpan, spaced(other), [1, 0.9, 0.7][rank] ?? 0.55, span);
    if (['-', 'div', 'mod', '/', '+'].includes(operator)) this.add(span, `${b} ${operator} ${a}`, 0.5);
    if (/^[<>=]/.test(operator)) {
      for (const side of [left, right]) this.offByOne(side, 0.5, span);
      return;
    }
    this.add(span, a, right.kind === 'integer' ? 0.95 : 0.4);
    this.add(span, b, 0.35);
    // `a + b div 2`, where `(a + b) div 2` was meant.
    if (right.kind === 'binary') {
      this.add(
        span,
        `(${a} ${operator} ${textOf(right.left.span)}) ${right.operator} ${textOf(right.right.span)}`,
        0.8,
      );
    }
    if (left.kind === 'binary') {
      this.add(span, `${textOf(left.left.span)} ${left.operator} (${textOf(left.right.span)} ${operator} ${b})`, 0.6);
    }
  }

  private number({ span, value }: syntax.IntegerLiteral, parent: syntax.Node, context: Span): void {
    const literal = (other: bigint): Bytes => (other < 0n ? `(${other})` : String(other));
    const tried = new Map<bigint, number>([
      ...this.vocabulary.numbers.map((other) => [other, 0.4] as const),
      ...[value + 2n, value - 2n, value * 10n, value / 10n, value * 2n, value / 2n].map(
        (other) => [other, 0.45] as const,
      ),
      [0n, 0.6],
      [1n, 0.6],
      [value + 1n, 0.92],
      [value - 1n, 0.92],
    ]);
    for (const [other, likelihood] of tried) this.add(span, literal(other), likelihood, context);
    this.namesLike('integer', span, parent.kind === 'index' ? 0.9 : 0.65, context);
  }

  private character({ span, value }: syntax.StringLiteral, context: Span): void {
    const code = value.charCodeAt(0);
    const near = [code + 1, code - 1, code ^ 32].filter((it) => it >= 32 && it < 127 && it !== 39);
    for (const other of near) this.add(span, `'${String.fromCharCode(other)}'`, 0.6, context);
    for (const other of this.vocabulary.characters) this.add(span, other, 0.4, context);
  }

  private name(node: syntax.Identifier, parent: syntax.Node, context: Span): void {
    const meaning = this.program.checked.meanings.get(node);
    const type = typeOf(meaning);
    const group = meaning?.declaration ? undefined : CONFUSED.find((names) => names.includes(node.key));
    for (const other of group ?? []) this.add(node.span, other, 0.9, context);
    if (meaning?.kind === 'routine') this.routinesLike(meaning, node.span);
    // A function's bare name is its result so far, and not a call.
    if (meaning?.kind === 'variable' && meaning.variable.role === 'result') this.add(node.span, `${node.name}()`, 0.9);
    if (!type || group) return;
    if (meaning?.kind === 'field') this.fieldsLike(meaning, node.span, context);
    if (parent.kind === 'field' && parent.field === node) return;
    if (type.kind === 'enumeration')
      for (const { name } of type.members.slice(0, MOST_NAMES)) this.add(node.span, name, 0.6, context);
    this.namesLike(kindOf(type), node.span, 0.8, context);
    if (type.kind === 'real' || type.kind === 'integer')
      this.namesLike(type.kind === 'real' ? 'integer' : 'real', node.span, 0.4, context);
    if (type.kind === 'integer') for (const constant of ['0', '1']) this.add(node.span, constant, 0.35, context);
  }

  private namesLike(kind: string, span: Span, likelihood: number, context: Span): void {
    for (const { name, isNear } of this.visible.filter(({ type }) => kindOf(type) === kind).slice(0, MOST_NAMES)) {
      this.add(span, name, isNear ? likelihood : 0.7 * likelihood, context);
    }
  }

  private fieldsLike({ field }: Extract<Meaning, { kind: 'field' }>, span: Span, context: Span): void {
    const fields = this.vocabulary.names.flatMap((names) =>
      [...names].flatMap((it) => (it.kind === 'field' ? [it.field] : [])),
    );
    const alike = new Set(fields.filter(({ type }) => kindOf(type) === kindOf(field.type)).map(({ name }) => name));
    for (const name of [...alike].slice(0, MOST_NAMES)) this.add(span, name, 0.8, context);
  }

  private routinesLike({ routine }: Extract<Meaning, { kind: 'routine' }>, span: Span): void {
    const alike = this.program.checked.routines.filter(
      (it) => it.kind === routine.kind && it.parameters.length === routine.parameters.length,
    );
    for (const { name } of alike.slice(0, MOST_NAMES)) this.add(span, name, 0.5);
  }

  /** Indices, or arguments. */
  private operands(operands: readonly syntax.Argument[], whole: Span): void {
    for (const [index, operand] of operands.entries()) {
      if (operand.kind !== 'formatted' && operand.kind !== 'string')
        this.offByOne(operand, this.isOutput() ? 0.25 : 0.65, whole);
      const next = operands[index + 1];
      if (next)
        this.add({ ...operand.span, end: next.span.end }, `${textOf(next.span)}, ${textOf(operand.span)}`, 0.65, whole);
    }
  }

  /** Adding one to what is printed mends any number that is one off, whatever made it so. */
  private isOutput(): boolean {
    return this.site.nodes.some(isWrite);
  }

  private offByOne({ kind, span }: syntax.Expression, likelihood: number, context?: Span): void {
    if (kind !== 'integer')
      for (const step of [' + 1', ' - 1']) this.add(span, textOf(span) + step, likelihood, context);
  }

  private loopBounds({ from, to, direction }: syntax.ForStatement): void {
    for (const bound of [from, to]) this.offByOne(bound, 0.9);
    const [range, other] = [{ ...from.span, end: to.span.end }, direction === 'to' ? 'downto' : 'to'];
    this.add(range, `${textOf(from.span)} ${other} ${textOf(to.span)}`, 0.9);
    this.add(range, `${textOf(to.span)} ${other} ${textOf(from.span)}`, 0.7);
  }

  private assignment({ target, value, span }: syntax.Assignment): void {
    const [left, right] = [textOf(target.span), textOf(value.span)];
    this.offByOne(value, left === right ? 0.9 : 0.55);
    this.add(span, `${right} := ${left}`, 0.6);
    this.add(value.span, `${left} + ${right}`, 0.6);
    this.add(value.span, `abs(${right})`, 0.35);
    this.add(value.span, `-(${right})`, 0.35);
  }
}
