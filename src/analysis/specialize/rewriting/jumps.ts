/** The jumps that tie a statement to its place. */

import type { Span } from '../../../base/source.ts';
import type { FlowProgram, Site } from '../../../language/flow/graph.ts';
import type { CheckedProgram, Label } from '../../../language/semantics/symbols.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { statementParents } from '../../../language/syntax/walk.ts';

export interface Jump {
  readonly goto: syntax.GotoStatement;
  readonly target: syntax.LabeledStatement;
}

const LOOPS = new Set(['while', 'repeat', 'for', 'forIn']);

export function jumpsOf({ parsed, meanings }: CheckedProgram): Jump[] {
  const gotos: syntax.GotoStatement[] = [];
  const targets = new Map<Label | undefined, syntax.LabeledStatement>();
  const labelOf = (name: syntax.Identifier): Label | undefined => {
    const meaning = meanings.get(name);
    return meaning?.kind === 'label' ? meaning.label : undefined;
  };
  for (const node of statementParents(parsed[0].tree).keys()) {
    if (node.kind === 'goto') gotos.push(node);
    if (node.kind === 'labeled') targets.set(labelOf(node.label), node);
  }
  return gotos.map((goto) => ({ goto, target: targets.get(labelOf(goto.label)) as syntax.LabeledStatement }));
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.file === inner.file && outer.start <= inner.start && inner.end <= outer.end;
}

/** The structured statements that hold a label in use, and those of them that a `goto` enters from outside. */
export function sitesAroundLabels({ checked, sites }: FlowProgram): { holding: Set<Site>; entered: Set<Site> } {
  const [holding, entered] = [new Set<Site>(), new Set<Site>()];
  const jumps = jumpsOf(checked);
  if (jumps.length === 0) return { holding, entered };
  const siteOf = new Map<syntax.Node, Site>(sites.map((site) => [site.statement.syntax, site]));
  const parents = statementParents(checked.parsed[0].tree);
  for (const { goto, target } of jumps) {
    for (let outer = parents.get(target); outer; outer = parents.get(outer)) {
      const site = siteOf.get(outer);
      if (site) holding.add(site);
      if (site && !contains(outer.span, goto.span)) entered.add(site);
    }
  }
  return { holding, entered };
}

/** The `repeat` loops that a `break` or a `continue` among the sites belongs to. */
export function repeatsWithJumps(sites: readonly Site[]): Site[] {
  return sites.flatMap((site) => {
    if (site.statement.kind !== 'break' && site.statement.kind !== 'continue') return [];
    let loop = site.enclosing;
    while (loop && !LOOPS.has(loop.statement.kind)) loop = loop.enclosing;
    return loop?.statement.kind === 'repeat' ? [loop] : [];
  });
}
