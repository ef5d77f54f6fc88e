/** What edits need to know of the syntax tree: each node's parent and type, and the sites of each statement. */

import type { Span } from '../../../base/source.ts';
import { partsOf } from '../../../language/flow/effects.ts';
import type { FlowProgram, Site } from '../../../language/flow/graph.ts';
import type { Meaning, Variable } from '../../../language/semantics/symbols.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { childrenOf, walk } from '../../../language/syntax/walk.ts';
import { BOOLEAN, CHAR, DOUBLE, LONG_STRING, LONGINT } from '../../../language/types/standard-types.ts';
import { isString, type Type } from '../../../language/types/types.ts';
import { contains } from './edit.ts';

/** Expressions of one sort can stand for each other. Structured types are each a sort of their own. */
export type Sort = 'integer' | 'real' | 'boolean' | 'char' | 'string' | Type;

const RELATIONS = new Set(['=', '<>', '<', '<=', '>', '>=', 'in', 'is']);

export function isRelation(operator: string): boolean {
  return RELATIONS.has(operator);
}

export function sortOf(type: Type): Sort {
  const { kind } = type;
  if (kind === 'integer' || kind === 'real' || kind === 'boolean' || kind === 'char') return kind;
  return isString(type) ? 'string' : type;
}

export function elementOf(type: Type | undefined): Type | undefined {
  if (type && isString(type)) return CHAR;
  return type?.kind === 'array' || type?.kind === 'dynamicArray' || type?.kind === 'openArray'
    ? type.element
    : undefined;
}

export class Outline {
  private readonly parents = new Map<syntax.Node, syntax.Node>();
  private readonly sites = new Map<syntax.Node, Site>();
  private readonly checkedTypes = new Map<string, Type>();

  /** `ownSites` are those of the user's code. */
  constructor(
    readonly program: FlowProgram,
    readonly ownSites: readonly Site[],
  ) {
    for (const { block } of new Set(ownSites.map(({ routine }) => routine))) {
      walk(block, (node, parent) => void (parent && this.parents.set(node, parent)));
    }
    for (const site of ownSites) {
      this.sites.set(site.statement.syntax, site);
      for (const { kind, span, type } of site.nodes.flatMap(partsOf))
        if (kind !== 'conversion' && !this.checkedTypes.has(keyOf(span))) this.checkedTypes.set(keyOf(span), type);
    }
  }

  parentOf(node: syntax.Node): syntax.Node | undefined {
    return this.parents.get(node);
  }

  siteOf(statement: syntax.Node): Site | undefined {
    return this.sites.get(statement);
  }

  /** The list that holds a statement, unless it stands alone after a `then`, an `else`, a `do` or a label. */
  listOf(statement: syntax.Statement): readonly syntax.Statement[] | undefined {
    const parent = this.parents.get(statement);
    return parent && 'statements' in parent ? parent.statements : undefined;
  }

  /** The statements of its list that come before it, and those that come after. */
  siblingsOf(statement: syntax.Statement): Record<'before' | 'after', readonly syntax.Statement[]> {
    const list = this.listOf(statement) ?? [];
    const index = list.indexOf(statement);
    return { before: list.slice(0, index), after: list.slice(index + 1) };
  }

  /** Whether it ends its list, or stands alone. The gap after any other statement is the gap before the next. */
  isLast(statement: syntax.Statement): boolean {
    return (this.listOf(statement)?.at(-1) ?? statement) === statement;
  }

  sitesIn(statement: syntax.Node): Site[] {
    const found: Site[] = [];
    walk(statement, (node) => {
      const site = this.sites.get(node);
      if (site) found.push(site);
      return node.kind !== 'assignment' && node.kind !== 'call-statement';
    });
    return found;
  }

  /** The syntax in a site's own text, and not in the statements that it controls. Each node comes before its parts. */
  partsOf(site: Site): syntax.Node[] {
    const isOwn = ({ span }: syntax.Node): boolean => contains(site.span, span) && span.end > span.start;
    const parts = childrenOf(site.statement.syntax).filter(isOwn);
    for (const part of parts) parts.push(...childrenOf(part));
    return parts;
  }

  /** The parts of every site in a statement. */
  partsIn(statement: syntax.Node): syntax.Node[] {
    return this.sitesIn(statement).flatMap((site) => this.partsOf(site));
  }

  meaningOf(node: syntax.Node): Meaning | undefined {
    return node.kind === 'identifier' ? this.program.checked.meanings.get(node) : undefined;
  }

  variableOf(node: syntax.Node): Variable | undefined {
    const meaning = this.meaningOf(node);
    return meaning?.kind === 'variable' ? meaning.variable : undefined;
  }

  /** Whether a name is the one after a dot, or that of a routine before its arguments, and so no value by itself. */
  isSelector(node: syntax.Node): boolean {
    const parent = this.parents.get(node);
    return (parent?.kind === 'field' && parent.field === node) || (parent?.kind === 'call' && parent.callee === node);
  }

  sortAt(node: syntax.Node): Sort | undefined {
    const type = this.typeOf(node);
    return type && type.kind !== 'untyped' ? sortOf(type) : undefined;
  }

  /** The checker folds constants and moves calls out, so its table is asked only for what the syntax does not tell. */
  typeOf(node: syntax.Node): Type | undefined {
    if (this.parents.get(node)?.kind === 'call-statement') return undefined;
    return this.evidentTypeOf(node) ?? this.checkedTypes.get(keyOf(node.span));
  }

  private evidentTypeOf(node: syntax.Node): Type | undefined {
    if (node.kind === 'integer') return LONGINT;
    if (node.kind === 'real') return DOUBLE;
    if (node.kind === 'string') return node.value.length === 1 ? CHAR : LONG_STRING;
    if (node.kind === 'parenthesized') return this.typeOf(node.inner);
    if (node.kind === 'field') return this.typeOf(node.field);
    if (node.kind === 'unary' && node.operator !== '@') return this.typeOf(node.operand);
    if (node.kind === 'index') return node.indices.reduce<Type | undefined>(elementOf, this.typeOf(node.base));
    if (node.kind === 'binary') {
      if (isRelation(node.operator)) return BOOLEAN;
      const [left, right] = [this.typeOf(node.left), this.typeOf(node.right)];
      if (node.operator === '/' || right?.kind === 'real') return DOUBLE;
      return left?.kind === 'char' ? LONG_STRING : left;
    }
    const meaning = this.meaningOf(node);
    if (meaning?.kind === 'variable') return meaning.variable.type;
    if (meaning?.kind === 'field') return meaning.field.type;
    return meaning?.kind === 'constant' ? meaning.value.type : undefined;
  }
}

function keyOf({ file, start, end }: Span): string {
  return `${start} ${end} ${file.path}`;
}

/** How tightly an expression binds: 1 for a relation, 2 for a sum, 3 for a product, and 4 for anything else. */
export function precedenceOf(node: syntax.Node): number {
  if (node.kind === 'unary' && (node.operator === '-' || node.operator === '+')) return 2;
  if (node.kind !== 'binary') return 4;
  if (isRelation(node.operator)) return 1;
  return ['+', '-', 'or', 'xor', '><'].includes(node.operator) ? 2 : 3;
}

/** The statement that ends a structured one, and that the next could be taken to join. */
export function tailOf(statement: syntax.Statement): syntax.Statement | undefined {
  if (statement.kind === 'if') return statement.elseBranch ?? statement.thenBranch;
  return 'body' in statement && statement.kind !== 'labeled' ? statement.body : undefined;
}

export function isLoop({ kind }: syntax.Node): boolean {
  return kind === 'for' || kind === 'for-in' || kind === 'while' || kind === 'repeat';
}

export function isSimple({ kind }: syntax.Node): boolean {
  return kind === 'assignment' || kind === 'call-statement';
}

export function loopAround(site: Site): Site | undefined {
  let loop = site.enclosing;
  while (loop && !isLoop(loop.statement.syntax)) loop = loop.enclosing;
  return loop;
}
