/** Two debuggers on one program share one saved state. Each saves its own items, and keeps those that the other added. */

import { followSources, type Memento } from './memento.ts';

interface Numbered {
  readonly id: number;
}

/** Two items are the same if only their numbers, or whether they are enabled, differ. */
function keyOf(item: Numbered): string {
  return JSON.stringify(item, (key, value) => {
    if (key === 'id' || key === 'enabled') return undefined;
    return value && typeof value === 'object' ? Object.fromEntries(Object.entries(value).sort()) : value;
  });
}

/** `own`, and what is in `stored` but was never in `known`: the state that this debugger last loaded or saved. */
export function mergeMementos(own: Memento, known: Memento | undefined, stored: Memento): Memento {
  const [before, theirs] = [known, stored].map((it) => it && followSources(it, own.sources).memento);
  let lastId = Math.max(0, ...[...own.breakpoints, ...own.watches, ...own.predicates].map(({ id }) => id));
  const merged = <Item extends Numbered>(itemsOf: (memento: Memento) => readonly Item[]): Item[] => {
    const seen = new Set([own, before].flatMap((it) => (it ? itemsOf(it).map(keyOf) : [])));
    const added = theirs ? itemsOf(theirs).filter((item) => !seen.has(keyOf(item))) : [];
    return [...itemsOf(own), ...added.map((item) => ({ ...item, id: ++lastId }))];
  };
  return {
    sources: own.sources,
    breakpoints: merged(({ breakpoints }) => breakpoints),
    predicates: merged(({ predicates }) => predicates),
    watches: merged(({ watches }) => watches),
  };
}
