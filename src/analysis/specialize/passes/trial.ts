/** A rewriting that copies code is worth keeping only if what is left of the copies is simpler. So it is tried. */

import type { Work } from '../../../base/work.ts';
import type { Site } from '../../../language/flow/graph.ts';
import type { SourceEditor } from '../../../language/syntax/edit.ts';
import type { Draft } from '../draft.ts';

export interface Size {
  readonly statements: number;
  /** How many of them are tests. */
  readonly tests: number;
}

export interface Candidate {
  /** The steps that it copies. */
  readonly sites: readonly Site[];
  apply(editor: SourceEditor): void;
  isSimpler(after: Size, before: Size): boolean;
}

/** All the candidates are tried at once, and each is judged by the statements that come from its own. */
export function* tryOut(
  draft: Draft,
  candidates: readonly Candidate[],
  simplify: (draft: Draft) => Work<Draft>,
): Work<Draft> {
  if (candidates.length === 0) return draft;
  function* applying(chosen: readonly Candidate[]): Work<Draft> {
    const applied = yield* draft.improved((editor) => {
      for (const candidate of chosen) candidate.apply(editor);
    });
    return yield* simplify(applied);
  }
  const trial = yield* applying(candidates);
  const [before, after] = [draft, trial].map(stepsByOrigin);
  const winners = candidates.filter((candidate) => {
    const origins = [...new Set(candidate.sites.map((site) => draft.originalSite(site)))];
    const sizeIn = (steps: typeof before): Size => sizeOf(origins.flatMap((origin) => steps.get(origin) ?? []));
    return candidate.isSimpler(sizeIn(after), sizeIn(before));
  });
  if (winners.length === candidates.length) return trial;
  return winners.length === 0 ? draft : yield* applying(winners);
}

export function sizeOf(steps: readonly Site[]): Size {
  return { statements: steps.length, tests: steps.filter(({ kind }) => kind === 'test').length };
}

function stepsByOrigin(draft: Draft): Map<Site | undefined, Site[]> {
  const steps = new Map<Site | undefined, Site[]>();
  for (const site of draft.steps) {
    const origin = draft.originalSite(site);
    if (!steps.has(origin)) steps.set(origin, []);
    steps.get(origin)?.push(site);
  }
  return steps;
}
