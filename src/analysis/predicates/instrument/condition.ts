/**
 * Writes a predicate's expression as Pascal. A quantifier becomes a loop before the expression, so `and` and `or`
 * around one become `if`s, which skip what their left side guards.
 */

import type { Bytes } from '../../../base/source.ts';
import { type Expression, isFixed, type Old, subexpressionsOf } from '../../../language/semantics/expression.ts';
import type { Scope } from '../../../language/semantics/scope.ts';
import { printExpression } from '../../../language/syntax/print/expressions.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { walk } from '../../../language/syntax/walk.ts';
import { BOOLEAN } from '../../../language/types/standard-types.ts';
import { branch, type Code } from './hooks.ts';
import { type Declarations, isRedeclared, standard } from './names.ts';
import type { Support } from './support.ts';
import { isTracked } from './writes.ts';

/** Running `setUp` makes `value` ready. */
export interface Translation {
  readonly setUp: Code;
  readonly value: Bytes;
}

export interface ConditionContext {
  readonly scope: Scope;
  readonly declarations: Declarations;
  readonly support: Support;
  /** The checked form of all that will be translated. */
  readonly checked: readonly Expression[];
  /** The variables that hold the values of `old(…)`. */
  readonly olds?: ReadonlyMap<Old, string>;
  /** Gives the code that runs a statement only if the places that it reads through an index or a pointer are assigned. */
  readonly guard?: (places: readonly Bytes[], statement: Bytes) => Code;
}

type Bindings = ReadonlyMap<string, string>;

const FUNCTIONS = ['prime', 'powerof', 'congruent'] as const;

function withoutParentheses(expression: syntax.Expression): syntax.Expression {
  return expression.kind === 'parenthesized' ? withoutParentheses(expression.inner) : expression;
}

export class ConditionWriter {
  private readonly parts: readonly Expression[];

  constructor(private readonly context: ConditionContext) {
    this.parts = context.checked.flatMap(subexpressionsOf);
  }

  translate(expression: syntax.Expression, bindings: Bindings = new Map()): Translation {
    const bare = withoutParentheses(expression);
    if (bare.kind === 'quantifier') return this.quantifier(bare, bindings);
    const isStepwise = this.context.guard !== undefined || this.quantifiersIn(bare).length > 0;
    if (isStepwise && bare.kind === 'binary' && this.checkedAs(bare, 'shortCircuit'))
      return this.shortCircuit(bare, bindings);
    const inner = new Map(this.innerSteps(bare).map((part) => [part, this.translate(part, bindings)]));
    const print = (root: syntax.Expression): Bytes => this.print(root, bindings, inner);
    const setUp = [...inner.values()].flatMap((translation) => translation.setUp);
    const { guard, declarations } = this.context;
    if (!guard) return { setUp, value: print(bare) };
    const value = declarations.declareLike('value', this.checkedAs(bare) ?? { type: BOOLEAN, span: bare.span });
    return {
      setUp: [...setUp, ...guard(this.movingPlaces(bare, inner).map(print), `${value} := ${print(bare)}`)],
      value,
    };
  }

  /** The `old(…)` that a call is, if it is one. */
  oldOf(node: syntax.Node): Old | undefined {
    const found = node.kind === 'call' ? this.checkedAs(node, 'old') : undefined;
    return found?.kind === 'old' ? found : undefined;
  }

  /** A checked expression's span may take in parentheses around it. */
  private checkedAs({ span }: syntax.Node, kind?: Expression['kind']): Expression | undefined {
    const isIt = (part: Expression): boolean => {
      if (part.span.start > span.start || part.span.end < span.end || (kind && part.kind !== kind)) return false;
      const { text } = span.file;
      return /^[\s()]*$/.test(text.slice(part.span.start, span.start) + text.slice(span.end, part.span.end));
    };
    return this.parts.find(isIt);
  }

  /** The places that it reads through an index or a pointer, each after those that lead to it. */
  private movingPlaces(root: syntax.Expression, done: ReadonlyMap<syntax.Node, Translation>): syntax.Expression[] {
    const found: syntax.Expression[] = [];
    const bases = new Set<syntax.Node>();
    walk(root, (node) => {
      if (node.kind !== 'index' && node.kind !== 'field' && node.kind !== 'dereference') return !done.has(node);
      if (node.kind !== 'dereference') bases.add(node.base);
      const place = this.checkedAs(node, node.kind === 'index' ? 'element' : node.kind);
      if (place && !bases.has(node) && !isFixed(place) && isTracked(place)) found.unshift(node);
      return true;
    });
    return found;
  }

  /** The outermost parts that need statements of their own. */
  private innerSteps(root: syntax.Expression): syntax.Expression[] {
    const found: syntax.Expression[] = [];
    walk(root, (node) => {
      const isCircuit = node.kind === 'binary' && this.checkedAs(node, 'shortCircuit') !== undefined;
      const needsSteps = isCircuit && (this.context.guard !== undefined || this.quantifiersIn(node).length > 0);
      if (node.kind !== 'quantifier' && !needsSteps) return !this.oldOf(node);
      found.push(node as syntax.Expression);
      return false;
    });
    return found;
  }

  private quantifiersIn(root: syntax.Node): syntax.Quantifier[] {
    const found: syntax.Quantifier[] = [];
    walk(root, (node) => {
      if (node.kind === 'quantifier') found.push(node);
      return !this.oldOf(node);
    });
    return found;
  }

  private print(root: syntax.Expression, bindings: Bindings, inner: ReadonlyMap<syntax.Node, Translation>): Bytes {
    const { scope, support, olds } = this.context;
    return printExpression(root, (node) => {
      const old = this.oldOf(node);
      if (old) return olds?.get(old);
      if (node.kind !== 'identifier') return inner.get(node)?.value;
      const name = FUNCTIONS.find((key) => key === node.key && !isRedeclared(scope, key));
      return bindings.get(node.key) ?? (name && support.use(name));
    });
  }

  private shortCircuit({ operator, left, right }: syntax.BinaryExpression, bindings: Bindings): Translation {
    const value = this.context.declarations.declareStandard('holds', 'boolean');
    const [first, second] = [left, right].map((side) => this.translate(side, bindings));
    const rest = branch([...second.setUp, `${value} := ${second.value}`]);
    const setUp = [
      ...first.setUp,
      `${value} := ${first.value}`,
      `if ${operator === 'or' ? 'not ' : ''}${value} then${rest}`,
    ];
    return { setUp, value };
  }

  private quantifier(node: syntax.Quantifier, outer: Bindings): Translation {
    const { declarations, scope } = this.context;
    const checked = this.checkedAs(node, 'quantifier');
    if (checked?.kind !== 'quantifier') throw new Error('a quantifier has no checked form');
    const variable = declarations.declareLike(node.variable.key, { type: checked.variable.type, span: node.span });
    const value = declarations.declareStandard('holds', 'boolean');
    const [low, high] = [node.low, node.high].map((bound) => this.translate(bound, outer));
    const body = this.translate(node.body, new Map([...outer, [node.variable.key, variable]]));
    const isAll = node.quantifier === 'forall';
    const pass = [
      ...body.setUp,
      `${value} := ${body.value}`,
      `if ${isAll ? 'not ' : ''}${value} then ${standard(scope, 'break')}`,
    ];
    const loop = `for ${variable} := ${low.value} to ${high.value} do${branch(pass)}`;
    return { setUp: [...low.setUp, ...high.setUp, `${value} := ${standard(scope, String(isAll))}`, loop], value };
  }
}
