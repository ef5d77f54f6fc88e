/**
 * The program's bytes, and what is known about each: whether it was ever assigned, whether it changed since the last
 * snapshot, and whether a probe watches it. Every write is announced before it happens.
 */

import type { Bytes } from '../../base/source.ts';
import { Fault } from '../../language/values/fault.ts';
import type { Integer } from '../../language/values/value.ts';
import { CREATE, type DetailedLog, READ, WRITE } from '../detailed-log.ts';
import type { AddressRange } from '../position.ts';
import { Cell, readRarerCell, writeRarerCell } from './cell.ts';

/** These are enumerations because the bundler writes their values into the code, as it does not for constants. */
export enum Geometry {
  CardBits = 6,
  CardSize = 64,
  PageBits = 12,
  PageSize = 4096,
  /** The first page is the allocator's, so no pointer that is nil, or close to nil, is valid. */
  FirstAddress = PageSize,
}

export const CARDS_IN_PAGE = Geometry.PageSize / Geometry.CardSize;

/** The flags of a card. A store into one that is `Written` and no more has nothing to announce. */
export enum Card {
  Written = 1,
  Watched = 2,
  /** It was cleared for a large frame, and has not been written since. */
  Blank = 4,
}

export enum PageState {
  /** All zero and unassigned, and the operating system has not had to supply it. */
  Untouched = 0,
  Saved = 1,
  Dirty = 2,
  /** Dirty too, but all its cards are blank. */
  Blank = 4,
}

export function strayAddress(): Fault {
  return new Fault(216, "an address is outside the program's memory: a pointer, or what it points to, was overwritten");
}

const INITIAL_SIZE = 256 * 1024;

/** An operation on more bytes than this counts as more work than one node. */
export const BULK_BYTES = 4096;
export const BYTES_IN_NODE_OF_WORK = 32;
/** To look through a large frame for what to clear costs as much as to write one byte in this many. */
export const SEARCH_DISCOUNT = 128;

/** The arrays of a `Memory`. They may lie in one buffer, which is how compiled code shares them. */
export interface Regions {
  readonly bytes: Buffer;
  /** A bit for each byte: set once it has been assigned. */
  readonly shadow: Uint8Array;
  readonly cards: Uint8Array;
  readonly pageStates: Uint8Array;
}

export function freshRegions(size: number): Regions {
  return {
    bytes: Buffer.from(new ArrayBuffer(size)),
    shadow: new Uint8Array(size >> 3),
    cards: new Uint8Array(size >> Geometry.CardBits),
    pageStates: new Uint8Array(size >> Geometry.PageBits),
  };
}

export class Memory implements Regions {
  bytes: Buffer;
  shadow: Uint8Array;
  cards: Uint8Array;
  pageStates: Uint8Array;
  view: DataView;
  /** For aligned words. It is quicker than the view, but does not check an address. */
  words: Int32Array;
  /** Gives the regions for a larger size. If they start where the present ones do, nothing is copied. */
  provide: (size: number) => Regions = freshRegions;
  /** Set if compiled code, which keeps no list, may have made pages dirty. */
  hasUnlistedPages = false;
  /** Counts the times that the cards have been cleared. */
  epoch = 0;
  private cardView: DataView;
  private readonly listedPages: number[] = [];
  log: DetailedLog | undefined = undefined;
  /** The work of the operations on many bytes, in nodes. */
  bulkWork = 0;
  /** Called before a write into a card that is watched. */
  onWatchedWrite: (address: number, size: number) => void = () => {};

  constructor() {
    ({
      bytes: this.bytes,
      shadow: this.shadow,
      cards: this.cards,
      pageStates: this.pageStates,
    } = freshRegions(INITIAL_SIZE));
    this.view = new DataView(this.bytes.buffer);
    this.words = new Int32Array(this.bytes.buffer);
    this.cardView = new DataView(this.cards.buffer);
  }

  get dirtyPages(): readonly number[] {
    const { pageStates, listedPages } = this;
    if (!this.hasUnlistedPages) return listedPages;
    listedPages.length = 0;
    for (let page = 0; page < pageStates.length; page++)
      if (pageStates[page] >= PageState.Dirty) listedPages.push(page);
    this.hasUnlistedPages = false;
    return listedPages;
  }

  /** Every dirty page has been saved or restored. */
  beginEpoch(): void {
    this.listedPages.length = 0;
    this.epoch++;
  }

  setLog(log: DetailedLog | undefined): void {
    this.log = log;
  }

  /** Makes the addresses below `end` exist. The arrays may be replaced, so none is kept across an allocation. */
  ensure(end: number): void {
    if (end + Geometry.PageSize <= this.bytes.length) return;
    const size = Math.min(2 ** Math.ceil(Math.log2(end + Geometry.PageSize)), 2 ** 31 - Geometry.PageSize);
    this.moveTo(this.provide(size));
  }

  moveTo({ bytes, shadow, cards, pageStates }: Regions): void {
    if (bytes.buffer !== this.bytes.buffer) {
      this.pageStates.forEach((state, page) => {
        if (state === PageState.Untouched) return;
        const start = page << Geometry.PageBits;
        this.bytes.copy(bytes, start, start, start + Geometry.PageSize);
        shadow.set(this.shadow.subarray(start >> 3, (start + Geometry.PageSize) >> 3), start >> 3);
      });
      cards.set(this.cards);
      pageStates.set(this.pageStates);
    }
    Object.assign(this, { bytes, shadow, cards, pageStates });
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
    this.cardView = new DataView(cards.buffer, cards.byteOffset, cards.length);
  }

  isAssigned(address: number): boolean {
    return ((this.shadow[address >> 3] >> (address & 7)) & 1) !== 0;
  }

  isAnyAssigned(address: number, size: number): boolean {
    for (let at = address; at < address + size; at++) {
      if (this.shadow[at >> 3] === 0) at |= 7;
      else if (this.isAssigned(at)) return true;
    }
    return false;
  }

  /** Counts the work of reading, writing or comparing this many bytes. */
  meter(size: number): void {
    if (size > BULK_BYTES) this.bulkWork += Math.floor(size / BYTES_IN_NODE_OF_WORK);
  }

  noteRead(address: number, size: number): void {
    this.meter(size);
    this.log?.add(READ, address, size);
  }

  /** Announces a write of the program's, and counts the bytes as assigned. */
  willAssign(address: number, size: number): void {
    this.announce(address, size);
    this.markAssigned(address, size);
  }

  /** `willAssign` for 1, 2, 4 or 8 bytes. */
  willAssignCell(address: number, size: number): void {
    if ((address & (size - 1)) !== 0 || this.cards[address >> Geometry.CardBits] !== Card.Written) {
      this.willAssign(address, size);
      return;
    }
    this.shadow[address >> 3] |= ((1 << size) - 1) << (address & 7);
    if (this.log !== undefined) this.log.add(WRITE, address, size);
  }

  /** The common cells come first, and the rest are apart, so that V8 can inline this into a handler. */
  readCell(address: number, cell: Cell): Integer {
    const { view } = this;
    if (cell === Cell.Int32) return view.getInt32(address, true);
    if (cell === Cell.Int16) return view.getInt16(address, true);
    if (cell === Cell.Uint8) return view.getUint8(address);
    const low = (cell & ~Cell.UnsignedBit) === Cell.Int64 ? view.getInt32(address, true) : -1;
    return low >= 0 && view.getInt32(address + 4, true) === 0 ? low : readRarerCell(view, address, cell);
  }

  storeCell(address: number, cell: Cell, value: Integer): void {
    this.willAssignCell(address, cell & Cell.SizeBits);
    const { view } = this;
    if (cell === Cell.Int32) view.setInt32(address, value as number, true);
    else if (cell === Cell.Int16) view.setInt16(address, value as number, true);
    else if (cell === Cell.Uint8) view.setUint8(address, value as number);
    else writeRarerCell(view, address, cell, value);
  }

  /** Announces a write that the program cannot see, such as of a reference count. Gives the flags of its cards. */
  willChange(address: number, size: number): number {
    let flags = 0;
    const last = (address + size - 1) >> Geometry.CardBits;
    const first = address >> Geometry.CardBits;
    for (let card = size > BULK_BYTES ? this.skipWritten(first, last) : first; card <= last; card++) {
      flags |= this.cards[card];
      if ((this.cards[card] & ~Card.Watched) !== Card.Written) this.markWritten(card);
    }
    return flags;
  }

  /** Stores a word of the runtime's own. */
  poke(address: number, word: number): void {
    if (this.cards[address >> Geometry.CardBits] !== Card.Written) this.willChange(address, 4);
    this.view.setInt32(address, word, true);
  }

  peek(address: number): number {
    return this.view.getInt32(address, true);
  }

  /** Makes a new frame or block: zero and unassigned. Its address and size are multiples of 8. */
  create(address: number, size: number): void {
    this.meter(size);
    this.log?.add(CREATE, address, size);
    const end = address + size;
    if (size > 256) {
      this.clearPages(address, end);
      return;
    }
    const { words, shadow, cards } = this;
    for (let at = address; at < end; at += 8) {
      if (cards[at >> Geometry.CardBits] !== Card.Written) this.willChange(at, 8);
      words[at >> 2] = 0;
      words[(at >> 2) + 1] = 0;
      shadow[at >> 3] = 0;
    }
  }

  /** `create` for a large frame, which the last call may have left mostly blank. */
  createLarge(address: number, size: number): void {
    this.meter(Math.floor(size / SEARCH_DISCOUNT));
    this.log?.add(CREATE, address, size);
    for (const [start, end] of this.clearPages(address, address + size)) {
      const [first, limit] = [Math.ceil(start / Geometry.PageSize), end >> Geometry.PageBits];
      this.pageStates.fill(PageState.Blank, first, limit);
      for (let card = first * CARDS_IN_PAGE; card < limit * CARDS_IN_PAGE; card++) this.cards[card] |= Card.Blank;
    }
  }

  /** Assigns a pattern, over and over. Zeroes cost no memory in pages that were never touched. */
  fill(address: number, size: number, pattern: Bytes): void {
    if (size === 0) return;
    const touched =
      pattern === '\0' && size > Geometry.PageSize ? this.touchedParts(address, address + size) : undefined;
    this.willAssign(address, size);
    if (touched) for (const [start, end] of touched) this.bytes.fill(0, start, end);
    else this.bytes.fill(pattern.length === 1 ? pattern.charCodeAt(0) : pattern, address, address + size, 'latin1');
  }

  /** Copies bytes, which may overlap. They count as assigned if `assigned` says so, or else if they did. */
  copy(from: number, to: number, size: number, assigned: boolean): void {
    if (size === 0) return;
    this.noteRead(from, size);
    this.announce(to, size);
    this.moveBytes(from, to, size);
    if (assigned) this.markAssigned(to, size);
    else this.copyShadow(from, to, size);
  }

  /** The write has been announced. For a few bytes, a loop beats the call into V8's native code. */
  moveBytes(from: number, to: number, size: number): void {
    const { bytes } = this;
    if (size > 24 || (to > from && to < from + size)) bytes.copyWithin(to, from, from + size);
    else for (let index = 0; index < size; index++) bytes[to + index] = bytes[from + index];
  }

  markAssigned(address: number, size: number): void {
    const end = address + size;
    const first = address >> 3;
    const last = end >> 3;
    const head = 0xff << (address & 7);
    const tail = (1 << (end & 7)) - 1;
    if (first === last) {
      this.shadow[first] |= head & tail;
      return;
    }
    this.shadow[first] |= head;
    if (last - first > 32) this.shadow.fill(0xff, first + 1, last);
    else for (let group = first + 1; group < last; group++) this.shadow[group] = 0xff;
    this.shadow[last] |= tail;
  }

  setWatched({ address, size }: AddressRange, watched: boolean): void {
    const last = Math.min((address + size - 1) >> Geometry.CardBits, this.cards.length - 1);
    for (let card = address >> Geometry.CardBits; card <= last; card++) {
      this.cards[card] = watched ? this.cards[card] | Card.Watched : this.cards[card] & ~Card.Watched;
    }
  }

  private announce(address: number, size: number): void {
    this.meter(size);
    this.log?.add(WRITE, address, size);
    if ((this.willChange(address, size) & Card.Watched) !== 0) this.onWatchedWrite(address, size);
  }

  /** Passes over cards that have nothing to announce, four at a time, and stops at `last` or before. */
  private skipWritten(first: number, last: number): number {
    const { cardView } = this;
    const end = Math.min(last, this.cards.length) - 4;
    let card = first;
    while (card >= 0 && card <= end && cardView.getInt32(card) === Card.Written * 0x01010101) card += 4;
    return card;
  }

  private markWritten(card: number): void {
    if (this.cards[card] === undefined) throw strayAddress();
    this.cards[card] = (this.cards[card] & Card.Watched) | Card.Written;
    const page = card >> (Geometry.PageBits - Geometry.CardBits);
    if (this.pageStates[page] < PageState.Dirty) this.listedPages.push(page);
    this.pageStates[page] = PageState.Dirty;
  }

  /** Gives the parts that needed it. */
  private clearPages(address: number, limit: number): [number, number][] {
    const parts = this.touchedParts(address, limit);
    for (const [start, end] of parts) {
      this.willChange(start, end - start);
      this.bytes.fill(0, start, end);
      this.shadow.fill(0, start >> 3, end >> 3);
    }
    return parts;
  }

  private touchedParts(address: number, end: number): [number, number][] {
    const parts: [number, number][] = [];
    for (let start = address, stop = 0; start < end; start = stop) {
      stop = Math.min((start | (Geometry.PageSize - 1)) + 1, end);
      if ((this.pageStates[start >> Geometry.PageBits] & ~PageState.Blank) === PageState.Untouched) continue;
      if (parts.at(-1)?.[1] === start) parts[parts.length - 1][1] = stop;
      else parts.push([start, stop]);
    }
    return parts;
  }

  private copyShadow(from: number, to: number, size: number): void {
    const { shadow } = this;
    if (((from | to) & 7) === 0 && size > 64) {
      const [whole, tail] = [size >> 3, (1 << (size & 7)) - 1];
      const last = shadow[(from >> 3) + whole] & tail;
      shadow.copyWithin(to >> 3, from >> 3, (from >> 3) + whole);
      shadow[(to >> 3) + whole] = (shadow[(to >> 3) + whole] & ~tail) | last;
    } else if (this.isAllAssigned(from, size)) {
      this.markAssigned(to, size);
    } else {
      for (let done = 0; done < size; done++) {
        const offset = to <= from ? done : size - 1 - done;
        const bit = 1 << ((to + offset) & 7);
        if (this.isAssigned(from + offset)) shadow[(to + offset) >> 3] |= bit;
        else shadow[(to + offset) >> 3] &= ~bit;
      }
    }
  }

  private isAllAssigned(address: number, size: number): boolean {
    for (let at = address; at < address + size; at++) {
      if (this.shadow[at >> 3] === 0xff) at |= 7;
      else if (!this.isAssigned(at)) return false;
    }
    return true;
  }
}
