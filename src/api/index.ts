/** `import … from 'pdbg'`. Everything that is exported here is promised to keep working. See docs/api.md. */

export { UsageError } from '../base/errors.ts';
export { cancel, complete, type Progress, type Work } from '../base/work.ts';
export { check, type DynamicRun, type SliceLines, type SliceOptions, slice } from './library/analyses.ts';
export { type Host, memoryHost } from './library/host.ts';
export { type Compilation, type CompileOptions, compile, type Problem, type Program } from './library/program.ts';
export { type Case, type CaseOptions, type CaseOutcome, openSession, runCase } from './library/runs.ts';
export type { Move, SessionEvent } from './session/events.ts';
export { describeFailure } from './session/failure.ts';
export type { Session } from './session.ts';
