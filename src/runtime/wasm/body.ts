/**
 * A function that is being written. Statements are added to it in order. An expression is plain `Code` with no branch
 * and no effect, and the checks that it needs have been added as statements by the time that it is returned.
 */

import type { Arena } from './arena.ts';
import {
  block,
  br,
  brIf,
  type Code,
  ELSE,
  END,
  ifThen,
  isLeaf,
  Label,
  loop,
  pushUnsigned,
  returning,
  ValueType,
} from './binary/code.ts';
import { i32, type Operand, word } from './binary/instructions.ts';
import type { Definition, ModuleBuilder, Signature } from './binary/module.ts';
import type { WatchScope } from './watch-scope.ts';

/** A function of the run-time library. A module holds those that it calls. */
export interface Helper extends Signature {
  write(body: Body, ...parameters: Local[]): void;
}

/** What the functions of one module share. */
export interface Linker {
  readonly module: ModuleBuilder;
  readonly arena: Arena;
  /** Where Pascal's static variables end. */
  readonly staticEnd: number;
  /** The character that fills an array after a string that is too short for it. */
  readonly padding: number;
  readonly watches: WatchScope;
  readonly helpers: Map<Helper, number>;
  /** The pages that the code writes at fixed addresses. It marks their cards, and the driver counts them as dirty. */
  readonly staticPages: Set<number>;
}

/** As `Code`, it reads the local. */
export type Local = Code & { readonly index: number };

export function set({ index }: Local, value: Code): Code {
  return [value, pushUnsigned([0x21], index)];
}

/** A helper whose parameters are all `i32`. */
export function helper(parameters: number, results: 0 | 1, write: Helper['write']): Helper {
  return { parameters: new Array(parameters).fill(ValueType.I32), results: results ? [ValueType.I32] : [], write };
}

export class Body {
  readonly arena: Arena;
  readonly parameters: readonly Local[];
  private statements: Code[] = [];
  private readonly locals: ValueType[] = [];
  /** The temporaries of each type, and how many of them are in use. */
  private readonly pools = new Map<ValueType, { readonly locals: Local[]; used: number }>();

  constructor(
    readonly linker: Linker,
    { parameters }: Signature,
  ) {
    this.arena = linker.arena;
    this.parameters = parameters.map((_, index) => localAt(index));
  }

  get definition(): Definition {
    return { locals: this.locals, code: this.statements };
  }

  add(...statements: Code[]): void {
    this.statements.push(statements);
  }

  /** Gives what `write` adds, in place of adding it. */
  capture(write: () => void): Code {
    const outer = this.statements;
    this.statements = [];
    try {
      write();
      return this.statements;
    } finally {
      this.statements = outer;
    }
  }

  /** A local that lasts for the whole function. */
  local(type: ValueType): Local {
    return localAt(this.parameters.length + this.locals.push(type) - 1);
  }

  /** A local that lasts until `freeTemporaries`. */
  temporary(type: ValueType, initial?: Code): Local {
    const pool = this.pools.get(type) ?? { locals: [], used: 0 };
    this.pools.set(type, pool);
    if (pool.used === pool.locals.length) pool.locals.push(this.local(type));
    const local = pool.locals[pool.used++];
    if (initial) this.add(set(local, initial));
    return local;
  }

  freeTemporaries(): void {
    for (const pool of this.pools.values()) pool.used = 0;
  }

  /** Evaluates code now, and gives code that repeats its value. */
  keep(type: ValueType, code: Code): Code {
    return isLeaf(code) ? code : this.temporary(type, code);
  }

  word(code: Code): Code {
    return this.keep(ValueType.I32, code);
  }

  long(code: Code): Code {
    return this.keep(ValueType.I64, code);
  }

  double(code: Code): Code {
    return this.keep(ValueType.F64, code);
  }

  when(condition: Code, yes: Code | (() => void), no?: Code | (() => void)): void {
    const codeOf = (branch: Code | (() => void)): Code =>
      typeof branch === 'function' ? this.capture(branch) : branch;
    this.add(ifThen(condition), codeOf(yes), no ? [ELSE, codeOf(no)] : [], END);
  }

  /** `write` may branch to the label that it is given, to end the loop. */
  repeatWhile(condition: Code, write: (done: Label) => void): void {
    const [done, again] = [new Label(), new Label()];
    this.add(block(done), loop(again), brIf(i32.eqz(condition), done));
    write(done);
    this.add(br(again), END, END);
  }

  return(...results: Operand[]): void {
    this.add(returning(...results.map(word)));
  }

  returnIf(condition: Code, ...results: Operand[]): void {
    this.when(condition, returning(...results.map(word)));
  }

  call(called: Helper, ...args: Operand[]): Code {
    const { module, helpers } = this.linker;
    let index = helpers.get(called);
    if (index === undefined) {
      index = module.declare(called);
      helpers.set(called, index);
      const body = new Body(this.linker, called);
      called.write(body, ...body.parameters);
      module.define(index, body.definition);
    }
    return module.call(index, args.map(word));
  }

  /** Calls a helper that has no result. */
  perform(called: Helper, ...args: Operand[]): void {
    this.add(this.call(called, ...args));
  }
}

function localAt(index: number): Local {
  return Object.assign(pushUnsigned([0x20], index), { index });
}
