/**
 * Probes in compiled code. Where a probe has said, with an expression, when it would not stop, that expression is
 * compiled into the edge or the store, and the host is called only if it says otherwise or cannot be evaluated.
 */

import type { FlowNode } from '../../language/flow/graph.ts';
import { type Expression, subexpressionsOf } from '../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../language/semantics/symbols.ts';
import { isStatic, linksBetween } from '../layout.ts';
import type { Ledger, Passage, Probe, WriteProbe } from '../probe.ts';
import type { Probes } from '../probes.ts';
import type { Processor } from '../processor.ts';
import { Register, Room } from './arena.ts';
import { block, br, brIf, type Code, END, Label, ValueType } from './binary/code.ts';
import { f64, i32, i64 } from './binary/instructions.ts';
import { type Body, type Helper, set } from './body.ts';
import type { Clock } from './clock.ts';
import { translated, untranslatable, type WatchedStore } from './context.ts';
import { confined, INT64, truthOf } from './expressions/ranges.ts';
import { doubleOf } from './expressions/reals.ts';
import { branchIf } from './expressions/values.ts';
import { CELLS, watchersOf } from './library/memory.ts';
import { Translator } from './translator.ts';
import { WatchScope } from './watch-scope.ts';

/** The words of a ledger in the arena. */
export enum LedgerWord {
  IsOpen = 0,
  Checks = 4,
  Size = 8,
}

/** The bit of every write probe past the first `Room.Filters`. */
export const UNFILTERED = 1 << Room.Filters;

export class Filters {
  /** Those that there is room for, each with the first of its cells in a row. */
  readonly ledgers: { readonly ledger: Ledger; readonly firstCell: number }[] = [];
  readonly writes: readonly WriteProbe[];
  readonly scope: WatchScope;
  /** For each of `writes`, the innermost routine whose variables its condition names. */
  readonly owners: readonly (Routine | undefined)[];
  /** Compiled code runs only deeper than this. */
  readonly maxDepth: number = -1;
  /** Two runs whose keys have the same items can use the same code. */
  readonly key: unknown[] = [];
  readonly watchedStore: WatchedStore | undefined;

  constructor(
    private readonly processor: Processor,
    private readonly probes: Probes,
    earlierScope = new WatchScope(processor.layout),
  ) {
    let cells = 0;
    for (const probe of probes.list) {
      if (probe.kind === 'before' && probe.maxDepth !== undefined)
        this.maxDepth = Math.max(this.maxDepth, probe.maxDepth);
      else for (const item of keyOf(probe)) this.key.push(item);
      const { ledger } = probe;
      if (!ledger || this.indexOf(ledger) >= 0 || this.ledgers.length === Room.Filters) continue;
      if (cells + ledger.variables.length > Room.RowCells) continue;
      this.ledgers.push({ ledger, firstCell: cells });
      cells += ledger.variables.length;
    }
    this.writes = probes.list.filter((probe) => probe.kind === 'write');
    this.scope = earlierScope.including(this.writes.flatMap(({ ranges }) => ranges));
    this.key.push(this.scope.reachesPastStatics, [...this.scope.statics.keys()].join());
    this.owners = this.writes.map(({ onlyIf }) => onlyIf && ownerOf(onlyIf.condition));
    const helpers = new Map([1, 2, 4, 8].map((size) => [size, this.storeHelper(size)]));
    // A store into a watched global is most likely in a hot loop, and at its fixed address it needs no call.
    const watchedStore: WatchedStore = (body, address, size, bits) =>
      typeof address === 'number'
        ? this.tryStore(body, i32.const(address), size, bits)
        : body.call(helpers.get(size) ?? untranslatable(), address, bits);
    this.watchedStore = this.writes.length > 0 ? watchedStore : undefined;
  }

  /** Adds what the probes of an edge do. `ask` adds the call of the host. */
  onEdge(body: Body, clock: Clock, from: FlowNode | undefined, to: FlowNode, ask: () => void): void {
    const probes = this.probes
      .onEdge(from, to)
      .filter((probe) => probe.kind !== 'before' || probe.maxDepth === undefined);
    if (probes.length === 0) return;
    const cellOf = (meant: Expression | Variable): Code | undefined => {
      for (const { ledger, firstCell } of this.ledgers) {
        const variable =
          'role' in meant ? meant : meant.kind === 'variable' ? meant.variable : ledger.standsFor?.get(meant);
        const index = variable ? ledger.variables.indexOf(variable) : -1;
        if (index >= 0)
          return i32.add(i32.add(i32.mul(clock.record, 8), i32.load(0, Register.RowOrigin)), 8 * (firstCell + index));
      }
      return undefined;
    };
    const context = new Translator({
      body,
      layout: this.processor.layout,
      routine: to.routine,
      frame: clock.frame,
      cellOf,
    });
    // All the probes are tried before any has an effect, since the host asks them all.
    const passing = translated(body, () => body.add(probes.map((probe) => this.tryProbe(context, probe, to, cellOf))));
    const done = new Label();
    body.add(block(done), passing ? [block(context.miss), passing, br(done), END] : []);
    ask();
    body.add(END);
  }

  /** Adds the tests of a probe, and gives its effects. */
  private tryProbe(
    context: Translator,
    probe: Probe,
    node: FlowNode,
    cellOf: (variable: Variable) => Code | undefined,
  ): Code {
    const { body } = context;
    if (probe.kind === 'before' && probe.counts) {
      const count = body.arena.counts + 8 * node.id;
      return f64.store(0, count, f64.add(f64.load(0, count), 1));
    }
    if (probe.kind === 'before' && probe.onlyIf) {
      branchIf(context, probe.onlyIf(node), true, context.miss);
      return [];
    }
    const passage: Passage = (probe.kind !== 'write' && probe.passage?.(node)) || untranslatable();
    const words = this.wordsOf(body, probe.ledger);
    const applies = body.temporary(ValueType.I32, i32.load(0, words + LedgerWord.IsOpen));
    const { when, holds, updates = [] } = passage;
    if (when) body.when(applies, () => body.add(set(applies, truthOf(context.integer(when)))));
    const effects: Code[] = holds ? [countCheck(words)] : [];
    body.when(applies, () => {
      if (holds) branchIf(context, holds, false, context.miss);
      for (const [variable, value] of updates) {
        const cell = cellOf(variable) ?? untranslatable();
        const isReal = variable.type.kind === 'real';
        const bits = isReal
          ? i64.reinterpret(doubleOf(context, value))
          : confined(context, context.integer(value), INT64).code;
        effects.push(i64.store(cell, 0, body.long(bits)));
      }
    });
    return body.capture(() => body.when(applies, effects));
  }

  private storeHelper(size: number): Helper {
    const write: Helper['write'] = (body, address, bits) => body.return(this.tryStore(body, address, size, bits));
    return { parameters: [ValueType.I32, ValueType.I64], results: [ValueType.I32], write };
  }

  /** It makes the store, to evaluate conditions after it, and takes it back if the walker must make it. Gives whether so. */
  private tryStore(body: Body, address: Code, size: number, bits: Code): Code {
    const { base, shadow } = body.arena;
    const { load, store } = CELLS[size] ?? untranslatable();
    const watchers = watchersOf(body, address, i32.const(size));
    const mustWalk = body.temporary(ValueType.I32, i32.const(0));
    const [done, ask] = [new Label(), new Label()];
    body.add(block(done), brIf(i32.eqz(watchers), done));
    const group = body.word(i32.shr_u(address, 3));
    const [old, oldShadow] = [body.long(load(address, base)), body.word(i32.load8_u(group, shadow))];
    const newShadow = body.word(i32.or(oldShadow, i32.shl((1 << size) - 1, i32.and(address, 7))));
    body.add(store(address, base, bits), i32.store8(group, shadow, newShadow));
    const isSame = body.word(i32.and(i64.eq(old, load(address, base)), i32.eq(oldShadow, newShadow)));
    body.add(block(ask), brIf(i32.and(watchers, UNFILTERED), ask));
    const filtered = this.writes.slice(0, Room.Filters);
    body.add(filtered.map((_, index) => this.tryWatch(body, index, i32.and(watchers, 1 << index), isSame, ask)));
    body.add(br(done), END, store(address, base, old), i32.store8(group, shadow, oldShadow));
    body.add(set(mustWalk, i32.const(1)), END);
    return mustWalk;
  }

  private tryWatch(body: Body, index: number, isHit: Code, isSame: Code, ask: Label): Code {
    const { onlyIf, ignoresSame, ledger } = this.writes[index];
    const { layout, program } = this.processor;
    const words = ledger && this.indexOf(ledger) >= 0 ? this.wordsOf(body, ledger) : undefined;
    const applies = body.temporary(ValueType.I32, i32.ne(isHit, 0));
    if (ignoresSame) body.add(set(applies, i32.and(applies, i32.eqz(isSame))));
    if (words) body.add(set(applies, i32.and(applies, i32.load(0, words + LedgerWord.IsOpen))));
    const testing = translated(body, () => {
      if (!onlyIf || (ledger && !words)) untranslatable();
      const frame = body.word(i32.load(0, body.arena.filterFrames + 4 * index));
      const context = new Translator({ body, layout, routine: this.owners[index] ?? program.main.routine, frame }, ask);
      // The store that is being made may have its own text in the first part.
      context.scratch(Room.ScratchBytes / 2);
      context.missIf(i32.lt_s(frame, 0));
      branchIf(context, onlyIf.condition, true, ask);
    });
    body.when(applies, testing ?? br(ask));
    return words ? body.capture(() => body.when(applies, countCheck(words))) : [];
  }

  private indexOf(ledger: Ledger | undefined): number {
    return this.ledgers.findIndex((held) => held.ledger === ledger);
  }

  private wordsOf({ arena }: Body, ledger: Ledger | undefined): number {
    const index = this.indexOf(ledger);
    return index >= 0 ? arena.ledgers + LedgerWord.Size * index : untranslatable();
  }
}

function countCheck(words: number): Code {
  return i32.store(0, words + LedgerWord.Checks, i32.add(i32.load(0, words + LedgerWord.Checks), 1));
}

function keyOf(probe: Probe): unknown[] {
  switch (probe.kind) {
    case 'before': {
      const key: unknown[] = [probe.kind, probe.ledger, probe.passage, probe.counts !== undefined];
      for (const node of probe.nodes) key.push(node, probe.onlyIf?.(node));
      return key;
    }
    case 'after':
      return [probe.kind, probe.ledger, probe.passage, ...probe.sites];
    case 'write':
      return [probe.kind, probe.ledger, probe.onlyIf?.condition, probe.ignoresSame];
  }
}

function ownerOf(condition: Expression): Routine | undefined {
  let innermost: Routine | undefined;
  for (const part of subexpressionsOf(condition)) {
    const owner = part.kind === 'variable' && !isStatic(part.variable) ? part.variable.owner : undefined;
    if (owner && (!innermost || linksBetween(owner, innermost) !== undefined)) innermost = owner;
  }
  return innermost;
}
