/** Counts the passes of a placement as the program runs. Each call of the routine has a count of its own. */

import type { FlowNode, Site } from '../../language/flow/graph.ts';
import { adjacent, compare, constant, use } from '../../language/flow/lowering/synthesis.ts';
import { isNodeWithin, isWithin, loopStatementAt, stepNodesOf } from '../../language/flow/structure.ts';
import type { Variable } from '../../language/semantics/symbols.ts';
import { INT64 } from '../../language/types/standard-types.ts';
import type { Execution, Probe } from '../../runtime/execution.ts';
import type { BeforeProbe, Ledger, Passage } from '../../runtime/probe.ts';
import type { Watch } from './detector.ts';
import { allOf, ledgerVariable, type UsualPass } from './ledger.ts';
import type { Placement } from './placement.ts';

/** Told the number of a pass, from 1, and says whether to stop. */
export type OnPass = (pass: number, depth: number) => boolean;

type Setting = Pick<Watch, 'program' | 'execution' | 'progress'>;

/** The probes of one placement, and what they keep for each depth. */
class Passes {
  readonly counts: number[] = [];
  /** For the end of a whole statement: whether it has begun, and has not been left. */
  readonly isUnderWay: boolean[] = [];
  readonly count = ledgerVariable('passes', INT64);
  readonly underWay = ledgerVariable('underWay', INT64);
  private readonly ledger: Ledger | undefined;

  constructor(
    { progress }: Setting,
    private readonly site: Site,
    private readonly usual: UsualPass | undefined,
  ) {
    this.ledger = progress && usual && this.ledgerWith(usual, progress);
  }

  /** The fields of a probe whose `passage` is this. */
  passing(passage: (node: FlowNode) => Passage | undefined): Pick<BeforeProbe, 'ledger' | 'passage'> {
    return this.ledger ? { ledger: this.ledger, passage } : {};
  }

  setting(variable: Variable, value: number): Passage {
    return { updates: [[variable, constant(value, INT64, this.site.span)]] };
  }

  get usualPass(): Passage | undefined {
    const { usual } = this;
    const { span } = this.site;
    const count = use(this.count, span);
    if (!usual) return undefined;
    const holds = allOf(span, compare(count, '>=', constant(usual.firstPass - 1, INT64, span)), usual.holds);
    return { holds, updates: [[this.count, adjacent(count, '+')], ...(usual.updates ?? [])] };
  }

  /** A count of -1 stands for a state that the variables cannot hold. */
  private ledgerWith(usual: UsualPass, progress: NonNullable<Setting['progress']>): Ledger {
    const { counts, isUnderWay } = this;
    return {
      ...progress,
      routine: this.site.routine,
      variables: [this.count, this.underWay, ...usual.variables],
      standsFor: usual.standsFor,
      load(depth) {
        const count = counts[depth] ?? 0;
        const values = count >= usual.firstPass - 1 ? usual.load(depth) : [];
        return [values ? count : -1, Number(isUnderWay[depth] === true), ...(values ?? [])];
      },
      store(depth, [count, underWay, ...values]) {
        isUnderWay[depth] = underWay !== 0;
        if (count >= 0) counts[depth] = Number(count);
        if (count >= usual.firstPass - 1) usual.store(depth, values);
      },
    };
  }
}

export function passProbes(setting: Setting, placement: Placement, onPass: OnPass, usual?: UsualPass): Probe[] {
  const { program, execution } = setting;
  const { site, moment, loop } = placement;
  const { entry, nodes } = program.graphs[site.routine.id];
  const passes = new Passes(setting, site, usual);
  const { counts, usualPass } = passes;
  const pass = (): boolean => {
    const { depth } = execution;
    counts[depth] = (counts[depth] ?? 0) + 1;
    return onPass(counts[depth], depth);
  };
  const afresh: Probe = {
    kind: 'before',
    nodes: loop?.approaches ?? [entry],
    ...passes.passing(() => passes.setting(passes.count, 0)),
    stops: () => {
      counts[execution.depth] = 0;
      return false;
    },
  };
  const always = { ...passes.passing(() => usualPass), stops: pass };
  switch (moment) {
    case 'start':
      return [{ kind: 'before', nodes: stepNodesOf([site]), ...always }, afresh];
    case 'end':
      // Nothing follows a jump, as nothing would in the source.
      return [{ kind: 'after', sites: site.statement.kind === 'simple' ? [site] : [], ...always }, afresh];
    case 'body': {
      const inside = passes.passing((node) => (node === site.bypass ? {} : usualPass));
      return [
        { kind: 'after', sites: [site], ...inside, stops: () => execution.node !== site.bypass && pass() },
        afresh,
      ];
    }
    case 'end of whole':
      return [...completionProbes(execution, passes, site, nodes, pass), afresh];
  }
}

/** What follows a statement can also be reached without it, or by a jump out of it. Neither completes it. */
function completionProbes(
  execution: Execution,
  passes: Passes,
  heading: Site,
  nodes: readonly FlowNode[],
  pass: () => boolean,
): Probe[] {
  const { isUnderWay, usualPass } = passes;
  const setting = (underWay: boolean, chosen: readonly FlowNode[]): Probe => ({
    kind: 'before',
    nodes: chosen,
    ...passes.passing(() => passes.setting(passes.underWay, Number(underWay))),
    stops: () => {
      isUnderWay[execution.depth] = underWay;
      return false;
    },
  });
  const ifUnderWay = passes.passing(() => ({ ...usualPass, when: use(passes.underWay, heading.span) }));
  const begins = (node: FlowNode): boolean =>
    node.beginsStep && (heading.statement.kind === 'repeat' ? isWithin(node.site, heading) : node.site === heading);
  return [
    {
      kind: 'before',
      nodes: [heading.bypass],
      ...ifUnderWay,
      stops: () => isUnderWay[execution.depth] === true && pass(),
    },
    setting(true, nodes.filter(begins)),
    setting(false, [heading.bypass, ...nodes.filter((node) => abandons(node, heading))]),
  ];
}

function abandons(node: FlowNode, heading: Site): boolean {
  if (node.kind === 'entry') return true;
  if (node.kind === 'catch') return !isNodeWithin(node, heading);
  if (node.kind !== 'jump' || !isWithin(node.site, heading)) return false;
  const kind = node.site?.statement.kind;
  if (kind === 'break' || kind === 'continue') return !isWithin(loopStatementAt(node.site), heading);
  return kind === 'exit' || !isNodeWithin(node.target, heading);
}
