/**
 * The heap blocks of which constant propagation can know something: those that a run makes at most once. A pointer to
 * one is a known value too, though none that can be written down.
 *
 *   new(options); options^.mode := 2; if options^.mode = 1 then …        the test is decided
 */

import type { BuiltinNode, CallNode, FlowNode } from '../../../language/flow/graph.ts';
import type { Dereference, Expression } from '../../../language/semantics/expression.ts';
import type { Routine } from '../../../language/semantics/symbols.ts';
import { UNTYPED } from '../../../language/types/standard-types.ts';
import type { RecordType } from '../../../language/types/types.ts';
import type { ProgramAnalysis } from '../../dependence/analysis.ts';
import { isPointerLike } from '../../dependence/memory/cells.ts';
import type { Region } from '../../dependence/memory/points-to/regions.ts';
import { lookUp, type Path, stepsTo, update } from '../../persistent-map.ts';
import { type AbstractValue, Block, ZEROES } from './abstract-value.ts';

/** Below a block's path: whether it is sure not to have been freed, and what it holds. */
const [IS_LIVE, CONTENT] = [0, 1];
const MOST_BLOCKS = 256;

export class Blocks {
  private readonly blocks = new Map<Region, Block>();
  /** The routines that free something, themselves or through their callees. */
  private readonly freeing = new Set<Routine>();

  /** `path` is where a state has the heap. */
  constructor(
    private readonly analysis: ProgramAnalysis,
    readonly path: Path,
  ) {
    for (const node of analysis.program.nodes) if (frees(node)) this.freeing.add(node.routine);
    for (const routine of this.freeing)
      for (const call of analysis.calls.callersOf(routine)) this.freeing.add(call.routine);
  }

  /** The state after a built-in has made or freed a block, and the pointer that it gives, if that is known. */
  afterBuiltin(state: AbstractValue, node: BuiltinNode): [AbstractValue, Block | undefined] {
    const { call } = node;
    if (frees(node))
      return [this.regionsBehind(call.args[0]).reduce((rest, it) => this.drop(rest, it, []), state), undefined];
    const [region, other] = call.builtin.effects.heap === 'allocate' ? this.regionsBehind(call) : [];
    const block = region && !other ? this.blockOf(region) : undefined;
    if (!block) return [state, undefined];
    const { type, blocks } = region;
    const isCleared = type.kind === 'record' && blocks[0].form === 'object';
    const content = isCleared ? withUnknownClass(type) : undefined;
    return [update(update(state, [...block.path, IS_LIVE], 1), [...block.path, CONTENT], content), block];
  }

  /** The path of what a pointer leads to, if following it is sure not to fault. */
  locate(state: AbstractValue, pointer: AbstractValue, { type, pointer: source }: Dereference): Path | undefined {
    if (!(pointer instanceof Block) || lookUp(state, [...pointer.path, IS_LIVE]) !== 1) return undefined;
    const actual = pointer.type;
    const isAncestor =
      source.type.kind === 'class' && type.kind === 'record' && actual.kind === 'record' && extendsRecord(actual, type);
    return type === actual || isAncestor ? [...pointer.path, CONTENT] : undefined;
  }

  /** A state with the heap of another. */
  withHeapOf(state: AbstractValue, source: AbstractValue): AbstractValue {
    return update(state, this.path, lookUp(source, this.path));
  }

  /** Forgets what the blocks of some regions hold. */
  forget(state: AbstractValue, regions: Iterable<Region>): AbstractValue {
    let rest = state;
    for (const region of regions) rest = this.drop(rest, region, [CONTENT]);
    return rest;
  }

  holds(path: Path): boolean {
    return this.path.every((step, index) => path[index] === step);
  }

  mayFree(node: CallNode): boolean {
    return this.freeing.size > 0 && this.analysis.calls.calleesOf(node).some((callee) => this.freeing.has(callee));
  }

  private drop(state: AbstractValue, region: Region, part: Path): AbstractValue {
    const block = this.blocks.get(region);
    return block ? update(state, [...block.path, ...part], undefined) : state;
  }

  private regionsBehind(pointer: Expression): Region[] {
    const pointees = isPointerLike(pointer.type) ? this.analysis.memory.pointsTo.targetsOf(pointer, UNTYPED) : [];
    return pointees.flatMap(({ owner }) => ('blocks' in owner ? owner : []));
  }

  private blockOf(region: Region): Block | undefined {
    const { size } = this.blocks;
    if (!this.blocks.has(region) && size < MOST_BLOCKS && this.analysis.memory.pointsTo.isSingle(region)) {
      this.blocks.set(region, new Block([...this.path, ...stepsTo(size, MOST_BLOCKS)], region.type));
    }
    return this.blocks.get(region);
  }
}

function frees(node: FlowNode): boolean {
  return node.kind === 'builtin' && node.call.builtin.effects.heap === 'free';
}

/** A new object is zero, but for the field that holds its class. */
function withUnknownClass({ fields, classField }: RecordType): AbstractValue {
  return classField ? update(ZEROES, stepsTo(fields.indexOf(classField), fields.length), undefined) : ZEROES;
}

/** Whether an instance has all the fields of another, at the same paths. */
function extendsRecord(instance: RecordType, ancestor: RecordType): boolean {
  const isAsDeep = stepsTo(0, instance.fields.length).length === stepsTo(0, ancestor.fields.length).length;
  return isAsDeep && ancestor.fields.every((field, index) => instance.fields[index] === field);
}
