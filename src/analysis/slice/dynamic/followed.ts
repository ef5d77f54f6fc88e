/** Which dependences a walk over a run follows, arranged by node id to be quick to ask. */

import { isInnerTest } from '../../dependence/value-flow.ts';
import { NOT_WIDENED, type SliceOptions } from '../slice.ts';
import type { ProgramFacts } from './facts.ts';

export interface Followed {
  readonly data: boolean;
  /** Whether the decisions that led to the node are followed. */
  readonly control: readonly boolean[];
  /** Whether its reads that only choose a place are followed, and the files and other resources that it reads. */
  readonly choices: readonly boolean[];
}

export function followedBy({ nodes }: ProgramFacts, { deps, thin, widened = NOT_WIDENED }: SliceOptions): Followed {
  const data = deps !== 'control';
  if (!thin) return { data, control: nodes.map(() => deps !== 'data'), choices: nodes.map(() => data) };
  const control = nodes.map(({ node, controllers }) => {
    if (node.site && widened.ran.has(node.site)) return true;
    return controllers.length > 0 && controllers.every((id) => isInnerTest(nodes[id].node, node));
  });
  return { data, control, choices: nodes.map(({ node: { site } }) => site !== undefined && widened.chose.has(site)) };
}
