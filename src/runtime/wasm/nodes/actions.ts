/** What each kind of node does, apart from choosing where to go. */

import type { FlowNode } from '../../../language/flow/graph.ts';
import { managedSlots } from '../../frames.ts';
import type { Processor } from '../../processor.ts';
import type { Clock } from '../clock.ts';
import type { NodeContext } from '../context.ts';
import { slotOf } from '../expressions/places.ts';
import { addressValue } from '../expressions/values.ts';
import { translateAssignment } from './assignments.ts';
import { translateBuiltin } from './builtins.ts';
import { translateEntry, translateExit } from './calls.ts';
import { storeCell } from './stores.ts';

type Action = (context: NodeContext) => void;

export const NO_ACTION: Action = () => {};

/** Undefined for a node that is always the walker's: those of exceptions, and of the program's end. */
export function actionOf(node: FlowNode, processor: Processor, { destination, record }: Clock): Action | undefined {
  switch (node.kind) {
    case 'entry':
      return (context) => translateEntry(context, processor.program);
    case 'exit':
      if (node.routine.kind === 'program') return undefined;
      return (context) => translateExit(context, managedSlots(processor, node.routine), destination);
    case 'assign':
      return (context) => translateAssignment(context, node.target, node.value);
    case 'bind':
      return (context) =>
        storeCell(context, slotOf(context, node.variable), 8, addressValue(context.place(node.place)).code);
    case 'builtin':
      return (context) => translateBuiltin(context, node, processor.program, record);
    case 'skip':
      return node === processor.program.shutdown ? undefined : NO_ACTION;
    case 'jump':
    case 'test':
    case 'select':
    case 'call':
      return NO_ACTION;
    case 'unwind':
    case 'halt':
    case 'raise':
    case 'catch':
      return undefined;
  }
}
