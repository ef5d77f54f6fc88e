/** Predicates as a client gives them: text, not yet resolved against a program. */

import { type Predicate, resolvePredicate } from '../analysis/predicates/predicate.ts';
import { annotatedPredicates, readPredicateFile } from '../analysis/predicates/predicate-file.ts';
import type { SourceFile } from '../base/source.ts';
import { typedText } from '../base/text/encoding.ts';
import type { FlowProgram } from '../language/flow/graph.ts';

export interface PredicateSources {
  /** Each is one predicate, such as `zenka n > 0 at 12`. */
  readonly detect?: readonly string[];
  /** Files with one predicate a line. */
  readonly files?: readonly SourceFile[];
}

/** Throws a CompileError or a UsageError for a predicate that is wrong. */
export function givenPredicates(program: FlowProgram, { detect = [], files = [] }: PredicateSources): Predicate[] {
  const { encoding } = program.checked.files[0];
  return [
    ...files.flatMap((file) => readPredicateFile(program, file)),
    ...detect.map((text) => resolvePredicate(program, typedText(text, encoding, '--detect'))),
  ];
}

/** Those in the source's `{@ … }` comments, and then the given ones. */
export function allPredicates(program: FlowProgram, sources: PredicateSources = {}): Predicate[] {
  return [...annotatedPredicates(program), ...givenPredicates(program, sources)];
}
