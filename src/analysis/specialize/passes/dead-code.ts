/**
 * Removes dead assignments, inputs, calls and declarations (Sato, §2.3). What stays is the executable slice of all that
 * can be seen from outside: output and other effects, faults, and loops and recursions that may not end.
 */

import type { Work } from '../../../base/work.ts';
import type { FlowNode, Site } from '../../../language/flow/graph.ts';
import { SEED } from '../../../language/library/program.ts';
import type { Variable } from '../../../language/semantics/symbols.ts';
import type { SourceEditor } from '../../../language/syntax/edit.ts';
import { buildGraph } from '../../dependence/build.ts';
import { executableClosure, statementsOf } from '../../slice/executable.ts';
import { runsAsWritten } from '../../slice/standalone.ts';
import { removeUnusedDeclarations } from '../../slice/unused-declarations.ts';
import { headerOf } from '../analysis/facts.ts';
import type { Draft } from '../draft.ts';
import { sitesAroundLabels } from '../rewriting/jumps.ts';
import { prune } from '../rewriting/pruner.ts';

export function* removeDeadCode(draft: Draft, editor: SourceEditor): Work<void> {
  const { program } = draft;
  const { checked } = program;
  const essential = essentialSites(draft);
  yield;
  const graph = yield* buildGraph(program);
  const seeds = statementsOf(graph, new Map([...essential].map((site) => [site, 0])));
  const sites = yield* executableClosure(graph, seeds, (it) => runsAsWritten(checked, it));
  const kept = new Set([...sites.keys()].map(({ statement }) => statement.syntax));
  const removed = prune(checked, { kept }, editor);
  yield;
  removeUnusedDeclarations(checked, editor, removed);
}

function essentialSites({ program, facts }: Draft): Set<Site> {
  const { holding } = sitesAroundLabels(program);
  const isEssential = (node: FlowNode): boolean =>
    facts.essential.has(node) || [...facts.slots.changesOf(node).keys()].some(isLibraryVariable);
  const mayNotEnd = (site: Site): boolean => facts.unbounded.has(headerOf(site) as FlowNode);
  const isIsoCase = ({ statement }: Site): boolean => statement.kind === 'case' && program.checked.mode === 'iso';
  return new Set(
    program.sites.filter(
      (site) =>
        holding.has(site) ||
        (facts.isReached(site) && (site.nodes.some(isEssential) || mayNotEnd(site) || isIsoCase(site))),
    ),
  );
}

/** Such as `ExitCode` and `TextAttr`. The seed and the position in a file matter only to what uses them next. */
function isLibraryVariable({ role, name, type }: Variable): boolean {
  return role === 'library' && type.kind !== 'file' && !SEED.includes(name);
}
