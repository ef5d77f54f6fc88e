/** Where each variable is in a state, and which variables a node or a call changes, aliases included. */

import { addressOperands, isWritable } from '../../../language/flow/effects.ts';
import type { CallNode, FlowNode, FlowProgram } from '../../../language/flow/graph.ts';
import type { Place } from '../../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../../language/semantics/symbols.ts';
import { analyse, type ProgramAnalysis } from '../../dependence/analysis.ts';
import { isSharedWithCaller } from '../../dependence/linkage.ts';
import type { Location } from '../../dependence/memory/locations.ts';
import type { Region } from '../../dependence/memory/points-to/regions.ts';
import { lookUp, type Path, stepsTo, update } from '../../persistent-map.ts';
import type { AbstractValue } from './abstract-value.ts';
import { Blocks } from './blocks.ts';

/**
 * For each variable that may change, the one name under which it does: itself, or the callee's parameter. It is
 * undefined for one that changes under several names, or through a pointer.
 */
export type Changes = ReadonlyMap<Variable, Variable | undefined>;

export class Slots {
  readonly analysis: ProgramAnalysis;
  readonly blocks: Blocks;
  private readonly regions = new Map<FlowNode, ReadonlySet<Region>>();
  private readonly paths: readonly (Path | undefined)[];
  private readonly changes = new Map<FlowNode, Changes>();
  private readonly outer = new Map<Routine, readonly Variable[]>();

  constructor(program: FlowProgram) {
    this.analysis = analyse(program);
    const { variables } = program;
    this.paths = variables.map((it) => (this.isTracked(it) ? stepsTo(it.id, variables.length + 1) : undefined));
    this.blocks = new Blocks(this.analysis, stepsTo(variables.length, variables.length + 1));
  }

  /** Undefined for a variable of which nothing is ever known. */
  pathOf(variable: Variable): Path | undefined {
    return this.paths[variable.id];
  }

  /** The place that a `with` names, if it is the same wherever the body looks. */
  placeBoundTo(variable: Variable): Place | undefined {
    const place = variable.byReference ? this.analysis.memory.pointsTo.bindings.get(variable) : undefined;
    return place && addressOperands(place).every(({ kind }) => kind === 'constant') ? place : undefined;
  }

  read(state: AbstractValue, variable: Variable): AbstractValue {
    const path = this.pathOf(variable);
    return path && lookUp(state, path);
  }

  write(state: AbstractValue, variable: Variable | undefined, known: AbstractValue): AbstractValue {
    const path = variable && this.pathOf(variable);
    return path ? update(state, path, known) : state;
  }

  forget(state: AbstractValue, variables: Iterable<Variable>): AbstractValue {
    let rest = state;
    for (const variable of variables) rest = this.write(rest, variable, undefined);
    return rest;
  }

  changesOf(node: FlowNode): Changes {
    const changes = this.changes.get(node) ?? this.findChanges(node);
    this.changes.set(node, changes);
    return changes;
  }

  /** The parts of the heap that a call's routines can change through their parameters. */
  regionsPassedBy(node: CallNode): Region[] {
    const { args, signature } = node.call;
    const { memory } = this.analysis;
    const places = args.filter((_, index) => isWritable(signature.parameters[index].passing));
    return places.flatMap((place) => memory.areasOf(place)).flatMap(({ whole }) => whole[0].region ?? []);
  }

  /** Forgets what a node may change on the heap. */
  forgetHeap(state: AbstractValue, node: FlowNode): AbstractValue {
    if (lookUp(state, this.blocks.path) === undefined) return state;
    if (node.kind === 'call' && this.blocks.mayFree(node)) return update(state, this.blocks.path, undefined);
    this.changesOf(node);
    return this.blocks.forget(state, this.regions.get(node) ?? []);
  }

  /** The variables from outside a routine that a call of it reads or writes. */
  outerVariablesOf(routine: Routine): readonly Variable[] {
    if (!this.outer.has(routine)) {
      const { used, modified } = this.analysis.sideEffects.modRef.of(routine);
      const shared = [...used, ...modified].filter((location) => isSharedWithCaller(routine, location));
      this.outer.set(routine, [...new Set(shared.flatMap(({ variable }) => variable ?? []))]);
    }
    return this.outer.get(routine) ?? [];
  }

  /** Whether a call of a routine changes nothing but its result. */
  isPure(routine: Routine): boolean {
    const { modified } = this.analysis.sideEffects.modRef.of(routine);
    for (const { variable } of modified) if (!variable || variable !== routine.result) return false;
    return true;
  }

  private isTracked(variable: Variable): boolean {
    const { role, byReference, type } = variable;
    if (role === 'library' || (role === 'temporary' && byReference)) return false;
    if (type.kind === 'untyped' || type.kind === 'openArray') return false;
    return !this.analysis.memory.cellsOfVariable(variable)[0].inManyFrames;
  }

  private findChanges(node: FlowNode): Changes {
    const aliases = this.analysis.sideEffects.aliases.in(node.routine);
    const changes = new Map<Variable, Variable | undefined>();
    const regions = new Set<Region>();
    const note = ({ kind, variable, region }: Location, name: Variable | undefined): void => {
      if (region) regions.add(region);
      if (kind !== 'variable' || !variable) return;
      changes.set(variable, changes.has(variable) && changes.get(variable) !== name ? undefined : name);
    };
    for (const [location, name] of node.kind === 'call' ? this.writesOfCall(node) : this.writesOf(node)) {
      note(location, name);
      for (const alias of aliases.get(location) ?? []) note(alias, undefined);
    }
    if (regions.size > 0) this.regions.set(node, regions);
    return changes;
  }

  private writesOf(node: FlowNode): [Location, Variable | undefined][] {
    return this.analysis.direct[node.id].writes.map(({ location }) => [location, location.variable]);
  }

  private *writesOfCall(node: CallNode): Generator<[Location, Variable | undefined]> {
    const { modRef } = this.analysis.sideEffects;
    for (const linkage of modRef.linkagesOf(node)) {
      for (const inner of modRef.of(linkage.callee).modified) {
        for (const { location } of linkage.storageOf(inner)) yield [location, inner.variable];
      }
    }
  }
}
