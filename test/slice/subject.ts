import type { Mode } from '../../src/base/source.ts';
import { lower } from '../../src/language/flow/lower.ts';
import { compile } from '../support/compile.ts';
import type { Subject } from './promise.ts';

export interface Setting {
  readonly input?: string;
  readonly mode?: Mode;
  /** Units, includes and data files. */
  readonly files?: Record<string, string>;
}

export function subjectOf(source: string, { input, mode, files }: Setting = {}): Subject {
  const recompile = (text: string) => lower(compile(text, { mode, files }));
  return { program: recompile(source), recompile, input, files };
}
