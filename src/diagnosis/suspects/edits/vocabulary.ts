/**
 * The names, numbers and expressions that a program uses. What a fix needs is nearly always among them (Barr and
 * others, "The Plastic Surgery Hypothesis", 2014), and most often close by.
 */

import { type Bytes, textOf } from '../../../base/source.ts';
import { effectsOf, variableOf } from '../../../language/flow/effects.ts';
import type { Site } from '../../../language/flow/graph.ts';
import type { Scope } from '../../../language/semantics/scope.ts';
import type { Meaning, Variable } from '../../../language/semantics/symbols.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { walk } from '../../../language/syntax/walk.ts';
import type { Type } from '../../../language/types/types.ts';
import { usagesOf } from '../../traps/usage.ts';
import { type Outline, precedenceOf, type Sort, sortOf } from './outline.ts';

const LONGEST_TERM = 40;
/** Terms are looked for this many statements to each side. */
const REACH = 60;
const NEARBY = 3;

/** An expression that can be written at some site. */
export interface Term {
  readonly text: Bytes;
  readonly type: Type;
  readonly sort: Sort;
  readonly precedence: number;
  /** A `place` is an element, a field or what a pointer points to. */
  readonly form: 'name' | 'place' | 'compound';
  /** Of a name that is one. */
  readonly variable?: Variable;
  /** The names in it that the scope must give the same meaning. */
  readonly names: readonly syntax.Identifier[];
}

/** How often each variable is mentioned in which way. */
export interface Usage {
  reads: number;
  writes: number;
  /** Of its writes, those by the heading of a `for`, and those that do not build on its earlier value. */
  counts: number;
  resets: number;
}

export function plain(text: Bytes): Bytes {
  return text.replace(/\s+/g, '').toLowerCase();
}

/** A minimum, a maximum or a running total often starts from it. */
function firstElementOf({ text, type, form, names }: Term): Term | undefined {
  if (form !== 'name' || (type.kind !== 'array' && type.kind !== 'dynamicArray')) return undefined;
  const { element } = type;
  const isFromOne =
    type.kind === 'array' && type.index.kind === 'integer' && type.index.low <= 1 && type.index.high >= 1;
  if (typeof sortOf(element) !== 'string' || (type.kind === 'array' && !isFromOne)) return undefined;
  return {
    text: `${text}[${isFromOne ? 1 : 0}]`,
    type: element,
    sort: sortOf(element),
    precedence: 4,
    form: 'place',
    names,
  };
}

/** `used[i]` and `cost[i, j]`, inside loops that count with `i` and `j`. */
function countedElementsOf({ text, type, form, names }: Term, counters: readonly Variable[]): Term[] {
  const [inner, outer] = counters.filter((it) => it.type.kind === 'integer').map(({ name }) => name);
  const isTable = (it: Type): it is Type & { kind: 'array' } => it.kind === 'array' && it.index.kind === 'integer';
  if (form !== 'name' || inner === undefined || !isTable(type)) return [];
  const { element: row } = type;
  const [element, indices] = isTable(row)
    ? [row.element, outer === undefined ? [] : [`${outer}, ${inner}`]]
    : [row, outer === undefined ? [inner] : [inner, outer]];
  const sort = sortOf(element);
  if (typeof sort !== 'string') return [];
  return indices.map((index) => ({
    text: `${text}[${index}]`,
    type: element,
    sort,
    precedence: 4,
    form: 'place',
    names,
  }));
}

export class Vocabulary {
  /** With how often each occurs. */
  readonly numbers = new Map<bigint, number>();
  readonly characters = new Set<Bytes>();
  /** By name, the functions of one argument that the program calls, and whose result can stand for that argument. */
  readonly functions = new Map<string, { readonly name: syntax.Identifier; readonly sort: Sort }>();
  private readonly usages = new Map<Variable, Usage>();
  private readonly terms = new Map<Site, Term[]>();
  private readonly positions = new Map<Site, number>();
  private readonly scopes = new Map<Scope, Map<string, Meaning | undefined>>();
  private readonly offers = new Map<Site, [Term, number][]>();

  constructor(readonly outline: Outline) {
    for (const [position, site] of outline.ownSites.entries()) {
      this.positions.set(site, position);
      const parts = outline.partsOf(site);
      for (const part of parts) {
        if (part.kind === 'integer') this.numbers.set(part.value, (this.numbers.get(part.value) ?? 0) + 1);
        if (part.kind === 'string' && part.value.length === 1) this.characters.add(textOf(part.span));
        if (part.kind === 'call') this.noteFunction(part);
      }
      this.terms.set(
        site,
        parts.flatMap((part) => this.termOf(part) ?? []),
      );
      this.countUses(site);
    }
  }

  usageOf(variable: Variable): Usage {
    const usage = this.usages.get(variable) ?? { reads: 0, writes: 0, counts: 0, resets: 0 };
    this.usages.set(variable, usage);
    return usage;
  }

  /** Whether it may be written under another name. */
  escapes(variable: Variable): boolean {
    return usagesOf(this.outline.program).of(variable).isAliased;
  }

  /** Whether it starts with no value, and no statement gives it one. */
  isUnwritten(variable: Variable): boolean {
    const isPlain = variable.role === 'declared' && !variable.initial && !this.escapes(variable);
    return isPlain && this.usageOf(variable).writes === 0;
  }

  /** The variable that a term is, or is a part of. */
  rootOf({ variable, names }: Term): Variable | undefined {
    return variable ?? (names[0] && this.outline.variableOf(names[0]));
  }

  termsIn(site: Site): readonly Term[] {
    return this.terms.get(site) ?? [];
  }

  /** The counters of the `for` loops around a site, innermost first. */
  countersAround(site: Site): Variable[] {
    const counters: Variable[] = [];
    for (let outer = site.enclosing; outer; outer = outer.enclosing) {
      const counter = outer.statement.kind === 'for' ? variableOf(outer.statement.counter) : undefined;
      if (counter) counters.push(counter);
    }
    return counters;
  }

  /** Whether reading a variable at a site makes little sense: nothing assigns it, or only loops that are elsewhere. */
  isOddAt(variable: Variable, site: Site): boolean {
    if (variable.role !== 'declared' || variable.initial) return false;
    const { writes, counts } = this.usageOf(variable);
    return writes === counts && !this.countersAround(site).includes(variable);
  }

  /** All that can be written at a site, each with a weight for how much at home it is there. */
  offeredAt(site: Site): readonly (readonly [Term, number])[] {
    const known = this.offers.get(site) ?? this.gather(site);
    this.offers.set(site, known);
    return known;
  }

  /** The sites up to `reach` away, with their distances. */
  neighboursOf(site: Site, reach: number): [Site, number][] {
    const position = this.positions.get(site) ?? 0;
    const first = Math.max(position - reach, 0);
    return this.outline.ownSites
      .slice(first, position + reach + 1)
      .map((other, index) => [other, Math.abs(first + index - position)]);
  }

  /** Whether each name means at a site what it means where it stands, or is a variable of the same type there. */
  canName(names: readonly syntax.Identifier[], site: Site): boolean {
    return names.every((name) => {
      const meaning = this.outline.meaningOf(name);
      if (meaning?.kind === 'variable' && meaning.variable.role === 'result')
        return meaning.variable.owner === site.routine;
      const there = this.lookUp(name.key, site);
      if (there?.kind === 'variable' && meaning?.kind === 'variable')
        return there.variable.type === meaning.variable.type;
      return there?.declaration === meaning?.declaration;
    });
  }

  /** What a lower-case name means at a site. */
  lookUp(key: string, { statement: { scope } }: Site): Meaning | undefined {
    const known = this.scopes.get(scope) ?? new Map<string, Meaning | undefined>();
    this.scopes.set(scope, known);
    if (!known.has(key)) known.set(key, scope.meaningsOf(key)[0]);
    return known.get(key);
  }

  namesIn(root: syntax.Node): syntax.Identifier[] {
    const names: syntax.Identifier[] = [];
    walk(root, (node, parent) => {
      if (node.kind === 'identifier' && !(parent?.kind === 'field' && parent.field === node)) names.push(node);
    });
    return names;
  }

  /** A namesake of a variable is offered as itself, among the variables that are visible. */
  private isSameAt({ variable }: Term, site: Site): boolean {
    const meaning =
      variable?.role === 'result' ? undefined : variable && this.lookUp(variable.name.toLowerCase(), site);
    return meaning?.kind !== 'variable' || meaning.variable === variable;
  }

  private noteFunction(call: syntax.CallExpression): void {
    const { outline } = this;
    const { callee: name, args } = call;
    const sort = args.length === 1 ? outline.sortAt(call) : undefined;
    const meaning = outline.meaningOf(name);
    if (name.kind !== 'identifier' || sort === undefined || sort !== outline.sortAt(args[0])) return;
    if (meaning?.kind !== 'routine' || meaning.routine.signature.parameters[0].passing !== 'var')
      this.functions.set(name.key, { name, sort });
  }

  private gather(site: Site): [Term, number][] {
    const offers = new Map<string, [Term, number]>();
    const offer = (term: Term, weight: number): void => {
      const key = plain(term.text);
      const known = offers.get(key);
      if (known) known[1] = Math.max(known[1], weight) + 0.1 * Math.min(known[1], weight);
      else if (this.canName(term.names, site) && this.isSameAt(term, site)) offers.set(key, [term, weight]);
    };
    for (const [other, distance] of this.neighboursOf(site, REACH)) {
      const closeness = distance === 0 ? 3 : distance <= NEARBY ? 2 : 1;
      for (const term of this.termsIn(other)) offer(term, other.routine === site.routine ? closeness : 0.5);
    }
    for (const variable of site.statement.scope.visibleVariables().slice(0, REACH)) {
      const { name: text, type } = variable;
      offer({ text, type, sort: sortOf(type), precedence: 4, form: 'name', variable, names: [] }, 0.3);
    }
    const counters = this.countersAround(site);
    for (const [term, weight] of [...offers.values()]) {
      const first = firstElementOf(term);
      if (first) offer(first, 0.4 * weight);
      for (const [rank, element] of countedElementsOf(term, counters).entries())
        offer(element, (0.5 * weight) / (1 + rank));
    }
    const fitness = (variable: Variable | undefined): number =>
      variable && this.isOddAt(variable, site) && variable.type.kind !== 'array' ? 0.1 : 1;
    return [...offers.values()].map(([term, weight]): [Term, number] => {
      if (term.variable) return [term, counters.includes(term.variable) ? 4 : weight * fitness(term.variable)];
      return [term, term.names.reduce((product, name) => product * fitness(this.outline.variableOf(name)), weight)];
    });
  }

  private termOf(node: syntax.Node): Term | undefined {
    const { outline } = this;
    const { kind, span } = node;
    const type = span.end - span.start <= LONGEST_TERM && !outline.isSelector(node) ? outline.typeOf(node) : undefined;
    if (!type || type.kind === 'untyped' || type.kind === 'file') return undefined;
    if (node.kind === 'call' && /^sizeof$/i.test(textOf(node.callee.span))) return undefined;
    if (kind === 'identifier' && !outline.meaningOf(node)?.declaration && !outline.variableOf(node)) return undefined;
    const isPlace = kind === 'index' || kind === 'field' || kind === 'dereference';
    const isCompound = kind === 'binary' || kind === 'unary' || kind === 'call';
    if (kind !== 'identifier' && !isPlace && !isCompound) return undefined;
    return {
      text: textOf(span),
      type,
      sort: sortOf(type),
      precedence: precedenceOf(node),
      form: isPlace ? 'place' : isCompound ? 'compound' : 'name',
      variable: outline.variableOf(node),
      names: this.namesIn(node),
    };
  }

  private countUses(site: Site): void {
    const effects = site.nodes.map(effectsOf);
    const [read, written] = [effects.flatMap((it) => it.reads), effects.flatMap((it) => it.writes)].map(
      (places) => new Set(places.flatMap((place) => variableOf(place) ?? [])),
    );
    const counter = site.statement.kind === 'for' ? variableOf(site.statement.counter) : undefined;
    for (const variable of read) if (!written.has(variable)) this.usageOf(variable).reads++;
    for (const variable of written) {
      const usage = this.usageOf(variable);
      usage.writes++;
      if (variable === counter) usage.counts++;
      if (variable === counter || !read.has(variable)) usage.resets++;
    }
  }
}
