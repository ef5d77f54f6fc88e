/** Pascal that names a node, so that `why`, watches and slices work on any part of a picture. */

import type { HeapNode } from './nodes.ts';

/** Beyond this, a node is named by its address. */
const LONGEST_PATH = 120;

/** The node as a whole, given Pascal for a pointer to it: `head^`, `TSum(e)` or `Node(pointer(65632)^)`. */
export function nodeExpression(node: HeapNode, pointer: string | undefined): string | undefined {
  const { address, reference, runtimeType } = node;
  const path = pointer !== undefined && pointer.length <= LONGEST_PATH ? pointer : undefined;
  if (runtimeType.kind === 'class') {
    if (path !== undefined && runtimeType === reference) return path;
    return /^\w+$/.test(runtimeType.name) ? `${runtimeType.name}(${path ?? `pointer(${address})`})` : undefined;
  }
  if (path !== undefined) return `${path}^`;
  const name = runtimeType.kind === 'pointer' ? runtimeType.target.name : undefined;
  return name && `${name}(pointer(${address})^)`;
}

export function partExpression(whole: string | undefined, selector: string): string | undefined {
  return whole && whole + selector;
}
