/** How a request is declared: the shape of its arguments, and what answers it. */

import * as v from 'valibot';
import { UsageError } from '../../base/errors.ts';
import type { Work } from '../../base/work.ts';

type Body = object | undefined;

/** It throws, or gives the body of the response, at once or as long work. */
export type Handler = (args: unknown) => Body | Work<Body>;
export type Handlers = Readonly<Record<string, Handler>>;

export const COUNT = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

/** Fields that the schema does not name are ignored, since the protocol lets a client send more. */
export function checked<Schema extends v.GenericSchema>(schema: Schema, args: unknown): v.InferOutput<Schema> {
  const result = v.safeParse(schema, args ?? {});
  if (result.success) return result.output;
  const [issue] = result.issues;
  const field = `"${v.getDotPath(issue) ?? 'arguments'}"`;
  if (issue.input === undefined) throw new UsageError(`${field} is missing`);
  throw new UsageError(`${field} should be ${issue.expected}, not ${issue.received}`);
}

export function handler<Entries extends v.ObjectEntries>(
  entries: Entries,
  answer: (args: v.InferOutput<v.ObjectSchema<Entries, undefined>>) => Body | Work<Body>,
): Handler {
  const schema = v.object(entries);
  return (args) => answer(checked(schema, args));
}

export function isWork(result: ReturnType<Handler>): result is Work<Body> {
  return result !== undefined && Symbol.iterator in result;
}
