/** The two searches that every kind of shrinking makes. Each `attempt` keeps its change if the input still fails. */

import type { Work } from '../../base/work.ts';

/** Tries to delete stretches, from halves down to single elements, as delta debugging does (Zeller and Hildebrandt, 2002). */
export function* deleteStretches(
  length: () => number,
  attempt: (from: number, to: number) => Work<boolean>,
): Work<void> {
  for (let size = Math.ceil(length() / 2); size >= 1; size = size === 1 ? 0 : Math.ceil(Math.min(size, length()) / 2)) {
    for (let to = length(); to > 0; to = Math.min(to - size, length())) yield* attempt(Math.max(to - size, 0), to);
  }
}

/** Looks for the whole number nearest to `goal` that is accepted: first close to the goal, and then by halving. */
export function* approach(value: number, goal: number, attempt: (value: number) => Work<boolean>): Work<void> {
  const direction = Math.sign(value - goal);
  let [refused, accepted] = [-1, Math.abs(value - goal)];
  for (let distance = 0; distance < accepted; distance = distance < 3 ? distance + 1 : distance * 3) {
    if (yield* attempt(goal + direction * distance)) accepted = distance;
    else refused = distance;
  }
  for (
    let middle = Math.floor((refused + accepted) / 2);
    middle > refused && middle < accepted;
    middle = Math.floor((refused + accepted) / 2)
  ) {
    if (yield* attempt(goal + direction * middle)) accepted = middle;
    else refused = middle;
  }
}
