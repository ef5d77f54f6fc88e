/** The data as structures to draw, the memory that is lost, and the tree of calls. */

import { renderSvg } from '../../analysis/drawing/svg.ts';
import { UsageError } from '../../base/errors.ts';
import { awaiting, doing, type Work } from '../../base/work.ts';
import { heapAsDot } from '../../debugger/heap/dot.ts';
import type {
  ArrayCell,
  ArrayView,
  CallNode,
  CallsRequest,
  CallView,
  HeapPicture,
  HeapRequest,
  Leak,
  LeakReport,
} from '../views.ts';
import { Service } from './core.ts';
import type { Move } from './events.ts';

/** As much as Graphviz lays out in a moment. */
const EXPORTED = { chainLength: 300, treeDepth: 64 };

export class PictureService extends Service {
  /** The lists, trees and objects that the variables lead to. What it marks as changed, it drew at the previous stop. */
  heap(request: HeapRequest): HeapPicture {
    return this.parts.heap.picture(request);
  }

  /** The next picture marks no change. Call it when the picture has been out of sight. */
  forgetChanges(): void {
    this.parts.heap.forgetChanges();
  }

  /** The number of nodes in one of its chains, counted from the first. */
  chainLength(key: string, request: HeapRequest): number {
    return this.parts.heap.lengthOf(key, request);
  }

  heapAsDot(frame = 0): string {
    return heapAsDot(this.parts.heap.stillPicture({ ...EXPORTED, frame }));
  }

  /** Writes the picture to a file, as DOT or SVG by its extension. It overwrites only such a picture. */
  *saveHeap(path: string, frame = 0): Work<void> {
    const { disk } = this.parts;
    const format = /\.(dot|gv|svg)$/i.exec(path)?.[1].toLowerCase();
    if (format === undefined) throw new UsageError(`the name of a picture ends in .svg or .dot, and ${path} does not`);
    if (disk.has(path) && !/^digraph heap |<title>heap<\/title>/.test(Buffer.from(disk.read(path)).toString())) {
      throw new UsageError(`${path} exists, and is not a picture of the heap that pdbg wrote: choose another name`);
    }
    const dot = this.heapAsDot(frame);
    disk.write(path, format === 'svg' ? yield* doing('drawing', awaiting(renderSvg(dot))) : dot);
  }

  /** The arrays that are being worked on, with the variables that index them. */
  arrays(frame = 0): ArrayView[] {
    return this.parts.arrays.atWork(frame);
  }

  /** An element of an array that `arrays` has just given, by its offset on each axis. */
  cell(array: ArrayView, offsets: readonly number[]): ArrayCell | undefined {
    return this.parts.arrays.cell(array.id, offsets);
  }

  /** The offset of an array's first element that is assigned or, if all are, that is not zero. */
  firstInUse(expression: string, frame = 0): number {
    return this.parts.arrays.firstInUse(expression, frame);
  }

  /** The blocks that nothing points to at this position. */
  leaks(): Work<LeakReport> {
    return doing('looking for lost memory', this.parts.leaks.find());
  }

  /** To just before the last pointer is lost. */
  goToLeak({ time }: Leak): Work<Move> {
    return this.core.move(this.parts.navigator.goTo({ time }));
  }

  /** All the calls made up to this position, in the order made. `more` says that there were too many to list. */
  calls(): Work<{ calls: CallView[]; more: boolean }> {
    return doing('finding the calls', this.parts.callTree.list());
  }

  /** Some of the calls in all that has been recorded. Of several levels, a page that has `more` is unfinished. */
  callPage(request: CallsRequest): Work<{ calls: CallNode[]; more: boolean }> {
    return doing('finding the calls', this.parts.callTree.page(request));
  }
}
