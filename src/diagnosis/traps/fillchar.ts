/** `fillchar` counts and writes bytes, and takes its count before its value. */

import { displaySpan } from '../../base/text/display.ts';
import type { FlowProgram } from '../../language/flow/graph.ts';
import type { BuiltinCall, Expression } from '../../language/semantics/expression.ts';
import { innermostElement } from '../../language/types/types.ts';
import { sitesOf, type Trap } from './trap.ts';

function fillsBytes({ builtin }: BuiltinCall): boolean {
  const { block } = builtin.traits;
  return block?.source === 'fill' && block.unit === 1;
}

function mistakeIn([target, count, value]: readonly Expression[]): string | undefined {
  const name = displaySpan(target.span);
  const { type } = target;
  const element = innermostElement(type);
  const bytes = count.kind === 'constant' ? Number(count.value) : undefined;
  if (bytes === 0) return `this fills 0 bytes; the count comes first: fillchar(${name}, sizeof(${name}), 0)`;
  if (type.kind === 'dynamicArray') {
    return `this fills the reference ${name}, not its elements; write fillchar(${name}[0], length(${name}) * sizeof(${name}[0]), …)`;
  }
  if (type.kind !== 'array') return undefined;
  const measuresAnother = /^sizeof\s*\(\s*\w+\s*\)$/i.test(displaySpan(count.span)) && bytes !== type.size;
  if (measuresAnother || (element.size > 1 && bytes === type.size / element.size)) {
    return `this fills ${bytes} bytes, but ${name} has ${type.size}; write sizeof(${name})`;
  }
  if (element.kind !== 'integer' || element.size === 1 || value.kind !== 'constant' || value.value !== 1)
    return undefined;
  return `this sets each byte to 1, so each element becomes ${BigInt(`0x${'01'.repeat(element.size)}`)}; use a loop`;
}

export function misfills({ nodes }: FlowProgram): Trap[] {
  return nodes.flatMap((node): Trap[] => {
    const message = node.kind === 'builtin' && fillsBytes(node.call) && mistakeIn(node.call.args);
    return message ? [{ kind: 'fillchar', span: (node.site ?? node).span, message, sites: sitesOf([node]) }] : [];
  });
}
