/** Finds Pascal's traps in a program. */

import type { FlowProgram } from '../../flow/graph.ts';
import type { Trap } from './trap.ts';

export function findTraps({ sites }: FlowProgram): Trap[] {
  return sites.flatMap((site) => {
    const { syntax } = site.statement;
    const body = syntax.kind === 'if' ? !syntax.elseBranch && syntax.thenBranch : 'body' in syntax && syntax.body;
    if (!body || body.kind !== 'empty') return [];
    const message = 'the ; ends this statement, so it controls nothing; remove the ;';
    return { kind: 'stray-semicolon', span: site.span, message, sites: [site] };
  });
}
