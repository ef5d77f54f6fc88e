/** The context in which one node, or one condition of a probe, is translated. */

import type { Expression } from '../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../language/semantics/symbols.ts';
import type { Check } from '../../language/values/fault.ts';
import type { AccessKind } from '../detailed-log.ts';
import type { Layout } from '../layout.ts';
import { Room } from './arena.ts';
import { brIf, type Code, Label } from './binary/code.ts';
import { f64, i32, i64, type Operand } from './binary/instructions.ts';
import { type Body, type Helper, type Local, set } from './body.ts';
import {
  type Address,
  type Integer,
  type Members,
  type NodeContext,
  type Pair,
  type Real,
  type Text,
  untranslatable,
} from './context.ts';
import { translatePlace } from './expressions/places.ts';
import { bounded, INT64 } from './expressions/ranges.ts';
import { translateMembers } from './expressions/sets.ts';
import { translateText } from './expressions/texts.ts';
import { translateExtended, translateInteger, translateReal } from './expressions/values.ts';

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
    readonly isFrameQuiet: boolean;
    /** The number of accesses that wait in the arena's log, if there is a log. */
    readonly accesses: Local | undefined;
    readonly watchedStore: ((size: number) => Helper) | undefined;
    isAssigned(variable: Variable): boolean;
  };
  /** The linear address of a ledger's variable. */
  cellOf?(variable: Variable): Code | undefined;
}

export class Translator implements NodeContext {
  readonly body: Body;
  readonly layout: Layout;
  readonly routine: Routine;
  readonly frame: Code;
  readonly isFrameQuiet: boolean;
  readonly isLogged: boolean;
  readonly watchedStore: ((size: number) => Helper) | undefined;
  missesOften = false;
  /** Whether the code branches to `miss` at all. */
  mayMiss = false;
  private isChoosing = false;
  private scratchUsed = 0;
  private logged = 0;

  constructor(
    private readonly scope: Scope,
    readonly miss: Label = new Label(),
  ) {
    ({ body: this.body, layout: this.layout, routine: this.routine, frame: this.frame } = scope);
    this.isFrameQuiet = scope.node?.isFrameQuiet ?? false;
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
    if (check === 'fault') this.missIf(condition);
    if (check === 'notice' && node)
      body.when(condition, () => this.missIf(i32.eqz(i32.load8_u(0, body.arena.told + node.id))));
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
    const cell = this.cellOf(expression);
    return cell ? bounded(i64.load(cell), INT64) : translateInteger(this, expression);
  }

  real(expression: Expression): Real {
    const cell = this.cellOf(expression);
    return cell ? { code: f64.load(cell), isSingle: false } : translateReal(this, expression);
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

  private cellOf(expression: Expression): Code | undefined {
    return expression.kind === 'variable' ? this.scope.cellOf?.(expression.variable) : undefined;
  }
}
