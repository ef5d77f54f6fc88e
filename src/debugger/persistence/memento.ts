/** What the user has set up, as plain data that outlasts a reload and the process, with the text that it was set on. */

import { dirname, relative } from 'node:path';
import type { Bytes } from '../../base/source.ts';
import type { FlowProgram } from '../../language/flow/graph.ts';
import type { BreakpointRecord } from '../breakpoints/record.ts';
import type { PredicateRecord } from '../predicates/record.ts';
import type { SourceLine } from '../views/position.ts';
import type { WatchRecord } from '../watches.ts';
import { LineMap } from './line-map.ts';

export interface SavedSource {
  /** The path that the records name, which depends on where pdbg was started. */
  readonly path: string;
  /** The path from the program's folder, which does not. It is empty for the program's own file. */
  readonly key: string;
  readonly text: Bytes;
}

export interface Memento {
  readonly sources: readonly SavedSource[];
  readonly breakpoints: readonly BreakpointRecord[];
  readonly watches: readonly WatchRecord[];
  readonly predicates: readonly PredicateRecord[];
}

export type Follower = (place: SourceLine) => { readonly place: SourceLine; readonly gone: boolean };

export function sourcesOf({ checked: { files } }: FlowProgram): SavedSource[] {
  const folder = dirname(files[0].path);
  return files.map(({ path, text }, index) => ({ path, key: index === 0 ? '' : relative(folder, path), text }));
}

/** Maps each line of the saved sources to where it is in the edited program. */
export function follower(before: readonly SavedSource[], now: FlowProgram): Follower {
  return followerBetween(before, sourcesOf(now));
}

function followerBetween(before: readonly SavedSource[], after: readonly SavedSource[]): Follower {
  const maps = new Map<string, LineMap>();
  return (place) => {
    const old = before.find(({ path }) => path === place.file);
    const present = after.find(({ key }) => key === old?.key);
    if (!old || !present) return { place, gone: true };
    const map = maps.get(old.key) ?? new LineMap(old.text, present.text);
    maps.set(old.key, map);
    const { line, gone } = map.follow(place.line);
    return { place: { file: present.path, line }, gone };
  };
}

/** The memento with its lines moved. What has lost its statement is kept, but disabled, and named in `lost`. */
export function followEdits(memento: Memento, now: FlowProgram): { memento: Memento; lost: string[] } {
  return followSources(memento, sourcesOf(now));
}

export function followSources(memento: Memento, sources: readonly SavedSource[]): { memento: Memento; lost: string[] } {
  const follow = followerBetween(memento.sources, sources);
  const lost: string[] = [];
  const moved = (noun: string, id: number, at: SourceLine, enabled: boolean): { at: SourceLine; enabled: boolean } => {
    const { place, gone } = follow(at);
    if (gone && enabled) lost.push(`${noun} ${id} is disabled: its statement, on line ${at.line}, is gone`);
    return { at: place, enabled: enabled && !gone };
  };
  const breakpoints = memento.breakpoints.map((record) => {
    if (record.place.kind !== 'line') return record;
    const { at, enabled } = moved('breakpoint', record.id, record.place, record.enabled);
    return { ...record, place: { ...record.place, ...at }, enabled };
  });
  const predicates = memento.predicates.map((record) => {
    if (!record.place || record.origin === 'comment') return record;
    const { at, enabled } = moved('predicate', record.id, record.place, record.enabled);
    return { ...record, place: { ...record.place, ...at }, enabled };
  });
  return { memento: { ...memento, sources, breakpoints, predicates }, lost };
}
