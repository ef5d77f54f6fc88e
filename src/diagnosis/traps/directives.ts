/** Directives that fpc ignores, though their writer expects an effect. */

import type { FlowProgram } from '../../language/flow/graph.ts';
import type { Trap } from './trap.ts';

export function ignoredDirectives({ checked }: FlowProgram): Trap[] {
  return checked.parsed.flatMap(({ notices }) =>
    notices.map((notice) => ({ kind: 'ignored-directive', ...notice, sites: [] })),
  );
}
