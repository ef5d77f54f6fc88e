/** The constraints of a whole program: those of each node that handles pointers, in each context of its routine. */

import type { Work } from '../../../../base/work.ts';
import { expressionsOf, hasPart } from '../../../../language/flow/effects.ts';
import type { CallNode, FlowNode, FlowProgram } from '../../../../language/flow/graph.ts';
import { structureOf } from '../../../../language/flow/structure.ts';
import { EXCEPTIONS_OF_FAULTS } from '../../../../language/library/objects.ts';
import type { Expression, Place } from '../../../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../../../language/semantics/symbols.ts';
import { POINTER } from '../../../../language/types/standard-types.ts';
import type { Type } from '../../../../language/types/types.ts';
import { cellsOf, holdsPointers } from '../cells.ts';
import { escapesOf, isReference, passedValue } from '../escape.ts';
import { canReceive, classesOf } from './classes.ts';
import { Constraints, type Environment } from './constraints.ts';
import { type CallContext, planContexts } from './contexts.ts';
import { SetVariable } from './inclusion.ts';
import { AbstractHeap, Storage } from './storage.ts';

/** Past this many blocks of one type, a place makes the same one for all its contexts; past twice as many, all do. */
const MOST_BLOCKS = 64;

export class ProgramConstraints {
  readonly heap = new AbstractHeap();
  readonly bindings = new Map<Variable, Place>();
  readonly contexts: readonly CallContext[];
  /** Where each expression that is a pointer can lead, in each context. */
  readonly pointers = new Map<Expression, SetVariable[]>();
  /** Those that the program follows. */
  readonly followed = new Set<Expression>();
  readonly pointersIn = new Map<CallContext, SetVariable[]>();
  /** By routine id, the nodes that handle pointers. */
  private readonly nodes: FlowNode[][];
  /** The variables that a nested routine uses. They are one for all contexts. */
  private readonly captured = new Set<Variable>();
  private readonly copies = new Map<Variable, Storage[]>();
  private readonly constraints = new Map<CallContext, Constraints>();
  private readonly blocks = new Map<Type, Storage[]>();
  private readonly blocksByNode = new Map<FlowNode | undefined, Storage[]>();
  private readonly exception = new SetVariable();

  constructor(private readonly program: FlowProgram) {
    for (const node of program.nodes) if (node.kind === 'bind') this.bindings.set(node.variable, node.place);
    this.nodes = program.graphs.map(({ nodes }) => nodes.filter((node) => this.handlesPointers(node)));
    for (const node of this.nodes.flat()) {
      hasPart(node, (it) => {
        if (it.kind === 'variable' && it.variable.owner !== node.routine) this.captured.add(it.variable);
        return false;
      });
    }
    this.contexts = planContexts(program, (routine) => this.costOf(routine));
  }

  *solve(): Work<void> {
    const { program, heap } = this;
    // The exceptions that faults raise all have the fields of `Exception`, and no other that holds a pointer.
    const ofFaults = program.checked.classes.find((it) => it.inLibrary && EXCEPTIONS_OF_FAULTS.has(it.name));
    if (ofFaults) heap.solver.flow(heap.pointerTo(new Storage(ofFaults.instance, 'object'), 0), this.exception);
    const ofMain = this.contexts.find(({ routine }) => routine.kind === 'program') as CallContext;
    for (const variable of program.variables)
      if (!variable.owner) this.initialize(this.constraintsOf(ofMain), variable);
    for (const context of this.contexts) {
      const { id } = context.routine;
      const constraints = this.constraintsOf(context);
      for (const variable of program.graphs[id].frame) this.initialize(constraints, variable);
      for (const node of this.nodes[id]) this.constrain(constraints, context, node);
      if (this.nodes[id].length > 0) yield;
    }
    yield* heap.solver.solve();
    heap.isClosed = true;
  }

  /** For expressions that are not the program's. A variable there holds what it does in any context. */
  forQuestions(): Constraints {
    const { heap } = this;
    const unions = new Map<Variable, Storage>();
    const unionFor = (variable: Variable): Storage => {
      const union = this.newStorage(variable);
      for (const copy of this.copies.get(variable) ?? []) {
        for (const cell of cellsOf(union.type).keys())
          heap.solver.flow(copy.contents[cell], heap.contentsOf(union, cell));
      }
      unions.set(variable, union);
      return union;
    };
    return new Constraints(heap, {
      bindings: this.bindings,
      isFollowed: (variable) => this.isFollowed(variable),
      storageOf: (variable) => unions.get(variable) ?? unionFor(variable),
      blockFor: () => heap.outside,
      classesOf: (reference) => classesOf(reference, undefined),
      note: () => undefined,
    });
  }

  isFollowed(variable: Variable): boolean {
    if (!isReference(variable) || variable.role !== 'parameter') return false;
    const { type } = variable;
    return type.kind === 'untyped' || holdsPointers(type) || escapesOf(this.program).addressed.has(variable);
  }

  isPointer(it: Expression): boolean {
    return (
      holdsPointers(it.type) || (it.kind === 'variable' && it.variable.byReference && this.isFollowed(it.variable))
    );
  }

  handlesPointers(node: FlowNode): boolean {
    if (node.kind === 'catch' || hasPart(node, (it) => this.isPointer(it))) return true;
    if (node.kind !== 'call') return false;
    const callees = structureOf(this.program).calls.calleesOf(node);
    return callees.some(({ parameters }) => parameters.some((it) => this.isFollowed(it)));
  }

  private costOf({ id, parameters, result }: Routine): number {
    const passesPointers = [...parameters, result].some((it) => it && (holdsPointers(it.type) || this.isFollowed(it)));
    return passesPointers ? this.nodes[id].length : 0;
  }

  private initialize(constraints: Constraints, variable: Variable): void {
    const { initial, role, type } = variable;
    if (!holdsPointers(type)) return;
    constraints.node = undefined;
    if (initial) constraints.store(constraints.slotOf(variable), type, constraints.evaluate(initial), initial.type);
    // The library can put anything there.
    if (role === 'library') constraints.store(constraints.slotOf(variable), type, [this.heap.wild], POINTER);
  }

  private constrain(constraints: Constraints, context: CallContext, node: FlowNode): void {
    constraints.node = node;
    const assign = (variable: Variable | undefined, value: Expression): void => {
      const pointers = constraints.evaluate(value, variable?.type);
      if (variable) constraints.store(constraints.slotOf(variable), variable.type, pointers, value.type);
    };
    switch (node.kind) {
      case 'assign': {
        const { target, value } = node;
        constraints.store(
          constraints.locate(target),
          target.type,
          constraints.evaluate(value, target.type),
          value.type,
        );
        break;
      }
      case 'builtin':
        assign(node.result, node.call);
        break;
      case 'call':
        for (const part of [node.call.callee, ...node.call.args]) constraints.evaluate(part);
        for (const callee of context.callees.get(node) ?? []) this.call(constraints, node, callee);
        break;
      case 'raise':
        this.heap.solver.flow(constraints.evaluate(node.exception)[0], this.exception);
        break;
      case 'catch':
        constraints.store(constraints.slotOf(node.variable), node.variable.type, [this.exception], POINTER);
        break;
      case 'bind':
      case 'test':
      case 'select':
      case 'halt':
      case 'entry':
      case 'exit':
      case 'unwind':
      case 'jump':
      case 'skip':
        for (const part of expressionsOf(node)) constraints.evaluate(part);
        break;
      default:
        node satisfies never;
    }
  }

  private call(caller: Constraints, { call, result }: CallNode, context: CallContext): void {
    const callee = this.constraintsOf(context);
    const { routine } = context;
    routine.parameters.forEach((parameter, index) => {
      const argument = passedValue(call.args[index], parameter);
      const slot = callee.slotOf(parameter);
      const { dispatch } = call;
      const [receiver] = dispatch && index === 0 && argument.type.kind === 'class' ? caller.evaluate(argument) : [];
      if (dispatch && receiver) {
        const objects = this.heap.mapped(receiver, (it) => (canReceive(it, dispatch, routine) ? it : undefined));
        callee.store(slot, parameter.type, [objects], POINTER);
      } else if (this.isFollowed(parameter))
        callee.store(slot, POINTER, [caller.addressOf(caller.locate(argument))], POINTER);
      else if (holdsPointers(parameter.type) || holdsPointers(argument.type)) {
        if (isReference(parameter)) this.heap.exposeAll(caller.addressOf(caller.locate(argument)));
        else callee.store(slot, parameter.type, caller.evaluate(argument), argument.type);
      }
    });
    if (!result || !routine.result) return;
    const value = callee.load(callee.slotOf(routine.result), routine.result.type);
    caller.store(caller.slotOf(result), result.type, value, routine.result.type);
  }

  private constraintsOf(context: CallContext): Constraints {
    const constraints = this.constraints.get(context) ?? new Constraints(this.heap, this.environmentOf(context));
    this.constraints.set(context, constraints);
    return constraints;
  }

  private environmentOf(context: CallContext): Environment {
    const own = new Map<Variable, Storage>();
    const pointers: SetVariable[] = [];
    this.pointersIn.set(context, pointers);
    const storageOf = (variable: Variable): Storage => {
      const isShared = !variable.owner || this.captured.has(variable);
      let storage = isShared ? this.copies.get(variable)?.[0] : own.get(variable);
      if (!storage) {
        storage = this.newStorage(variable);
        own.set(variable, storage);
        if (!this.copies.get(variable)?.push(storage)) this.copies.set(variable, [storage]);
      }
      return storage;
    };
    const note = (expression: Expression, pointer: SetVariable, isFollowed: boolean): void => {
      if (isFollowed) this.followed.add(expression);
      const known = this.pointers.get(expression);
      if (known?.at(-1) === pointer && pointers.at(-1) === pointer) return;
      if (!known?.push(pointer)) this.pointers.set(expression, [pointer]);
      pointers.push(pointer);
    };
    const blockFor: Environment['blockFor'] = (type, form, node, isBlank) => {
      const old = this.oldBlockFor(type, form, node);
      const block = old ?? this.newBlock(type, form, node);
      block.allocation = node && !old ? { node, context } : undefined;
      block.isBlank = isBlank && (!old || old.isBlank);
      return block;
    };
    return {
      bindings: this.bindings,
      isFollowed: (it) => this.isFollowed(it),
      storageOf,
      blockFor,
      classesOf: (it) => classesOf(it, context),
      note,
    };
  }

  private newStorage(variable: Variable): Storage {
    if (this.isFollowed(variable)) return new Storage(POINTER, 'value', variable);
    const { kind } = variable.type;
    return new Storage(variable.type, kind === 'array' || kind === 'openArray' ? 'row' : 'value', variable);
  }

  private oldBlockFor(type: Type, form: Storage['form'], node: FlowNode | undefined): Storage | undefined {
    const alike = this.blocks.get(type) ?? [];
    if (alike.length < MOST_BLOCKS) return undefined;
    const candidates = alike.length < 2 * MOST_BLOCKS ? this.blocksByNode.get(node) : alike;
    return candidates?.findLast((it) => it.type === type && it.form === form);
  }

  private newBlock(type: Type, form: Storage['form'], node: FlowNode | undefined): Storage {
    const block = new Storage(type, form);
    if (!this.blocks.get(type)?.push(block)) this.blocks.set(type, [block]);
    if (!this.blocksByNode.get(node)?.push(block)) this.blocksByNode.set(node, [block]);
    return block;
  }
}
