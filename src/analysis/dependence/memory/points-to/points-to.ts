/**
 * What each pointer, object and dynamic array can refer to, after Andersen, "Program Analysis and Specialization for the
 * C Programming Language" (1994), with the fields of records told apart. A heap block is known by where it was made, and
 * for whom: see `contexts.ts`.
 *
 *   new(p); new(q); r := p; r := q        r^ can be either block, and p^ and q^ stay apart
 *
 * It ignores the order of statements. It does not follow a pointer that a variant record turns into a number or, if the
 * record has a tag, into a pointer of another type.
 */

import { complete, type Work } from '../../../../base/work.ts';
import type { CallNode, FlowProgram } from '../../../../language/flow/graph.ts';
import { structureOf } from '../../../../language/flow/structure.ts';
import type { Expression, Place } from '../../../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../../../language/semantics/symbols.ts';
import type { Type } from '../../../../language/types/types.ts';
import { haveSameItems } from '../../../equality.ts';
import type { Fit } from '../cells.ts';
import { isReference } from '../escape.ts';
import { canReceive } from './classes.ts';
import type { Constraints } from './constraints.ts';
import { type CallContext, runsOnce } from './contexts.ts';
import { forEachMember, type Members, type SetVariable } from './inclusion.ts';
import { pointerOutlineOf } from './outline.ts';
import { ProgramConstraints } from './program-constraints.ts';
import { type Region, Regions } from './regions.ts';
import type { Storage, Target } from './storage.ts';

/** A variable or a region of the heap, the cell that is pointed at, and how an access there lies in it. */
export interface Pointee {
  readonly owner: Variable | Region;
  readonly offset: number;
  readonly fit: Fit;
}

/** The product of a program's calls and the cells of blocks that stay apart though a pointer can confuse them. */
const CALLS_TIMES_CELLS = 12_000;
const [FEWEST_CELLS, MOST_CELLS] = [8, 256];

export class PointsTo {
  private readonly regions = new Regions();
  private readonly pointees = new Map<Members, Map<Type, readonly Pointee[]>>();
  /** By context, all that pointers lead to in it and in its callees. */
  private readonly reached = new Map<CallContext, Members>();
  private readonly contextsByCall = new Map<CallNode, CallContext[]>();
  private readonly regionSets = new Map<Members, ReadonlySet<Region>>();
  private questions?: Constraints;

  private constructor(
    private readonly program: FlowProgram,
    private readonly constraints: ProgramConstraints,
  ) {}

  static *find(program: FlowProgram): Work<PointsTo> {
    const constraints = new ProgramConstraints(program);
    yield* constraints.solve();
    const found = new PointsTo(program, constraints);
    found.findRegions();
    yield;
    found.findReach();
    return found;
  }

  /** Makes it serve for a graft too, in which the `changed` routines differ, if they do the same with pointers. */
  extendTo(before: FlowProgram, after: FlowProgram, changed: readonly Routine[]): boolean {
    for (const routine of changed) {
      const [old, edited] = [before, after].map((it) => pointerOutlineOf(it, routine, this.constraints));
      if (!haveSameItems(old, edited)) return false;
      const [oldCalls, calls] = [before, after].map((it) => structureOf(it).calls.callsIn(routine));
      calls.forEach((call, at) => void this.contextsByCall.set(call, this.contextsByCall.get(oldCalls[at]) ?? []));
    }
    return true;
  }

  /** The place that each temporary of a `with` or a `for … in` refers to. */
  get bindings(): ReadonlyMap<Variable, Place> {
    return this.constraints.bindings;
  }

  /** Where the value of an expression can point, when it is followed to a value of `type`. */
  targetsOf(pointer: Expression, type: Type): readonly Pointee[] {
    const members = unionOf(this.constraints.pointers.get(pointer) ?? this.ask(pointer));
    const byType = this.pointees.get(members) ?? new Map<Type, readonly Pointee[]>();
    const pointees = byType.get(type) ?? this.pointeesIn(members, type);
    this.pointees.set(members, byType.set(type, pointees));
    return pointees;
  }

  /** False for a virtual call, and a method of a class that the call's object never has. */
  canCall({ call: { dispatch, args } }: CallNode, callee: Routine): boolean {
    const receivers = dispatch && args[0].type.kind === 'class' && this.constraints.pointers.get(args[0]);
    return !receivers || this.targetsIn(unionOf(receivers)).some((it) => canReceive(it, dispatch, callee));
  }

  /** The regions that a routine, or those that it calls, can come to through a pointer when this call calls it. */
  regionsReachedBy(call: CallNode, callee: Routine): ReadonlySet<Region> {
    let members = 0n;
    for (const context of this.contextsByCall.get(call) ?? []) {
      if (context.routine === callee) members |= this.reached.get(context) ?? 0n;
    }
    const regions = this.regionSets.get(members) ?? new Set(this.blocksIn(members).map((it) => this.regions.of(it)));
    this.regionSets.set(members, regions);
    return regions;
  }

  /** Whether a region is one value, which a run makes at most once. A write to it then replaces what it held. */
  isSingle({ blocks: [{ allocation, form }, other] }: Region): boolean {
    if (other || !allocation || (form !== 'value' && form !== 'object')) return false;
    return runsOnce(this.program, allocation.context, allocation.node);
  }

  private ask(pointer: Expression): SetVariable[] {
    this.questions ??= this.constraints.forQuestions();
    const [set] = this.questions.evaluate(pointer);
    complete(this.constraints.heap.solver.solve());
    return set ? [set] : [];
  }

  private targetsIn(members: Members): Target[] {
    const found: Target[] = [];
    forEachMember(members, (id) => found.push(this.constraints.heap.targets[id]));
    return found;
  }

  private blocksIn(members: Members): Storage[] {
    return this.targetsIn(members).flatMap(({ storage }) => (storage.variable ? [] : storage));
  }

  private pointeesIn(members: Members, type: Type): Pointee[] {
    const byOwner = new Map<Variable | Region, Pointee[]>();
    for (const target of this.targetsIn(members)) {
      const { storage, offset = 0 } = target;
      if (storage.variable && isReference(storage.variable)) continue;
      const pointee = {
        owner: storage.variable ?? this.regions.of(storage),
        offset,
        fit: this.constraints.heap.fitOf(target, type),
      };
      const others = byOwner.get(pointee.owner) ?? [];
      if (!others.some((it) => it.offset === offset && it.fit === pointee.fit)) others.push(pointee);
      byOwner.set(pointee.owner, others);
    }
    return [...byOwner.values()].flat();
  }

  private findRegions(): void {
    const { pointers, followed } = this.constraints;
    const [inOneContext, inAny] = [new Set<Members>(), new Set<Members>()];
    for (const expression of followed) {
      const sets = pointers.get(expression) ?? [];
      for (const { members } of sets) inOneContext.add(members);
      inAny.add(unionOf(sets));
    }
    for (const members of inOneContext) this.regions.noteConfusion(this.blocksIn(members), true);
    for (const members of inAny) this.regions.noteConfusion(this.blocksIn(members), false);
    const calls = this.program.nodes.filter(({ kind }) => kind === 'call').length;
    this.regions.close(Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, CALLS_TIMES_CELLS / calls)));
  }

  private findReach(): void {
    const { contexts, pointersIn } = this.constraints;
    const pending = new Set(contexts.toReversed());
    for (const context of contexts) {
      this.reached.set(context, unionOf(pointersIn.get(context) ?? []));
      for (const { node } of context.callers) {
        if (!this.contextsByCall.get(node)?.push(context)) this.contextsByCall.set(node, [context]);
      }
    }
    for (const context of pending) {
      pending.delete(context);
      for (const { caller } of context.callers) {
        const before = this.reached.get(caller) ?? 0n;
        const after = before | (this.reached.get(context) ?? 0n);
        this.reached.set(caller, after);
        if (after !== before) pending.add(caller);
      }
    }
  }
}

function unionOf(sets: readonly SetVariable[]): Members {
  return sets.reduce((union, { members }) => union | members, 0n);
}
