/** Whether data that was read from a file has the shape of a memento. */

import type { Memento } from './memento.ts';

type Check = (value: unknown) => boolean;

const text: Check = (value) => typeof value === 'string';
const flag: Check = (value) => typeof value === 'boolean';
const count: Check = (value) => Number.isSafeInteger(value) && (value as number) > 0;

function optional(check: Check): Check {
  return (value) => value === undefined || check(value);
}

function oneOf(...choices: readonly string[]): Check {
  return (value) => choices.includes(value as string);
}

function either(...checks: readonly Check[]): Check {
  return (value) => checks.some((check) => check(value));
}

function listOf(check: Check): Check {
  return (value) => Array.isArray(value) && value.every(check);
}

function shape(fields: Record<string, Check>): Check {
  return (value) =>
    typeof value === 'object' &&
    value !== null &&
    Object.entries(fields).every(([name, check]) => check((value as Record<string, unknown>)[name]));
}

const BREAKPOINT = shape({
  id: count,
  enabled: flag,
  place: either(
    shape({ kind: oneOf('line'), file: text, line: count }),
    shape({ kind: oneOf('routine'), name: text }),
    shape({ kind: oneOf('change'), expression: text, routine: optional(text) }),
  ),
  condition: optional(text),
  fromHit: optional(count),
  log: optional(text),
});

const PREDICATE = shape({
  id: count,
  enabled: flag,
  claim: text,
  origin: oneOf('typed'),
  place: optional(shape({ when: oneOf('at', 'after'), file: text, line: count, nth: count })),
});

const MEMENTO = shape({
  sources: listOf(shape({ path: text, key: text, text })),
  breakpoints: listOf(BREAKPOINT),
  watches: listOf(shape({ id: count, expression: text })),
  predicates: listOf(PREDICATE),
});

export function isMemento(value: unknown): value is Memento {
  return MEMENTO(value);
}
