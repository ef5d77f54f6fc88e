// Judging, stress and shrinking, in a world in memory.

import { compile } from '../../src/api/compile.ts';
import { runCase } from '../../src/api/run-case.ts';
import { shrink, stress } from '../../src/api/stress.ts';
import { sourceFile } from '../../src/base/text/encoding.ts';
import { complete } from '../../src/base/work.ts';
import { hostOf } from '../../src/testing/host.ts';
import { memoryWorld } from '../support/world.ts';

export const bytes = (text: string) => Buffer.from(text, 'latin1');
export const text = (input: Uint8Array) => Buffer.from(input).toString('latin1');
export const programOf = (source: string) => compile(sourceFile('main.pas', source));
export const tool = (source: string) => ({ program: programOf(source) });
export const host = (files = {}) => hostOf(memoryWorld({ files }));

export function judged(source: string, input: string, expected: string | undefined, settings = {}, files = {}) {
  const test = { name: 'one', input: bytes(input), expected };
  return complete(runCase(programOf(source), test, { maxSteps: 100_000, ...settings }, host(files)));
}

export function shrunk(source: string, reference: string | undefined, input: string, more = {}) {
  const settings = { reference: reference && tool(reference), maxSteps: 100_000, ...more };
  return text(complete(shrink(programOf(source), { name: 'big', input: bytes(input) }, settings, host())).test.input);
}

export function stressed(source: string, reference: string, request = {}, more = {}) {
  const { samples = [], ...rest } = request as { samples?: string[] };
  const tests = samples.map((sample) => ({ name: 'sample', input: bytes(sample) }));
  const settings = { reference: tool(reference), maxSteps: 100_000, ...more };
  const result = complete(stress(programOf(source), { samples: tests, ...rest }, settings, host()));
  return { ...result, input: result.found && text(result.found.test.input) };
}
