/** What every function of the API works on. */

import { compile } from '../language/flow/compile.ts';
import type { FlowProgram } from '../language/flow/graph.ts';
import type { SourceSet } from '../language/syntax/source-set.ts';

/** A program that compiles, with all its files. It is plain data, so it can be sent to a worker thread. */
export type Program = SourceSet;

const compiled = new WeakMap<Program, FlowProgram>();

/** For the API's own files. A program that came from another thread is compiled again, once. */
export function flowOf(program: Program): FlowProgram {
  const flow = compiled.get(program) ?? compile(program);
  compiled.set(program, flow);
  return flow;
}

export function programOf(flow: FlowProgram): Program {
  compiled.set(flow.checked.sources, flow);
  return flow.checked.sources;
}
