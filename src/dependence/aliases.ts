/**
 * Which locations of a routine can be one and the same, because of what is passed to it by reference (Banning, 1979).
 *
 *   both(g, g)     makes the parameters a and b aliases, and each an alias of g if `both` also names g
 *
 * Only pairs of which the routine modifies one and touches the other are kept.
 */

import type { CallGraph } from '../flow/call-graph.ts';
import type { Routine } from '../semantics/symbols.ts';
import { isSharedWithCaller, type Linkage } from './linkage.ts';
import type { Location } from './memory/locations.ts';
import { isAlias } from './memory/points-to.ts';
import type { ModRef } from './mod-ref.ts';

/** For a location, the others that it can be. The relation is symmetric, but not transitive. */
export type AliasRelation = ReadonlyMap<Location, ReadonlySet<Location>>;

export const NO_ALIASES: AliasRelation = new Map();

export class Aliases {
  private readonly relations = new Map<Routine, Map<Location, Set<Location>>>();

  constructor(
    calls: CallGraph,
    private readonly modRef: ModRef,
  ) {
    const pending = new Set(calls.groups.flat().reverse());
    for (const caller of pending) {
      pending.delete(caller);
      for (const linkage of calls.callsIn(caller).flatMap((call) => modRef.linkagesOf(call))) {
        for (const [a, b] of this.pairsAt(linkage, this.in(caller))) {
          if (this.relate(linkage.callee, a, b)) pending.add(linkage.callee);
        }
      }
    }
  }

  /** The aliases that some call gives a routine. */
  in(routine: Routine): AliasRelation {
    return this.relations.get(routine) ?? NO_ALIASES;
  }

  /** The callee's locations that one call makes aliases, in both orders, given those that hold in the caller. */
  pairsAt(linkage: Linkage, inCaller: AliasRelation): [Location, Location][] {
    const { callee } = linkage;
    const { modified, used } = this.modRef.of(callee);
    const isTouched = (location: Location): boolean => modified.has(location) || used.has(location);
    const isOuter = (location: Location): boolean => isSharedWithCaller(callee, location) && isTouched(location);

    // By the caller's location, the parameters that are bound to it.
    const bound = new Map<Location, Location[]>();
    for (const formal of callee.parameters.filter(isAlias).flatMap(linkage.cellsOf).filter(isTouched)) {
      for (const { location } of linkage.storageOf(formal))
        bound.set(location, [...(bound.get(location) ?? []), formal]);
    }
    const namesOf = (location: Location): Location[] => [
      ...(bound.get(location) ?? []),
      ...(isOuter(location) ? [location] : []),
    ];

    const pairs: [Location, Location][] = [];
    for (const location of new Set([...bound.keys(), ...inCaller.keys()])) {
      const others = [location, ...(inCaller.get(location) ?? [])].flatMap(namesOf);
      for (const a of namesOf(location)) {
        for (const b of others) {
          if (a.variable !== b.variable && (modified.has(a) || modified.has(b))) pairs.push([a, b], [b, a]);
        }
      }
    }
    return pairs;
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
