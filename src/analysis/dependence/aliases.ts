/**
 * Which locations of a routine can be one and the same, because of what is passed to it by reference (Banning, 1979).
 *
 *   both(g, g)     makes the parameters a and b aliases, and each an alias of g if `both` also names g
 *
 * Only pairs of which the routine modifies one and touches the other are kept.
 */

import type { Work } from '../../base/work.ts';
import type { CallGraph } from '../../language/flow/call-graph.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import { haveSameMembers } from '../equality.ts';
import { isSharedWithCaller, type Linkage } from './linkage.ts';
import { isReference } from './memory/escape.ts';
import type { Location } from './memory/locations.ts';
import type { Footprint, ModRef } from './mod-ref.ts';

/** For a location, the others that it can be. The relation is symmetric, but not transitive. */
export type AliasRelation = ReadonlyMap<Location, ReadonlySet<Location>>;

export const NO_ALIASES: AliasRelation = new Map();

export function haveSameAliases(a: AliasRelation, b: AliasRelation): boolean {
  return (
    a.size === b.size && [...a].every(([location, others]) => haveSameMembers(others, b.get(location) ?? new Set()))
  );
}

/** At one call, by the caller's location, the parameters that are bound to it. */
type Bindings = ReadonlyMap<Location, readonly Location[]>;

/** They hold for as long as the callee has that footprint, which may be past an edit. */
const bindings = new WeakMap<Linkage, { readonly footprint: Footprint; readonly bound: Bindings }>();

export class Aliases {
  private readonly relations = new Map<Routine, Map<Location, Set<Location>>>();

  private constructor(private readonly modRef: ModRef) {}

  static *find(calls: CallGraph, modRef: ModRef): Work<Aliases> {
    const aliases = new Aliases(modRef);
    const pending = new Set(calls.groups.flat().reverse());
    for (const caller of pending) {
      pending.delete(caller);
      for (const call of calls.callsIn(caller)) {
        for (const linkage of modRef.linkagesOf(call)) if (aliases.passOn(linkage)) pending.add(linkage.callee);
        yield;
      }
    }
    return aliases;
  }

  /** The aliases that some call gives a routine. */
  in(routine: Routine): AliasRelation {
    return this.relations.get(routine) ?? NO_ALIASES;
  }

  /** The callee's locations that one call makes aliases, given those that hold in the caller. */
  pairsAt(linkage: Linkage, inCaller: AliasRelation): [Location, Location][] {
    const bound = this.bindingsAt(linkage);
    const { modified } = this.modRef.of(linkage.callee);
    const pairs: [Location, Location][] = [];
    const addPairsOf = (_: unknown, location: Location): void => {
      const names = this.namesOf(location, linkage.callee, bound);
      let others = names;
      inCaller.get(location)?.forEach((alias) => {
        others = [...others, ...this.namesOf(alias, linkage.callee, bound)];
      });
      for (const a of names) {
        for (const b of others)
          if (a.variable !== b.variable && (modified.has(a) || modified.has(b))) pairs.push([a, b]);
      }
    };
    bound.forEach(addPairsOf);
    inCaller.forEach((aliases, location) => {
      if (!bound.has(location)) addPairsOf(aliases, location);
    });
    return pairs;
  }

  /** Says whether the callee has new aliases. */
  private passOn(linkage: Linkage): boolean {
    let grew = false;
    for (const [a, b] of this.pairsAt(linkage, this.in(linkage.node.routine))) {
      if (!this.relate(linkage.callee, a, b)) continue;
      this.relate(linkage.callee, b, a);
      grew = true;
    }
    return grew;
  }

  /** What a location of the caller is called in the callee. */
  private namesOf(location: Location, callee: Routine, bound: Bindings): readonly Location[] {
    const parameters = bound.get(location) ?? [];
    const isOuter = isSharedWithCaller(callee, location) && this.touches(callee, location);
    return isOuter ? [...parameters, location] : parameters;
  }

  private touches(routine: Routine, location: Location): boolean {
    const { modified, used } = this.modRef.of(routine);
    return modified.has(location) || used.has(location);
  }

  private bindingsAt(linkage: Linkage): Bindings {
    const [known, footprint] = [bindings.get(linkage), this.modRef.of(linkage.callee)];
    if (known?.footprint === footprint) return known.bound;
    const bound = new Map<Location, Location[]>();
    for (const parameter of linkage.callee.parameters) {
      for (const formal of isReference(parameter) ? linkage.cellsOf(parameter) : []) {
        if (!this.touches(linkage.callee, formal)) continue;
        for (const { location } of linkage.storageOf(formal))
          bound.set(location, [...(bound.get(location) ?? []), formal]);
      }
    }
    bindings.set(linkage, { footprint, bound });
    return bound;
  }

  /** Says whether the pair is new. */
  private relate(routine: Routine, a: Location, b: Location): boolean {
    const relation = this.relations.get(routine) ?? new Map<Location, Set<Location>>();
    const others = relation.get(a) ?? new Set();
    if (others.has(b)) return false;
    this.relations.set(routine, relation.set(a, others.add(b)));
    return true;
  }
}
