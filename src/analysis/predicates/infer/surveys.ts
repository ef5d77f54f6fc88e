/** Chooses the places to look at: each loop's passes and its end, and the statements that compute something. */

import type { Site } from '../../../language/flow/graph.ts';
import { isStep } from '../../../language/flow/location.ts';
import { isLoopHeading, isWithin, structureOf } from '../../../language/flow/structure.ts';
import { placementOf } from '../placement.ts';
import { arraySurvey } from './arrays.ts';
import { invariantSurvey } from './invariants.ts';
import { accumulatorSurvey, progressionSurvey } from './progressions.ts';
import { assignmentSurvey, exitSurvey, guardSurvey } from './statements.ts';
import type { Setting, Survey } from './survey.ts';

/** A loop's sites, in source order, and the one at which its passes are counted. */
interface Region {
  readonly head: Site;
  readonly sites: readonly Site[];
}

function regionsOf({ program }: Setting): Region[] {
  const written = program.sites.filter(isLoopHeading).map((head) => ({
    head,
    sites: program.graphs[head.routine.id].sites.filter((site) => isWithin(site, head)),
  }));
  const jumped = structureOf(program).forest.loops.flatMap(({ nodes }) => {
    const sites = [...new Set([...nodes].flatMap(({ site }) => site ?? []))];
    const isOfGotos = sites.length > 0 && placementOf(program, sites[0], 'at', 'zenka').loop?.heading === undefined;
    return isOfGotos ? [{ head: sites[0], sites }] : [];
  });
  return [...written, ...jumped];
}

/** Before a `for`'s first test its counter has no value yet, so its invariants are checked at the top of its body. */
function invariantSiteOf({ head, sites }: Region): Site | undefined {
  if (head.statement.kind !== 'for' && head.statement.kind !== 'forIn') return head;
  const first = sites.find((site) => site !== head);
  return first && !isLoopHeading(first) ? first : undefined;
}

/** With `at`, only that statement is looked at. */
export function surveysOf(setting: Setting, at?: Site): Survey[] {
  const { program } = setting;
  const regions = regionsOf(setting).sort((a, b) => a.sites.length - b.sites.length);
  const regionOf = new Map(regions.toReversed().flatMap(({ sites }) => sites.map((site) => [site, sites] as const)));
  const isChosen = (site?: Site): site is Site => site !== undefined && isStep(site) && (!at || site === at);
  const ofLoops = regions.flatMap((region) => {
    const { head, sites } = region;
    const asked = at && regionOf.get(at) === sites ? at : undefined;
    const [counted, held] = [asked ?? head, asked && asked !== head ? asked : invariantSiteOf(region)];
    return [
      isChosen(counted) && progressionSurvey(setting, placementOf(program, counted, 'at', 'loop'), sites),
      isChosen(held) && invariantSurvey(setting, placementOf(program, held, 'at', 'zenka'), sites),
      isChosen(head) && isLoopHeading(head) && arraySurvey(setting, head, sites),
      isChosen(head) && isLoopHeading(head) && exitSurvey(setting, head, sites),
    ];
  });
  const ofStatements = program.sites.filter(isChosen).flatMap((site) => {
    const region = regionOf.get(site) ?? [];
    return [accumulatorSurvey, assignmentSurvey, guardSurvey].map((survey) => survey(setting, site, region));
  });
  return [...ofLoops, ...ofStatements].flatMap((survey) => survey || []);
}
