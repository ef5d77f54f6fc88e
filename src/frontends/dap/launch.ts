/** The arguments of `launch`. */

import { dirname, resolve } from 'node:path';
import * as v from 'valibot';
import type { Session } from '../../api/session.ts';
import { COUNT, checked } from './requests.ts';

const TEXT = v.optional(v.string());
const TEXTS = v.optional(v.array(v.string()));
const FLAG = v.optional(v.boolean());

const LAUNCH = v.object({
  program: v.string(),
  cwd: TEXT,
  args: TEXTS,
  input: TEXT,
  expect: TEXT,
  tests: TEXT,
  test: TEXT,
  reference: TEXT,
  mode: v.optional(v.picklist(['fpc', 'objfpc', 'tp', 'delphi', 'iso'])),
  encoding: TEXT,
  unitPath: TEXTS,
  includePath: TEXTS,
  define: TEXTS,
  maxSteps: v.optional(COUNT),
  stopOnEntry: FLAG,
  stopAtEnd: FLAG,
  noDebug: FLAG,
});

/** Its paths are absolute. */
export type Launch = v.InferOutput<typeof LAUNCH> & { readonly cwd: string };

/** Reads the files that a launch names. Throws if one is unreadable, or the program does not compile. */
export type Opener = (launch: Launch) => Session;

/** The program runs in `cwd`, by default its own folder, and relative paths start there. */
export function readLaunch(args: unknown): Launch {
  const given = checked(LAUNCH, args);
  const program = resolve(given.cwd ?? '', given.program);
  const cwd = resolve(given.cwd || dirname(program));
  const [input, expect, tests, reference] = [given.input, given.expect, given.tests, given.reference].map((path) =>
    path ? resolve(cwd, path) : undefined,
  );
  const [unitPath, includePath] = [given.unitPath, given.includePath].map((paths) =>
    paths?.map((path) => resolve(cwd, path)),
  );
  return { ...given, program, cwd, input, expect, tests, reference, unitPath, includePath };
}
