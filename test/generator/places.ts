// Variables and their parts: fields, elements and the targets of pointers.
import { within } from './ordinals.ts';
import type { Scope, Variable } from './scope.ts';
import type { Range, Type } from './types.ts';

export interface Place {
  readonly root: Variable;
  readonly type: Type;
  /** Reached through a pointer or a dynamic array, so that it may have other names. */
  readonly shared: boolean;
  /** An element of a dynamic array, which `setlength` may move. */
  readonly movable: boolean;
  readonly spell: (index: (range: Range) => string) => string;
}

export function partsOf(root: Variable): Place[] {
  return expand({ root, type: root.type, shared: root.alias ?? false, movable: false, spell: () => root.name });
}

function expand(place: Place): Place[] {
  return [place, ...children(place).flatMap(expand)];
}

function children(place: Place): Place[] {
  const { type, spell } = place;
  switch (type.kind) {
    case 'record':
      return type.fields.map((field) => ({ ...place, type: field.type, spell: (i) => `${spell(i)}.${field.name}` }));
    case 'pointer':
      return [{ ...place, type: type.target, shared: true, spell: (index) => `${spell(index)}^` }];
    case 'array': {
      const movable = place.movable || type.form === 'dynamic';
      const element: Place['spell'] = (index) => `${spell(index)}[${index(type.range)}]`.replace(/\]\[/, ', ');
      return [{ ...place, type: type.element, shared: place.shared || movable, movable, spell: element }];
    }
    default:
      return [];
  }
}

export interface Chosen {
  readonly text: string;
  readonly type: Type;
}

type Filter = (type: Type, place: Place) => boolean;

function choosePlace(scope: Scope, accepts: Filter): Place | undefined {
  const places = scope.variables.flatMap(partsOf).filter((place) => accepts(place.type, place));
  // Parameters, locals and counters come last, and would otherwise be lost among the globals.
  const near = places.filter((place) => !place.root.global);
  return scope.choose.one(near.length > 0 && scope.choose.chance(0.4) ? near : places);
}

function spellOut(scope: Scope, place: Place): Chosen {
  const indexScope = { ...scope, variables: scope.variables.filter(({ type }) => type.kind !== 'array') };
  return { text: place.spell((range) => within(indexScope, range)), type: place.type };
}

export function source(scope: Scope, accepts: Filter): Chosen | undefined {
  const place = choosePlace(scope, accepts);
  return place && spellOut(scope, place);
}

/** A place to change. It is noted among the effects of the body. */
export function target(scope: Scope, accepts: Filter): Chosen | undefined {
  const place = choosePlace(scope, (type, candidate) => candidate.root.writable && accepts(type, candidate));
  if (!place) return undefined;
  scope.frame.effects.writes.add(place.root);
  scope.frame.effects.writesAnywhere ||= place.shared || place.type.kind === 'array';
  return spellOut(scope, place);
}
