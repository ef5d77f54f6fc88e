/** The appendix's `simple`: known values are written in, decided branches chosen, and what cannot run is deleted. */

import { textOf } from '../../../base/source.ts';
import { forEachPausing, type Work } from '../../../base/work.ts';
import type { Expression } from '../../../language/semantics/expression.ts';
import type { Statement } from '../../../language/semantics/statement.ts';
import type { SourceEditor } from '../../../language/syntax/edit.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { statementParents } from '../../../language/syntax/walk.ts';
import { isInRanges } from '../analysis/propagation.ts';
import type { Draft } from '../draft.ts';
import { Folder } from '../rewriting/folder.ts';
import { repeatsWithJumps, sitesAroundLabels } from '../rewriting/jumps.ts';
import { KnownValues } from '../rewriting/known-values.ts';
import { prune } from '../rewriting/pruner.ts';

export function* fold(draft: Draft, editor: SourceEditor): Work<void> {
  const { facts, program } = draft;
  const values = new KnownValues(facts);
  const folder = new Folder(program.checked, facts, values, editor);
  const sites = draft.routines.flatMap(({ id }) => program.graphs[id].sites).filter((site) => facts.isReached(site));
  const { entered } = sitesAroundLabels(program);
  const needed = new Set(repeatsWithJumps(sites));
  const inGenerics = program.sites.filter(({ routine, span }) => routine.isSpecialized && !span.file.isLibrary);
  const kept = new Set<syntax.Statement>(inGenerics.map(({ statement }) => statement.syntax));
  const chosen = spareBrackets(draft);
  yield;
  yield* forEachPausing(sites, (site) => {
    const { statement } = site;
    const branch =
      entered.has(site) || needed.has(site) ? undefined : decide(statement, values, program.checked.mode === 'iso');
    if (branch)
      chosen.set(
        statement.syntax,
        branch.map((it) => it.syntax),
      );
    else if (site.kind !== 'on') {
      kept.add(statement.syntax);
      // fpc drops a branch under a constant test, with the label in it.
      if (!entered.has(site)) folder.fold(statement);
    }
  });
  prune(program.checked, { kept, chosen }, editor);
}

/** A `begin … end` that an earlier pass added, and that now holds one simple statement. */
function spareBrackets(draft: Draft): Map<syntax.Statement, readonly syntax.Statement[]> {
  const found = new Map<syntax.Statement, readonly syntax.Statement[]>();
  for (const node of statementParents(draft.program.checked.parsed[0].tree).keys()) {
    if (node.kind !== 'compound' || node.statements.length !== 1) continue;
    const isSimple = ['assignment', 'call-statement'].includes(node.statements[0].kind);
    if (isSimple && !/^end$/i.test(textOf(draft.originOf(node.endKeyword)))) found.set(node, node.statements);
  }
  return found;
}

/** The statements that take the place of one whose test always goes the same way and does nothing else. */
function decide(it: Statement, values: KnownValues, isIso: boolean): readonly Statement[] | undefined {
  const truthOf = (condition: Expression): boolean | undefined => {
    const value = values.scalar(condition);
    return value === undefined ? undefined : value !== 0;
  };
  switch (it.kind) {
    case 'if': {
      const holds = truthOf(it.condition);
      if (holds === undefined) return undefined;
      return holds ? [it.consequent] : it.alternative ? [it.alternative] : [];
    }
    case 'case': {
      const value = values.scalar(it.selector);
      if (value === undefined) return undefined;
      const arm = it.arms.find(({ ranges }) => isInRanges(value, ranges));
      return arm ? [arm.body] : (it.otherwise ?? (isIso ? undefined : []));
    }
    case 'while':
      return truthOf(it.condition) === false ? [] : undefined;
    case 'repeat':
      return truthOf(it.condition) ? it.body : undefined;
    default:
      return undefined;
  }
}
