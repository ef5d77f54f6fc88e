/** The schema of a memento, which data from a state file must match before the debugger uses it. */

import * as v from 'valibot';
import type { Memento } from './memento.ts';

/** Built on demand, because most starts find no state file. The return type keeps it in step with `Memento`. */
function mementoSchema(): v.GenericSchema<Memento> {
  const text = v.string();
  const positive = v.pipe(v.number(), v.safeInteger(), v.minValue(1));
  const breakpoint = v.object({
    id: positive,
    enabled: v.boolean(),
    place: v.variant('kind', [
      v.object({ kind: v.literal('line'), file: text, line: positive }),
      v.object({ kind: v.literal('routine'), name: text }),
      v.object({ kind: v.literal('raise'), className: v.optional(text) }),
      v.object({ kind: v.literal('change'), expression: text, routine: v.optional(text) }),
    ]),
    condition: v.optional(text),
    fromHit: v.optional(positive),
    log: v.optional(text),
  });
  const predicate = v.object({
    id: positive,
    enabled: v.boolean(),
    claim: text,
    origin: v.literal('typed'),
    place: v.optional(v.object({ when: v.picklist(['at', 'after']), file: text, line: positive, nth: positive })),
  });
  return v.object({
    sources: v.array(v.object({ path: text, key: text, text })),
    breakpoints: v.array(breakpoint),
    watches: v.array(v.object({ id: positive, expression: text })),
    predicates: v.array(predicate),
  });
}

export function isMemento(value: unknown): value is Memento {
  return v.is(mementoSchema(), value);
}
