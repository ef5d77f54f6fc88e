/** The program with its predicates written in Pascal, so that any compiler's build of it checks them. */

import { instrument as instrumentFlow } from '../analysis/predicates/instrument/instrument.ts';
import { UsageError } from '../base/errors.ts';
import type { Bytes } from '../base/source.ts';
import { withMarkOf } from '../base/text/encoding.ts';
import { allPredicates, type PredicateSources } from './predicates.ts';
import { flowOf, type Program } from './program.ts';

export function instrument(program: Program, sources?: PredicateSources): Bytes {
  const flow = flowOf(program);
  const predicates = allPredicates(flow, sources);
  if (predicates.length === 0) {
    throw new UsageError('there is no predicate to write: give --detect or --predicates, or put {@ … } in the source');
  }
  return withMarkOf(flow.checked.files[0], instrumentFlow(flow, predicates));
}
