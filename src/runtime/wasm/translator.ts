/** The context in which one node, or one condition of a probe, is translated. */

import type { Expression, Quantifier } from '../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../language/semantics/symbols.ts';
import type { Check } from '../../language/values/fault.ts';
import type { AccessKind } from '../detailed-log.ts';
import type { Layout } from '../layout.ts';
import { BULK_BYTES, BYTES_IN_NODE_OF_WORK } from '../memory/memory.ts';
import { Register, Room } from './arena.ts';
import { block, brIf, type Code, END, Label, ValueType } from './binary/code.ts';
import { f32, f64, i32, i64, type Operand } from './binary/instructions.ts';
import { type Body, type Local, set } from './body.ts';
import {
  type Address,
  type Integer,
  type Members,
  type NodeContext,
  type Pair,
  type Real,
  type Text,
  untranslatable,
  type WatchedStore,
} from './context.ts';
import { translatePlace } from './expressions/places.ts';
import { bounded, confined, fromTruth, INT32, INT64, kept } from './expressions/ranges.ts';
import { isSingle } from './expressions/reals.ts';
import { translateMembers } from './expressions/sets.ts';
import { translateText } from './expressions/texts.ts';
import { branchIf, translateExtended, translateInteger, translateReal } from './expressions/values.ts';
import type { WatchScope } from './watch-scope.ts';

/** A node that logs more accesses is left to the walker. */
const MOST_ACCESSES = 128;

export interface Scope {
  readonly body: Body;
  readonly layout: Layout;
  readonly routine: Routine;
  readonly frame: Code;
  /** The program's own node, whose notices the code must respect. A probe's condition gives none. */
  readonly node?: {
    readonly id: number;
    readonly referents: ReadonlyMap<Variable, Code>;
    /** Whether its line has had its notice at some time. Only then does the code look whether it has had it by now. */
    mayBeTold(): boolean;
    /** The number of accesses that wait in the arena's log, if there is a log. */
    readonly accesses: Local | undefined;
    readonly watchedStore: WatchedStore | undefined;
    isAssigned(variable: Variable): boolean;
  };
  /** The linear address of the ledger's variable that an expression means, if it means one. */
  cellOf?(expression: Expression): Code | undefined;
}

export class Translator implements NodeContext {
  readonly body: Body;
  readonly layout: Layout;
  readonly routine: Routine;
  readonly frame: Code;
  readonly watches: WatchScope;
  readonly referents: ReadonlyMap<Variable, Code>;
  readonly isLogged: boolean;
  readonly watchedStore: WatchedStore | undefined;
  missesOften = false;
  /** Whether the code branches to `miss` at all. */
  mayMiss = false;
  private isChoosing = false;
  private scratchUsed = 0;
  private logged = 0;
  /** The node's work on many bytes, if it may have any. */
  private bulkWork: Local | undefined;
  /** The variables of the quantifiers around. */
  private readonly bound = new Map<Variable, Integer>();

  constructor(
    private readonly scope: Scope,
    readonly miss: Label = new Label(),
  ) {
    ({ body: this.body, layout: this.layout, routine: this.routine, frame: this.frame } = scope);
    this.watches = scope.body.linker.watches;
    this.referents = scope.node?.referents ?? new Map();
    this.isLogged = scope.node?.accesses !== undefined;
    this.watchedStore = scope.node?.watchedStore;
    if (scope.node?.accesses) this.missIf(i32.gt_u(scope.node.accesses, Room.LogAccesses - MOST_ACCESSES));
  }

  isAssigned(variable: Variable): boolean {
    return this.scope.node?.isAssigned(variable) ?? true;
  }

  missIf(condition: Code): void {
    this.mayMiss = true;
    this.body.add(brIf(condition, this.miss));
  }

  checkIf(condition: Code, check: Check): void {
    const { body } = this;
    const { node } = this.scope;
    if (check === 'none' || (check === 'notice' && !node)) return;
    if (check === 'fault' || !node?.mayBeTold()) this.missIf(condition);
    else body.when(condition, () => this.missIf(i32.eqz(i32.load8_u(0, body.arena.told + node.id))));
  }

  meter(size: Operand, passes = 1): void {
    if (typeof size === 'number' && size <= BULK_BYTES) return;
    const { body } = this;
    this.bulkWork ??= body.local(ValueType.I32);
    const { bulkWork } = this;
    this.missesOften = true;
    body.when(i32.gt_u(size, BULK_BYTES), () => {
      body.add(set(bulkWork, i32.add(bulkWork, i32.mul(i32.div_u(size, BYTES_IN_NODE_OF_WORK), passes))));
      this.missIf(i32.gt_u(bulkWork, i32.load(0, Register.BulkRoom)));
    });
  }

  /** The node's code, with its work charged at the end, when it can no longer be left to the walker. */
  charged(code: Code): Code {
    const { bulkWork } = this;
    if (!bulkWork) return code;
    const room = i32.sub(i32.load(0, Register.BulkRoom), bulkWork);
    return [set(bulkWork, i32.const(0)), code, i32.store(0, Register.BulkRoom, room)];
  }

  log(kind: AccessKind, address: Operand, size: Operand): void {
    const index = this.scope.node?.accesses;
    if (!index) return;
    if (++this.logged > MOST_ACCESSES) untranslatable();
    const { kinds, choices, addresses, sizes } = this.body.arena.log;
    this.body.add(i32.store8(index, kinds, kind), i32.store8(index, choices, Number(this.isChoosing)));
    this.body.add(i32.store(i32.shl(index, 2), addresses, address), i32.store(i32.shl(index, 2), sizes, size));
    this.body.add(set(index, i32.add(index, 1)));
  }

  choosing<Result>(translate: () => Result): Result {
    const { isChoosing } = this;
    this.isChoosing = true;
    const result = translate();
    this.isChoosing = isChoosing;
    return result;
  }

  scratch(size: number): number {
    this.scratchUsed += size;
    return this.scratchUsed <= Room.ScratchBytes ? this.body.arena.scratch + this.scratchUsed - size : untranslatable();
  }

  integer(expression: Expression): Integer {
    if (expression.kind === 'quantifier') return this.quantifier(expression);
    const counter = expression.kind === 'variable' ? this.bound.get(expression.variable) : undefined;
    if (counter) return counter;
    const cell = this.scope.cellOf?.(expression);
    return cell ? bounded(i64.load(cell), INT64) : translateInteger(this, expression);
  }

  real(expression: Expression): Real {
    const cell = this.scope.cellOf?.(expression);
    if (!cell) return translateReal(this, expression);
    return isSingle(expression.type)
      ? { code: f32.demote(f64.load(cell)), isSingle: true }
      : { code: f64.load(cell), isSingle: false };
  }

  extended(expression: Expression): Pair {
    return translateExtended(this, expression);
  }

  text(expression: Expression): Text {
    return translateText(this, expression);
  }

  members(expression: Expression): Members {
    return translateMembers(this, expression);
  }

  place(expression: Expression): Address {
    return translatePlace(this, expression);
  }

  private quantifier({ quantifier, variable, low, high, body: condition }: Quantifier): Integer {
    const { body } = this;
    const [first, last] = [low, high].map((limit) => kept(this, confined(this, this.integer(limit), INT32)));
    const counter = body.temporary(ValueType.I64, first.code);
    const decisive = quantifier === 'exists';
    const result = body.temporary(ValueType.I32, i32.const(Number(decisive)));
    const decided = new Label();
    this.bound.set(variable, bounded(counter, INT32));
    body.add(block(decided));
    body.repeatWhile(i64.le_s(counter, last.code), () => {
      const patience = body.word(i32.sub(i32.load(0, Register.Patience), 1));
      body.add(i32.store(0, Register.Patience, patience));
      this.missIf(i32.lt_s(patience, 0));
      branchIf(this, condition, decisive, decided);
      body.add(set(counter, i64.add(counter, 1)));
    });
    body.add(set(result, i32.const(Number(!decisive))), END);
    return fromTruth(result);
  }
}
