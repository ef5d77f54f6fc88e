/**
 * Where one of the library's containers keeps `list[2]`, `ages['oak']` or `list.Count`. To the program these are calls,
 * but someone who asks why, or for a history, means a variable. runtime/containers.ts lists the fields' names.
 */

import type * as syntax from '../../syntax/tree.ts';
import type { CheckContext } from '../context.ts';
import { resolveTarget } from '../expressions/values.ts';
import { searchOrder } from './members.ts';
import { settled } from './properties.ts';

const DEFAULT_PROPERTIES = new Set(['items', 'strings', 'keydata']);

/** The same text in terms of the container's fields, or else unchanged. */
export function inFields(context: CheckContext, node: syntax.Expression): syntax.Expression {
  const { span } = node;
  const member = (base: syntax.Expression, name: string): syntax.Expression => {
    return { kind: 'field', base, field: { kind: 'identifier', name, key: name.toLowerCase(), span }, span };
  };
  if (node.kind === 'field' && node.field.key === 'count')
    return libraryMembers(context, node.base).has('fcount') ? member(node.base, 'FCount') : node;
  if (node.kind !== 'index' || node.indices.length !== 1) return node;
  const { base, indices } = node;
  const isNamed = base.kind === 'field' && DEFAULT_PROPERTIES.has(base.field.key);
  const container = isNamed && libraryMembers(context, base.base).size > 0 ? base.base : base;
  const members = libraryMembers(context, container);
  const stored = (store: string, slot: syntax.Expression): syntax.Expression => {
    return { ...node, base: member(container, store), indices: [slot] };
  };
  const found = (search: string): syntax.Expression => {
    return { kind: 'call', callee: member(container, search), args: indices, span };
  };
  if (!members.has('fitems')) {
    const search = members.has('fhashes') ? 'SlotOf' : 'IndexOf';
    return members.has('fvalues') && members.has(search.toLowerCase()) ? stored('FValues', found(search)) : node;
  }
  if (!members.has('fhead')) return stored('FItems', indices[0]);
  if (members.has('slotof')) return stored('FItems', found('SlotOf'));
  const left = member(container, 'FHead');
  return stored('FItems', { kind: 'binary', operator: '+', operatorSpan: span, left, right: indices[0], span });
}

/** Those of an object's class, unless the user's descendant may have given `[…]` or `Count` another meaning. */
function libraryMembers(context: CheckContext, node: syntax.Expression): Set<string> {
  const selected = resolveTarget(context, node);
  if (selected.kind === 'propertyUse' && selected.property.parameters.length > 0 && !selected.indices) return new Set();
  const resolved = settled(context, selected);
  if (!('type' in resolved) || resolved.type.kind !== 'class') return new Set();
  const order = searchOrder(context.scope, resolved.type);
  const isRedefined = order.some(
    ({ descriptor, defaultProperty, table }) =>
      !descriptor?.inLibrary && (defaultProperty || ['count', 'get', 'items'].some((key) => table.own(key).length > 0)),
  );
  return new Set(
    isRedefined ? [] : order.flatMap(({ descriptor, table }) => (descriptor?.inLibrary ? table.keys() : [])),
  );
}
