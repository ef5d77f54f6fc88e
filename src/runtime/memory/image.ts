/**
 * Immutable images of memory. An image is a two-level table of pages, and shares with the image before it every page
 * that was not written in between. So each image stands alone, and dropping one frees exactly what only it held.
 */

import type { AddressRange } from '../execution.ts';
import { CARDS_IN_PAGE, Card, Geometry, type Memory, PageState } from './memory.ts';

const SHADOW_IN_PAGE = Geometry.PageSize / 8;
const PAGES_IN_GROUP = 256;
const PAGES_SAMPLED = 32;
/** About what V8 spends on an object and a typed array's header. */
const OVERHEAD = 200;

interface Page {
  /** A number stands for that byte throughout. */
  readonly bytes: Uint8Array | number;
  readonly shadow: Uint8Array | number;
  /** For each card, or for all alike: the time of the first image that was taken after its last write. */
  readonly writtenBy: readonly number[] | number;
}

type Group = readonly (Page | undefined)[];

export type Image = readonly (Group | undefined)[];

export const EMPTY_IMAGE: Image = [];
const UNTOUCHED: Page = { bytes: 0, shadow: 0, writtenBy: 0 };

/** The image of `memory` at `time`. `base` is the one that it was last saved as, or restored from. */
export function saveImage(memory: Memory, base: Image, time: number): Image {
  const image = base.slice() as (Page | undefined)[][];
  for (const page of memory.dirtyPages) {
    const group = Math.floor(page / PAGES_IN_GROUP);
    if (image[group] === base[group]) image[group] = base[group]?.slice() ?? new Array(PAGES_IN_GROUP);
    const start = page << Geometry.PageBits;
    image[group][page % PAGES_IN_GROUP] = {
      bytes: pack(memory.bytes, start, Geometry.PageSize),
      shadow: pack(memory.shadow, start >> 3, SHADOW_IN_PAGE),
      writtenBy: stamp(memory, page, pageOf(base, page), time),
    };
    markSaved(memory, page);
  }
  memory.beginEpoch();
  return image;
}

export function restoreImage(memory: Memory, base: Image, image: Image): void {
  forEachDifference(base, image, (page, contents) => {
    if (memory.pageStates[page] < PageState.Dirty) loadPage(memory, page, contents, pageOf(base, page) ?? UNTOUCHED);
  });
  for (const page of memory.dirtyPages) loadPage(memory, page, pageOf(image, page));
  memory.beginEpoch();
}

/** The bytes that `image` holds and `earlier` does not. */
export function imageBytesBeyond(earlier: Image, image: Image): number {
  let bytes = 8 * image.length;
  image.forEach((group, index) => {
    if (group !== earlier[index]) bytes += 8 * PAGES_IN_GROUP;
  });
  forEachDifference(earlier, image, (_, page) => {
    if (!page) return;
    bytes += OVERHEAD / 2 + (typeof page.writtenBy === 'number' ? 0 : 8 * CARDS_IN_PAGE);
    for (const part of [page.bytes, page.shadow]) bytes += typeof part === 'number' ? 0 : part.length + OVERHEAD;
  });
  return bytes;
}

/** About what saving an image would add. Many dirty pages are sampled, since a `fillchar` makes pages that cost little. */
export function unsavedBytesOf({ dirtyPages, bytes }: Memory): number {
  if (dirtyPages.length < PAGES_SAMPLED ** 2) return dirtyPages.length * Geometry.PageSize;
  let sampled = 0;
  for (let sample = 0; sample < PAGES_SAMPLED; sample++) {
    const page = dirtyPages[Math.floor((sample * dirtyPages.length) / PAGES_SAMPLED)];
    sampled += isUniform(bytes, page << Geometry.PageBits, Geometry.PageSize) ? OVERHEAD : Geometry.PageSize;
  }
  return Math.ceil((sampled * dirtyPages.length) / PAGES_SAMPLED);
}

export function writtenSince(image: Image, { address, size }: AddressRange, time: number): boolean {
  const last = (address + size - 1) >> Geometry.CardBits;
  for (let card = address >> Geometry.CardBits; card <= last; card++) {
    const writtenBy = pageOf(image, Math.floor(card / CARDS_IN_PAGE))?.writtenBy ?? 0;
    if ((typeof writtenBy === 'number' ? writtenBy : writtenBy[card % CARDS_IN_PAGE]) > time) return true;
    if (typeof writtenBy === 'number') card |= CARDS_IN_PAGE - 1;
  }
  return false;
}

function pageOf(image: Image, page: number): Page | undefined {
  return image[Math.floor(page / PAGES_IN_GROUP)]?.[page % PAGES_IN_GROUP];
}

/** Visits each page that the images do not share, with what `to` has for it. */
function forEachDifference(from: Image, to: Image, visit: (page: number, contents: Page | undefined) => void): void {
  for (let group = 0; group < Math.max(from.length, to.length); group++) {
    const [before, after] = [from[group], to[group]];
    if (before === after) continue;
    for (let index = 0; index < PAGES_IN_GROUP; index++) {
      if (before?.[index] !== after?.[index]) visit(group * PAGES_IN_GROUP + index, after?.[index]);
    }
  }
}

function pack(source: Uint8Array, start: number, length: number): Uint8Array | number {
  return isUniform(source, start, length)
    ? source[start]
    : new Uint8Array(source.buffer, source.byteOffset + start, length).slice();
}

function isUniform(source: Uint8Array, start: number, length: number): boolean {
  const words = new Int32Array(source.buffer, source.byteOffset + start, length >> 2);
  const repeated = Math.imul(source[start], 0x01010101);
  for (let index = 0; index < words.length; index++) if (words[index] !== repeated) return false;
  return true;
}

/** Zeroes are not written over zeroes, as that would make the operating system supply pages that nothing has needed. */
function unpack(target: Uint8Array, start: number, length: number, contents: Uint8Array | number): void {
  if (typeof contents !== 'number') target.set(contents, start);
  else if (contents !== 0 || target[start] !== 0 || !isUniform(target, start, length))
    target.fill(contents, start, start + length);
}

function stamp({ cards }: Memory, page: number, previous: Page | undefined, time: number): Page['writtenBy'] {
  const first = page * CARDS_IN_PAGE;
  let written = 0;
  while (written < CARDS_IN_PAGE && (cards[first + written] & Card.Written) !== 0) written++;
  if (written === CARDS_IN_PAGE) return time;
  const earlier = previous?.writtenBy ?? 0;
  const times = typeof earlier === 'number' ? new Array<number>(CARDS_IN_PAGE).fill(earlier) : earlier.slice();
  for (let card = 0; card < CARDS_IN_PAGE; card++) if ((cards[first + card] & Card.Written) !== 0) times[card] = time;
  return times;
}

/** `present` is what the page holds now, if that is known. */
function loadPage(memory: Memory, page: number, contents: Page | undefined, present?: Page): void {
  const start = page << Geometry.PageBits;
  const { bytes, shadow } = contents ?? UNTOUCHED;
  if (bytes !== present?.bytes) unpack(memory.bytes, start, Geometry.PageSize, bytes);
  if (shadow !== present?.shadow) unpack(memory.shadow, start >> 3, SHADOW_IN_PAGE, shadow);
  markSaved(memory, page);
  if (!contents) memory.pageStates[page] = PageState.Untouched;
}

function markSaved({ cards, pageStates }: Memory, page: number): void {
  pageStates[page] = PageState.Saved;
  for (let card = page * CARDS_IN_PAGE; card < (page + 1) * CARDS_IN_PAGE; card++) cards[card] &= Card.Watched;
}
