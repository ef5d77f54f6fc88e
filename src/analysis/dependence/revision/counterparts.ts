/**
 * Pairs the objects of an edited program's model, such as its types, variables and expressions, with those of the
 * program before the edit. Two compilations share none of them, and the analyses know each by its identity.
 *
 * It goes by properties, whatever the object is, so a new kind of type or expression needs nothing here.
 */

import type { FlowNode, FlowProgram, RoutineGraph, Site } from '../../../language/flow/graph.ts';

/** They say where something is written, or lead to the syntax and the checker's tables. No dependence comes of them. */
const IGNORED = new Set(['id', 'span', 'end', 'line', 'scope', 'block', 'declarations', 'locals', 'statement']);

type Properties = Record<string, unknown>;

function isObject(value: unknown): value is Properties {
  return typeof value === 'object' && value !== null;
}

export class Counterparts {
  private readonly olds = new Map<object, object>();
  private readonly taken = new Set<object>();
  /** The edited program's objects in the order that they were paired, so that a failed attempt can be undone. */
  private readonly trail: object[] = [];

  /** By the edited program's ids. A node leads on to all that follow it, so these are paired beforehand, by routines. */
  private readonly nodes: (FlowNode | undefined)[];
  private readonly sites: (Site | undefined)[];

  constructor({ nodes, sites }: FlowProgram) {
    this.nodes = new Array(nodes.length).fill(undefined);
    this.sites = new Array(sites.length).fill(undefined);
  }

  /** Pairs the nodes and the sites of a routine in their order, whatever they hold. */
  pairParts({ nodes, sites }: RoutineGraph, old: Pick<RoutineGraph, 'nodes' | 'sites'>): void {
    for (let at = 0; at < nodes.length; at++) this.nodes[nodes[at].id] = old.nodes[at];
    for (let at = 0; at < sites.length; at++) this.sites[sites[at].id] = old.sites[at];
  }

  private pair(edited: object, old: object): void {
    this.olds.set(edited, old);
    this.taken.add(old);
    this.trail.push(edited);
  }

  isPaired(edited: object): boolean {
    return this.olds.has(edited);
  }

  isTaken(old: object): boolean {
    return this.taken.has(old);
  }

  /** If `compare` fails, the pairs that it made are undone. */
  attempt(compare: () => boolean): boolean {
    const mark = this.trail.length;
    if (compare()) return true;
    for (const edited of this.trail.splice(mark)) {
      this.taken.delete(this.olds.get(edited) as object);
      this.olds.delete(edited);
    }
    return false;
  }

  /**
   * Whether two values are alike throughout. It pairs the objects in them, each with one other at most. Expressions are
   * the most numerous, and are paired only where they are going to be translated.
   */
  match(edited: unknown, old: unknown, pairsExpressions: boolean = false): boolean {
    if (!isObject(edited) || !isObject(old)) return Object.is(edited, old);
    if (Array.isArray(edited)) {
      if (!Array.isArray(old) || edited.length !== old.length) return false;
      for (let at = 0; at < old.length; at++) if (!this.match(edited[at], old[at], pairsExpressions)) return false;
      return true;
    }
    if (!pairsExpressions && edited.kind && edited.type && edited.span) return this.matchProperties(edited, old);
    const known = this.oldOf(edited);
    if (known) return known === old;
    if (this.taken.has(old) || 'beginsStep' in edited) return false;
    this.pair(edited, old);
    return edited === old || this.matchProperties(edited, old, pairsExpressions);
  }

  matchProperties(edited: object, old: object, pairsExpressions: boolean = false): boolean {
    const mine = edited as Properties;
    const theirs = old as Properties;
    let surplus = 0;
    for (const key in mine) {
      surplus++;
      const value = mine[key];
      const isAlike =
        typeof value === 'object'
          ? IGNORED.has(key) || this.match(value, theirs[key], pairsExpressions)
          : Object.is(value, theirs[key]) || IGNORED.has(key);
      if (!isAlike) return false;
    }
    for (const _ in theirs) surplus--;
    return surplus === 0;
  }

  /** A value of the edited program in the old one's terms: its counterpart, or a copy that is made of counterparts. */
  translate<Value>(edited: Value): Value {
    if (!isObject(edited)) return edited;
    if (Array.isArray(edited)) {
      const items = edited.map((it) => this.translate(it));
      return items.some((it, at) => it !== edited[at]) ? (items as Value) : edited;
    }
    const known = this.oldOf(edited);
    if (known) return known as Value;
    // What holds nothing of the program's own, such as a built-in or a standard type, must stay the very same object.
    this.olds.set(edited, edited);
    const properties = this.translateProperties(edited);
    const isChanged = Object.keys(properties).some((key) => properties[key] !== edited[key]);
    this.pair(edited, isChanged ? properties : edited);
    return isChanged ? properties : edited;
  }

  translateProperties<Value extends object>(edited: Value): Value {
    const entries = Object.entries(edited).map(([key, value]) => [
      key,
      IGNORED.has(key) ? value : this.translate(value),
    ]);
    return Object.fromEntries(entries);
  }

  private oldOf(edited: Properties): object | undefined {
    if (!edited.routine) return this.olds.get(edited);
    if ('beginsStep' in edited) return this.nodes[edited.id as number];
    return 'bypass' in edited ? this.sites[edited.id as number] : this.olds.get(edited);
  }
}
