/** Assigning a dynamic array shares its elements. It is a trap where one name is then written and the other read. */

import { textOf } from '../../base/source.ts';
import { displaySpan } from '../../base/text/display.ts';
import { successorsOf } from '../../language/flow/edges.ts';
import { effectsOf } from '../../language/flow/effects.ts';
import type { AssignNode, FlowNode, FlowProgram } from '../../language/flow/graph.ts';
import type { Expression } from '../../language/semantics/expression.ts';
import { sitesOf, type Trap } from './trap.ts';

/** The nodes after an assignment that are looked at. */
const MOST_NODES = 2000;

function keyOf({ span }: Expression): string {
  return textOf(span).replace(/\s/g, '').toLowerCase();
}

/** Whether a place is a part of the array that is written as `key`. */
function isPartOf(place: Expression, key: string): boolean {
  return (
    (place.kind === 'element' || place.kind === 'field') && (keyOf(place.base) === key || isPartOf(place.base, key))
  );
}

function isNamed(expression: Expression): boolean {
  if (expression.kind === 'variable') return expression.variable.role !== 'temporary';
  return expression.kind === 'field' && isNamed(expression.base);
}

/** If a node assigns one dynamic array to another, the trap that this would be. */
export function sharingOf(node: FlowNode): Trap | undefined {
  if (node.kind !== 'assign' || node.target.type.kind !== 'dynamicArray' || node.site?.kind !== 'statement')
    return undefined;
  const { target, value, site } = node;
  if (value.kind !== 'field' && value.kind !== 'element' && !isNamed(value)) return undefined;
  const [copy, original] = [target, value].map(({ span }) => displaySpan(span));
  const message = `this does not copy ${original}, so a write to an element of either changes both; write ${copy} := copy(${original})`;
  const cure = { span: value.span, text: `copy(${textOf(value.span)})` };
  return { kind: 'shared-array', span: site.span, message, cure, sites: [site] };
}

/** The nodes that can run after `start` while both names still mean the same elements. */
function whileShared(start: FlowNode, keys: readonly string[]): Set<FlowNode> {
  const ends = (node: FlowNode): boolean => effectsOf(node).writes.some((place) => keys.includes(keyOf(place)));
  const reached = new Set(successorsOf(start).filter((next) => !ends(next)));
  for (const node of reached) {
    if (reached.size > MOST_NODES) break;
    for (const next of successorsOf(node)) if (!ends(next)) reached.add(next);
  }
  return reached;
}

/** A write through one name, after which the other is read. */
function harmfulWrite(node: AssignNode): FlowNode | undefined {
  const keys = [node.target, node.value].map(keyOf);
  const touches = (other: FlowNode, how: 'reads' | 'writes', key: string): boolean =>
    effectsOf(other)[how].some((place) => isPartOf(place, key));
  const shared = [...whileShared(node, keys)];
  for (const [written, read] of [keys, keys.toReversed()]) {
    const write = shared.find((it) => touches(it, 'writes', written));
    if (write && [...whileShared(write, keys)].some((it) => touches(it, 'reads', read))) return write;
  }
  return undefined;
}

export function sharedArrays({ nodes }: FlowProgram): Trap[] {
  return nodes.flatMap((node) => {
    const trap = sharingOf(node);
    const write = trap && node.kind === 'assign' && isNamed(node.value) && isNamed(node.target) && harmfulWrite(node);
    return write ? [{ ...trap, sites: sitesOf([write]) }] : [];
  });
}
