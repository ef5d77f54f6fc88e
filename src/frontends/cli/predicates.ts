/** The predicates that a command line gives. */

import { givenPredicates as resolve } from '../../api/predicates.ts';
import { readPredicates } from './loading.ts';
import type { PredicateOptions } from './options.ts';

export function givenPredicates(program: Parameters<typeof resolve>[0], options: PredicateOptions) {
  return resolve(program, readPredicates(options));
}
