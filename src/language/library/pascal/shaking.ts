/**
 * Tree shaking: a program pays only for the library code that it uses. A declaration, a member or a body is kept if
 * the program, or something already kept, mentions its name. What is left is compiled as any other unit.
 */

import type { SourceFile } from '../../../base/source.ts';
import { sourceFile } from '../../../base/text/encoding.ts';
import { LIST } from '../../syntax/words.ts';
import { ALWAYS_KEPT, IMPLIED } from './implied.ts';
import { type Outline, type Piece, wordsOf } from './outline.ts';
import { outlineOfUnit, PASCAL_UNIT_NAMES } from './outlines.ts';

const outlines = new Map<string, Outline>();
/** The file last made of each unit. A recompilation gets the same one, and so its syntax tree. */
const lastFiles = new Map<string, SourceFile>();

function outline(key: string): Outline | undefined {
  if (PASCAL_UNIT_NAMES.has(key) && !outlines.has(key)) outlines.set(key, outlineOfUnit(key));
  return outlines.get(key);
}

/** Whether a unit's Pascal part declares a lower-case name. */
export function declaresInPascal(unit: string, key: string): boolean {
  return outline(unit)?.interface.some(({ names, owner }) => !owner && names.includes(key)) ?? false;
}

/** Whether a type of the library has a member, whether or not it was kept. */
export function hasMemberInPascal(type: string, key: string): boolean {
  const owner = type.toLowerCase().replace(/<.*/, '');
  return [...outlines.values()].some((unit) =>
    unit.interface.some((it) => it.owner === owner && it.names.includes(key)),
  );
}

/** The given units and all that their Pascal parts use, each after those that it uses. */
export function withUsedUnits(keys: Iterable<string>, found: Set<string> = new Set()): Set<string> {
  for (const key of keys) {
    if (!found.has(key)) withUsedUnits(outline(key)?.uses ?? [], found).add(key);
  }
  return found;
}

/** What a program with these words needs of each unit. A unit of which it needs nothing is left out. */
export function shake(units: Iterable<string>, words: Iterable<string>): Map<string, SourceFile> {
  const used = [...units].flatMap((key) =>
    PASCAL_UNIT_NAMES.has(key) ? [[key, outline(key) as Outline] as const] : [],
  );
  const kept = neededPieces(
    used.flatMap(([, unit]) => [...unit.interface, ...unit.implementation]),
    words,
  );
  const files = new Map<string, SourceFile>();
  for (const [key, unit] of used) {
    const [declared, implemented] = [unit.interface, unit.implementation].map((part) =>
      join(part.filter((piece) => kept.has(piece))),
    );
    if (declared === '') continue;
    const uses = unit.uses.length > 0 ? `uses ${unit.uses.join(', ')};\n` : '';
    const text = `${unit.heading}${uses}${declared}implementation\n${implemented}end.\n`;
    if (lastFiles.get(key)?.text !== text) lastFiles.set(key, { ...sourceFile(`<${key}>`, text), isLibrary: true });
    files.set(key, lastFiles.get(key) as SourceFile);
  }
  return files;
}

function neededPieces(pieces: readonly Piece[], words: Iterable<string>): Set<Piece> {
  const mentioned = new Set<string>();
  /** By word, the pieces to look at again once it is mentioned. */
  const waiting = new Map<string, Piece[]>();
  const pending = [...pieces];
  const mention = (word: string): void => {
    if (mentioned.has(word)) return;
    mentioned.add(word);
    pending.push(...(waiting.get(word) ?? []));
    IMPLIED.get(word)?.forEach(mention);
  };
  const wait = (word: string, piece: Piece): unknown => waiting.get(word)?.push(piece) ?? waiting.set(word, [piece]);
  [...ALWAYS_KEPT, ...words].forEach(mention);
  const kept = new Set<Piece>();
  for (let piece = pending.pop(); piece; piece = pending.pop()) {
    const { names, owner } = piece;
    if (owner && !mentioned.has(owner)) wait(owner, piece);
    else if (piece.takesList && !mentioned.has(LIST)) wait(LIST, piece);
    else if (names.length > 0 && !names.some((name) => mentioned.has(name)))
      for (const name of names) wait(name, piece);
    else if (!kept.has(piece)) {
      kept.add(piece);
      wordsOf(piece.text).forEach(mention);
    }
  }
  return kept;
}

function join(pieces: readonly Piece[]): string {
  return pieces
    .map(({ text, section }, at) => (section && section !== pieces[at - 1]?.section ? `${section}\n${text}` : text))
    .join('');
}
