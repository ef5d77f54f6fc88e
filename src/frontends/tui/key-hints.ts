/** Which keys matter just now, for the footer and the first page of the help. */

import { bindingOf, FOOTERS, type KeyBinding } from '../commands/keys.ts';
import type { Workbench } from './workbench.ts';

const KEY_SYMBOLS: Record<string, string> = { Up: '↑', Down: '↓', Left: '←', Right: '→' };

/** `s F7`, `↑ k` or `1-9` */
export function keyNames({ keys }: KeyBinding, most: number): string {
  if (keys.length > 3) return `${keys[0]}-${keys.at(-1)}`;
  return keys
    .slice(0, most)
    .map((key) => KEY_SYMBOLS[key] ?? key)
    .join(' ');
}

/** The bindings of some keys, with spaces between. */
export function bindingsOf(keys: string): KeyBinding[] {
  return keys.split(' ').flatMap((key) => bindingOf(key) ?? []);
}

function situation({ session, position, focus, cursor, diagnosis }: Workbench): keyof typeof FOOTERS {
  if (focus !== 'source') return focus === 'picture' ? 'picture' : 'pane';
  if (session.sources.compileErrors().length > 0) return 'broken';
  if (cursor.chosen) return 'variable';
  if (diagnosis === 'symptom' && session.diagnosis.symptom()?.kind === 'slow') return 'slow';
  if (diagnosis) return diagnosis;
  if (position.reason === 'error' || position.reason === 'predicate') return 'failed';
  const slice = session.slices.view();
  if (slice) return slice.alone ? 'alone' : 'slice';
  return position.reason === 'end' ? 'finished' : 'stepping';
}

/** Those that suit the run and the pane with the focus, the most needed first. */
export function keysThatMatter(bench: Workbench): KeyBinding[] {
  return bindingsOf(FOOTERS[situation(bench)]);
}
