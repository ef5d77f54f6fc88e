/** What happens at the call that Free Pascal's stack has no room for. */

import type { Routine } from '../language/semantics/symbols.ts';
import { Fault } from '../language/values/fault.ts';
import type { Processor } from './processor.ts';

function formatSize(bytes: number): string {
  return bytes < 2 ** 17 ? `${bytes} bytes` : `${Number((bytes / 2 ** 20).toFixed(2))} MB`;
}

/** It is a fault if the user has named the stack's size. Otherwise the run goes on, with one notice. */
export function reportOverflow(processor: Processor, callee: Routine): void {
  const { stack, layout, notices, program, quiet } = processor;
  if (quiet) return;
  const size = layout.nativeFrameSizeOf(callee);
  const isOneFrame = 2 * size > stack.nativeLimit;
  const cause = isOneFrame
    ? `the variables of ${callee.name} take ${formatSize(size)}`
    : `calls are nested ${stack.depth + 1} deep, and each of ${callee.name} takes about ${formatSize(size)}`;
  const overflow = `${cause}, which overflows a stack of ${formatSize(stack.nativeLimit)}`;
  if (program.checked.sources.settings.stackBytes !== undefined) throw new Fault(202, `stack overflow: ${overflow}`);
  if (notices.list.some(({ kind }) => kind === 'stack')) return;
  const advice = isOneFrame ? '; make the large ones global' : '';
  processor.notice('stack', `${overflow}: Free Pascal's build crashes here${advice}`);
}
