/** The predicates that a command line gives, after those in the source. */

import { type Predicate, resolvePredicate } from '../../analysis/predicates/predicate.ts';
import { annotatedPredicates, readPredicateFile } from '../../analysis/predicates/predicate-file.ts';
import { typedText } from '../../base/text/encoding.ts';
import type { FlowProgram } from '../../language/flow/graph.ts';
import { readSource } from './loading.ts';
import type { PredicateOptions } from './options.ts';

export function givenPredicates(program: FlowProgram, { detect = [], predicates = [] }: PredicateOptions): Predicate[] {
  const { encoding } = program.checked.files[0];
  return [
    ...predicates.flatMap((path) => readPredicateFile(program, readSource(path))),
    ...detect.map((text) => resolvePredicate(program, typedText(text, encoding, '--detect'))),
  ];
}

export function loadPredicates(program: FlowProgram, options: PredicateOptions): Predicate[] {
  return [...annotatedPredicates(program), ...givenPredicates(program, options)];
}
