/** Edits of types: a number, a string or an array that is too small, or a variable of the wrong kind. */

import { type Bytes, type Span, textOf } from '../../../base/source.ts';
import { isWrite } from '../../../language/flow/effects.ts';
import type { Variable } from '../../../language/semantics/symbols.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { walk } from '../../../language/syntax/walk.ts';
import { innermostElement } from '../../../language/types/types.ts';
import { changing, code, type Edit, type Propose } from './edit.ts';
import type { Outline } from './outline.ts';
import { operand } from './site-editor.ts';

type Alternatives = Readonly<Record<string, readonly string[] | undefined>>;

/** The likeliest comes first. */
const WIDER: Alternatives = {
  shortint: ['longint', 'int64'],
  byte: ['longint', 'int64'],
  smallint: ['longint', 'int64'],
  word: ['longint', 'int64'],
  integer: ['longint', 'int64'],
  longint: ['int64', 'qword'],
  cardinal: ['int64'],
  longword: ['int64'],
  dword: ['int64'],
  int64: ['qword'],
  qword: ['int64'],
  shortstring: ['ansistring'],
};
const FINER: Alternatives = { single: ['double'], real: ['extended'], double: ['extended'] };
const OTHER_KINDS: Alternatives = { integer: ['extended', 'string'], real: ['int64'], char: ['string'] };

/** The share of an edit of a variable that was strained, of another if some variable was, and of a finer real. */
const SHARE = { strained: 6, beside: 0.5, finer: 0.15, inexact: 4, otherKind: 0.15 };
const TOGETHER = 0.4;

/** What the run has shown of variables that are too small. */
export interface Strain {
  /** If some value did not fit, the variables of those statements. */
  readonly values?: ReadonlySet<Variable>;
  /** The same for an index. */
  readonly indices?: ReadonlySet<Variable>;
  /** Whether the wrong numbers are nearly right. A real that is too coarse gives no notice. */
  readonly isInexact?: boolean;
}

export class TypeEdits {
  /** By what they have in common. */
  private readonly groups = new Map<string, Edit[]>();
  private whole?: ReadonlySet<Variable | undefined>;

  constructor(
    private readonly outline: Outline,
    private readonly strain: Strain,
    private readonly propose: Propose,
  ) {}

  at(node: syntax.Node): void {
    if (node.kind === 'variable-declaration' || node.kind === 'parameter-group')
      this.sizes(node.type, (variable) => node.names.some((name) => this.variableOf(name) === variable));
    if (node.kind === 'variable-declaration') this.kinds(node);
    if (node.kind === 'heading') this.sizes(node.result, (variable) => this.variableOf(node.name) === variable);
    if (node.kind !== 'type-declaration') return;
    const meaning = this.outline.meaningOf(node.name);
    this.sizes(
      node.type,
      ({ type }) => meaning?.kind === 'type' && [type, innermostElement(type)].includes(meaning.type),
    );
  }

  /**
   * Call this last. A value must fit each variable that it passes through, a `var` parameter must have its argument's
   * type, and arrays that are used side by side must all grow.
   */
  together(): void {
    for (const group of [...this.groups.values()].filter(({ length }) => length > 1)) {
      const [likeliest, ...others] = group.toSorted((a, b) => b.share - a.share);
      const changes = [likeliest, ...others].flatMap((it) => it.changes);
      this.propose({ ...likeliest, share: TOGETHER * likeliest.share, changes, description: undefined });
    }
  }

  /** Edits with one `group` are also made all at once. */
  private add(share: number, span: Span, text: Bytes, group?: string): void {
    if (share === 0) return;
    const changes = [{ kind: 'declare', span, text } as const];
    const edit: Edit = { slip: 'narrowType', share, changes, blame: span, description: changing(textOf(span), text) };
    const key = `${span.file.path} ${group}`;
    if (group) this.groups.set(key, [...(this.groups.get(key) ?? []), edit]);
    this.propose(edit);
  }

  private variableOf(name: syntax.Identifier): Variable | undefined {
    const meaning = this.outline.meaningOf(name);
    return meaning?.kind === 'routine' ? meaning.routine.result : this.outline.variableOf(name);
  }

  /** Wider numbers, longer strings and larger arrays. Unless something has not fitted, they would change nothing. */
  private sizes(type: syntax.TypeNode | undefined, hasIt: (variable: Variable) => boolean): void {
    if (!type) return;
    const [share, forIndices] = [this.strain.values, this.strain.indices].map((strained) =>
      strained ? ([...strained].some(hasIt) ? SHARE.strained : SHARE.beside) : 0,
    );
    walk(type, (node, parent) => {
      const { span } = node;
      const key = node.kind === 'named-type' ? node.name.key : '';
      for (const [rank, name] of (WIDER[key] ?? []).entries()) this.add(share / (1 + rank), span, name, name);
      const fineness = this.strain.isInexact ? SHARE.inexact : key === 'single' ? 1 : SHARE.finer;
      for (const name of FINER[key] ?? []) this.add(share + fineness, span, name, name);
      if (node.kind === 'string-type') {
        const longer = node.length ? 'string' : 'ansistring';
        this.add(share + forIndices / 3, span, longer, longer);
      }
      if (node.kind !== 'subrange-type') return;
      if (parent?.kind === 'array-type' && parent.element !== node) this.bounds(node, forIndices);
      else if (node.low.kind === 'integer') this.add(share / 2, span, 'longint', 'longint');
    });
  }

  private bounds({ low, high }: syntax.SubrangeType, share: number): void {
    if (low.kind === 'integer') {
      this.add(share / 3, low.span, String(low.value - 1n), `from ${low.value - 1n}`);
      this.add(share / 20, low.span, `-${operand(high, 4)}`);
    }
    if (high.kind !== 'integer') return;
    for (const [factor, weight] of [
      [100n, 1 / 5],
      [10n, 1 / 5],
      [2n, 1 / 12],
    ] as const)
      this.add(share * weight, high.span, String(high.value * factor), `to ${high.value} times ${factor}`);
  }

  /** Gives one variable a declaration of its own, as a real for an integer, or a string for a character. */
  private kinds(declaration: syntax.VariableDeclaration): void {
    const { names, type } = declaration;
    if (type.kind !== 'named-type') return;
    for (const name of names) {
      const variable = this.outline.variableOf(name);
      const isStrained = variable !== undefined && this.strain.values?.has(variable);
      // Programs have many integers, and one that should be something else soon fails to take a value.
      if (!variable || (variable.type.kind === 'integer' && !isStrained)) continue;
      const share = isStrained ? SHARE.strained / 3 : SHARE.otherKind;
      for (const [rank, other] of (OTHER_KINDS[variable.type.kind] ?? []).entries())
        this.redeclare(share / (1 + 2 * rank), declaration, [name], other);
      if (variable.type.kind !== 'integer') continue;
      // What is computed from a real must be real too.
      this.whole ??= this.wholeNumbers();
      const free = names.filter((it) => !this.whole?.has(this.outline.variableOf(it)));
      if (free.includes(name)) this.redeclare(TOGETHER * share, declaration, free, 'extended');
    }
  }

  private redeclare(
    share: number,
    { names, type }: syntax.VariableDeclaration,
    chosen: readonly syntax.Identifier[],
    other: string,
  ): void {
    const listed = (some: readonly syntax.Identifier[]): Bytes => some.map(({ name }) => name).join(', ');
    const others = names.filter((it) => !chosen.includes(it));
    const kept = others.length > 0 ? `${listed(others)}: ${textOf(type.span)}; ` : '';
    const text = `${listed(chosen)}: ${other}`;
    this.propose({
      slip: 'wrongType',
      share,
      changes: [{ kind: 'declare', span: { ...names[0].span, end: type.span.end }, text: kept + text }],
      blame: chosen[0].span,
      description: `declaring ${code(text)}`,
    });
  }

  /** The variables that cannot be real, or would print otherwise: counters, bounds, indices and the like. */
  private wholeNumbers(): Set<Variable | undefined> {
    const { outline } = this;
    const whole = new Set<Variable | undefined>();
    const note = (root: syntax.Node): void => walk(root, (node) => void whole.add(outline.variableOf(node)));
    for (const site of outline.ownSites) {
      for (const part of outline.partsOf(site)) {
        const isDivision = part.kind === 'binary' && (part.operator === 'div' || part.operator === 'mod');
        const isStep = part.kind === 'call' && /^(inc|dec)$/i.test(textOf(part.callee.span));
        const isPrinted = part.kind === 'call' && site.nodes.some(isWrite);
        if (site.statement.kind === 'for' || isDivision || isStep) note(part);
        if (part.kind === 'index') part.indices.forEach(note);
        if (isPrinted) for (const item of part.args) whole.add(outline.variableOf(item));
      }
    }
    return whole;
  }
}
