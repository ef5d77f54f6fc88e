/** From a source file to its flow graph. */

import type { SourceFile } from '../../base/source.ts';
import { type CheckOptions, checkProgram } from '../semantics/check.ts';
import type { FlowProgram } from './graph.ts';
import { lower } from './lower.ts';

/** Parses, checks and lowers a program and its units. Throws a CompileError. */
export function compile(file: SourceFile, options: CheckOptions): FlowProgram {
  return lower(checkProgram(file, options));
}
