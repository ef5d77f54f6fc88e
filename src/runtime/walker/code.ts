/** An instruction for each flow node. Each builds its tree when it is first run. */

import type { FlowNode } from '../../language/flow/graph.ts';
import { POINTER } from '../../language/types/standard-types.ts';
import { raiseException } from '../exceptions.ts';
import { Cell } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';
import { buildAssignment } from './assignments.ts';
import { buildSelect, buildTest } from './branches.ts';
import type { WalkerContext } from './context.ts';
import { DefiniteAssignments } from './definite-assignments.ts';
import { ExpressionBuilder } from './expressions.ts';
import { type Action, type Built, Instruction, SKIP } from './instruction.ts';
import { slotOf } from './places.ts';
import { noticingStaleResults } from './stale-results.ts';
import {
  beginShutdown,
  buildCall,
  buildEntry,
  buildExit,
  buildHalt,
  buildJump,
  buildUnwind,
  useOf,
} from './transfers.ts';

/** For each node that is masked, the node to go to instead. */
export type Skips = ReadonlyMap<FlowNode, FlowNode>;

/** By node id. */
export function buildCode(processor: Processor, skips: Skips, logged: boolean): Instruction[] {
  const { nodes } = processor.program;
  const assignments = new DefiniteAssignments(processor.program, skips);
  const contextOf = (node: FlowNode): WalkerContext =>
    new ExpressionBuilder(processor, node.routine, logged, (variable) => assignments.holdsAt(node, variable));
  const instructions = nodes.map(() => new Instruction());
  const buildAndRun: Action = (instruction) => {
    const node = nodes[instruction.id];
    const context = contextOf(node);
    const built = noticingStaleResults(context, node, build(context, node, instructions));
    return Object.assign(instruction, built).run(instruction, processor);
  };
  for (const node of nodes) {
    const instruction = instructions[node.id];
    const bypass = skips.get(node);
    const next = bypass ?? ('next' in node ? node.next : node);
    instruction.id = node.id;
    instruction.next = instructions[next.id];
    if (bypass) Object.assign(instruction, SKIP);
    else instruction.run = buildAndRun;
    instruction.steps = node.beginsStep && !bypass ? 1 : 0;
    if (node.kind === 'call' && node.result) instruction.left = slotOf(contextOf(node), node.result);
  }
  return instructions;
}

function build(context: WalkerContext, node: FlowNode, instructions: readonly Instruction[]): Built {
  switch (node.kind) {
    case 'entry':
      return buildEntry(context);
    case 'exit':
      return buildExit(context, instructions);
    case 'unwind':
      return buildUnwind(context, instructions);
    case 'assign':
      return buildAssignment(context, node.target, node.value);
    case 'bind':
      return { run: bind, left: slotOf(context, node.variable), right: context.place(node.place, 'write') };
    case 'test':
      return buildTest(context, node, instructions);
    case 'select':
      return buildSelect(context, node, instructions);
    case 'call':
      return buildCall(context, node, instructions);
    case 'builtin': {
      const { result, call } = node;
      return result
        ? buildAssignment(context, useOf(context, result), call)
        : { run: perform, right: context.value(call) };
    }
    case 'jump':
      return buildJump(context, node, instructions);
    case 'halt':
      return buildHalt(context, node, instructions);
    case 'raise': {
      const exception = context.value(node.exception);
      return { run: (_, processor) => instructions[raiseException(processor, Number(exception.fetch(processor))).id] };
    }
    case 'catch':
      return { run: takeException, left: slotOf(context, node.variable) };
    case 'skip':
      return node === context.processor.program.shutdown ? { run: beginShutdown } : SKIP;
  }
}

function bind({ left, right, next }: Instruction, processor: Processor): Instruction {
  processor.memory.storeCell(left.locate(processor), Cell.Uint64, right.locate(processor));
  return next;
}

function perform({ right, next }: Instruction, processor: Processor): Instruction {
  right.fetch(processor);
  return next;
}

function takeException({ left, next }: Instruction, processor: Processor): Instruction {
  const { values, layout } = processor;
  values.store(left.locate(processor), POINTER, values.load(layout.exceptionAddress, POINTER));
  return next;
}
