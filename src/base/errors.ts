import type { Span } from './source.ts';

/** Something wrong with source text. The message is one line, in a learner's words, without the place. */
export interface Diagnostic {
  readonly span: Span;
  readonly message: string;
}

/** The source, or a fragment of Pascal that the user typed, does not compile. */
export class CompileError extends Error {
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics[0]?.message);
  }
}

/** The user asked for something that cannot be done: a line with no statement, an unreadable file, a wrong option. */
export class UsageError extends Error {}

/** Stops at a mistake after which nothing more can be read. */
export function refuse(span: Span, message: string): never {
  throw new CompileError([{ span, message }]);
}
