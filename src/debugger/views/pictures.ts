/** The data as structures to draw: lists, trees and arrays; the memory that is lost; and the tree of calls. */

import type { SourceLine } from './position.ts';

/** A variable, or a field of another kind of node, that points at a node. */
export interface PicturePointer {
  readonly name: string;
  /** Absent for a variable that cannot be named from the frame. */
  readonly expression?: string;
  /** It is a variable of a call further out. */
  readonly inCaller: boolean;
  /** It pointed elsewhere at the previous stop. */
  readonly moved: boolean;
}

/** A pointer that leads to no node. */
export type DeadEnd = 'nil' | 'unassigned' | 'disposed' | 'invalid';

export type LinkTarget =
  | { readonly kind: DeadEnd }
  /** A node that is drawn here, as part of this structure. */
  | { readonly kind: 'node'; readonly node: PictureNode }
  /** A node that is drawn elsewhere: `cycle` if the way to this link went through it. */
  | { readonly kind: 'shared' | 'cycle'; readonly id: number; readonly label: string }
  /** A node that the picture had no room for. */
  | { readonly kind: 'more' };

export interface PictureLink {
  /** Such as `next`, or `kids[3]`. */
  readonly name: string;
  readonly expression?: string;
  readonly target: LinkTarget;
  /** The node that it leads to points back, as in a doubly linked list. */
  readonly mutual: boolean;
  readonly changed: boolean;
}

export interface PictureNode {
  /** Its address. */
  readonly id: number;
  /** Its values, in short. */
  readonly label: string;
  readonly type: string;
  /** Its values with their names: `key: 10; count: 2`. */
  readonly fields: string;
  /** Pascal for its first value. */
  readonly expression?: string;
  readonly pointers: readonly PicturePointer[];
  /** To nodes of its own kind. */
  readonly links: readonly PictureLink[];
  /** Links such as `prev` and `parent` that do not simply lead back the way that the picture came. */
  readonly strayLinks: readonly PictureLink[];
  /** It is new since the previous stop, or one of its values has changed. */
  readonly changed: boolean;
}

/** One link, followed so many times. */
export interface Hop {
  readonly link: string;
  readonly count: number;
}

export interface Structure {
  /** The name of the pointer that it is drawn from. It stays the same from stop to stop. */
  readonly key: string;
  /** In a chain no node has two links. */
  readonly shape: 'chain' | 'tree';
  readonly root: PictureNode;
  /** The way from that pointer to `root`, if the structure was opened further on. */
  readonly skipped: readonly Hop[];
}

export interface HeapRequest {
  readonly frame?: number;
  /** The most nodes of one chain, and the most levels of one tree. */
  readonly chainLength: number;
  readonly treeDepth: number;
  /** By key, where to open structures. */
  readonly openedAt?: Readonly<Record<string, readonly Hop[]>>;
}

export interface HeapPicture {
  readonly structures: readonly Structure[];
  /** The frame's pointers that lead to no node. */
  readonly deadEnds: readonly (PicturePointer & { readonly kind: DeadEnd })[];
  /** The labels of nodes that were drawn at the previous stop, are not disposed of, and that no variable leads to now. */
  readonly orphans: readonly string[];
  /** Some pointers were left out, since there are too many. */
  readonly cut: boolean;
}

/** A variable or an expression that indexes an array, with the place that it points at. */
export interface IndexMark {
  readonly name: string;
  /** From the first element. It may lie outside the array. */
  readonly offset: number;
  readonly value: string;
}

export interface ArrayAxis {
  readonly count: number;
  readonly marks: readonly IndexMark[];
  /** The offsets of the first and the last element that are in use, as far as a quick look tells. */
  readonly inUse: readonly [first: number, last: number];
}

export interface ArrayView {
  /** For `cells`, until the position moves. */
  readonly id: number;
  readonly name: string;
  /** It can be named from the frame. */
  readonly isVisible: boolean;
  /** One, or for a matrix its rows and then its columns. */
  readonly axes: readonly ArrayAxis[];
}

export interface ArrayCell {
  /** Its index on each axis, as Pascal. */
  readonly indexes: readonly string[];
  readonly text: string;
  readonly number?: number;
  readonly unassigned: boolean;
  readonly changed: boolean;
}

/** A block that nothing points to, with the lost blocks that only it leads to. */
export interface Leak extends SourceLine {
  /** That of the statement which lost the last pointer. */
  readonly step: number;
  /** For `goToLeak`. */
  readonly time: number;
  /** What the block held, such as `Node 30`. */
  readonly value: string;
  /** How it was lost. */
  readonly cause: string;
  readonly blocks: number;
  readonly bytes: number;
}

export interface LeakReport {
  readonly blocks: number;
  readonly bytes: number;
  /** In the order that they were lost. They may cover only some of the blocks. */
  readonly leaks: readonly Leak[];
}

export interface CallView {
  readonly routine: string;
  /** Their values at entry. */
  readonly arguments: readonly string[];
  /** Present once a function has returned. */
  readonly result?: string;
  /** Its first step. */
  readonly step: number;
  /** 1 for a call that the main program makes. */
  readonly depth: number;
  /** The steps that it took, or has taken so far. */
  readonly steps: number;
  /** `abandoned`: an exception, a `goto` or `halt` ended it. */
  readonly state: 'returned' | 'abandoned' | 'under way';
}

/** A call in the tree that opens a level at a time. */
export interface CallNode extends CallView {
  /** The times of its entry and its end. The first tells it from every other call. */
  readonly from: number;
  readonly to: number;
  /** Its depth on the stack, which also counts the library's own calls. */
  readonly stackDepth: number;
  readonly mayHaveCalls: boolean;
}

export interface CallsRequest {
  /** With none, the main program. */
  readonly parent?: CallNode;
  /** To page on: the last call that is known. */
  readonly after?: CallNode;
  /** How many levels under the parent. */
  readonly levels: number;
  readonly count: number;
}

/** A `file of` records, or of anything else. */
export interface RecordFile {
  readonly path: string;
  readonly count: number;
  /** The record that the program would read or write next, while the file is open. */
  readonly position?: number;
}

export interface RecordTable {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
}
