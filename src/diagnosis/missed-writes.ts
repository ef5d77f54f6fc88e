/** Writes that a variable missed: those that a test skipped, or that went to a copy or to a local of the same name. */

import { findStaticSlice } from '../analysis/slice/static.ts';
import type { Work } from '../base/work.ts';
import { addressOperands, effectsOf, evaluatedBy, variableOf } from '../language/flow/effects.ts';
import type { FlowNode, FlowProgram, Site } from '../language/flow/graph.ts';
import { isLoopHeading, structureOf } from '../language/flow/structure.ts';
import type { Place } from '../language/semantics/expression.ts';
import type { Variable } from '../language/semantics/symbols.ts';
import { isInLibrary } from '../runtime/user-frames.ts';
import { goToDetour, isBranching, outcomeOf } from './detours.ts';
import { goBackTo, type Moment, momentAt, type RecordedRun } from './scene.ts';
import type { Question } from './why.ts';

const MOST_OF_A_KIND = 5;

export interface MissedWrite {
  readonly site: Site;
  readonly reason: string;
  /** The write that went astray, or the test that went around it. */
  readonly moment: Moment;
}

function writersOf(program: FlowProgram, variable: Variable): FlowNode[] {
  const nodes = variable.owner ? program.graphs[variable.owner.id].nodes : [];
  return nodes.filter((node) => effectsOf(node).writes.some((place) => variableOf(place) === variable));
}

/** The variables that someone could take for this one, each with what it really is. */
function lookalikesOf(program: FlowProgram, variable: Variable): Map<Variable, string> {
  const lookalikes = new Map<Variable, string>();
  for (const other of program.checked.variables) {
    const isNamesake =
      other !== variable && other.role === 'declared' && other.name.toLowerCase() === variable.name.toLowerCase();
    if (isNamesake && other.owner && !other.owner.span.file.isLibrary)
      lookalikes.set(other, `${other.owner.name}'s own ${other.name}, a local of the same name`);
  }
  for (const node of program.nodes) {
    if (node.kind !== 'call') continue;
    for (const { parameters, name } of structureOf(program).calls.calleesOf(node)) {
      for (const [index, parameter] of parameters.entries()) {
        if (parameter.passing !== 'value' || parameter === variable || variableOf(node.call.args[index]) !== variable)
          continue;
        lookalikes.set(parameter, `a copy: ${name}'s parameter ${parameter.name} has no var`);
      }
    }
  }
  return lookalikes;
}

/** The statements whose write could be the one that the place holds at a site. */
function* reachingWrites({ program, timeline }: RecordedRun, site: Site, place: Place): Work<Site[]> {
  const slicing = findStaticSlice(program, { site, place, onEntry: true }, { deps: 'data', depth: 1 });
  let turn = slicing.next();
  for (; !turn.done; turn = slicing.next()) yield { step: timeline.execution.step };
  const { distances } = turn.value;
  const indices = new Set<Variable | undefined>(
    evaluatedBy(addressOperands(place)).flatMap((it) => variableOf(it) ?? []),
  );
  const writesIt = (node: FlowNode): boolean => node.kind === 'assign' && !indices.has(variableOf(node.target));
  return [...distances.keys()].filter(
    (other) => other !== site && other.kind === 'statement' && !other.span.file.isLibrary && other.nodes.some(writesIt),
  );
}

/** The writes that were missed after time `since`, when the place got its value. It leaves the run where it was. */
export function missedWrites(
  run: RecordedRun,
  question: Extract<Question, { kind: 'value' }>,
  since: number,
): Work<MissedWrite[]> {
  const { program, timeline } = run;
  const { execution } = timeline;
  const { place, time, depth } = question;
  const variable = variableOf(place);

  function hasRun(site: Site): Work<boolean> {
    return timeline.excursion(goBackTo(run, site.nodes));
  }

  function* search(): Work<MissedWrite[]> {
    const found: MissedWrite[] = [];
    yield* timeline.seek({ time });
    const { site: here } = execution.frame(depth).node;
    for (const [lookalike, what] of variable ? [...lookalikesOf(program, variable)].slice(0, MOST_OF_A_KIND) : []) {
      yield* timeline.seek({ time });
      const { site } = (yield* goBackTo(run, writersOf(program, lookalike), undefined, since))
        ? execution.node
        : { site: undefined };
      if (site) found.push({ site, reason: `wrote to ${what}`, moment: yield* momentAt(run, execution.time) });
    }
    for (const site of here ? (yield* reachingWrites(run, here, place)).slice(-MOST_OF_A_KIND) : []) {
      yield* timeline.seek({ time });
      if (!(yield* goToDetour(run, site.nodes, since))) continue;
      const { node } = execution;
      if (!isBranching(node) || !node.site || isInLibrary(node)) continue;
      // A loop that has made its passes has skipped nothing by ending.
      if (isLoopHeading(node.site) && (yield* hasRun(site))) continue;
      const reason = `was skipped, since the test on line ${node.site.line} was ${outcomeOf(run, node)}`;
      found.push({ site, reason, moment: yield* momentAt(run, execution.time) });
    }
    return found;
  }
  return timeline.excursion(search());
}
