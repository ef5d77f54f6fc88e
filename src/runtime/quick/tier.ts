/** The tier that runs hot tests, assignments and calls of plain numbers as terms, in loops that V8 inlines whole. */

import type { FlowNode, TestNode } from '../../language/flow/graph.ts';
import type { Expression } from '../../language/semantics/expression.ts';
import { managedVariables } from '../frames.ts';
import { isStatic } from '../layout.ts';
import { Cell, cellOf } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';
import type { Duties, Tier } from '../tier.ts';
import { storedCellOf } from '../walker/assignments.ts';
import { DefiniteAssignments } from '../walker/definite-assignments.ts';
import { ExpressionBuilder } from '../walker/expressions.ts';
import { useOf } from '../walker/transfers.ts';
import { callShortcut, exitShortcut } from './calls.ts';
import { raiseInliningLimit } from './inlining.ts';
import { runLogged } from './logged-loop.ts';
import { OUTCOMES, Outcome } from './operators.ts';
import { runPlain } from './plain-loop.ts';
import { runTerms } from './run-terms.ts';
import { Form, Shortcut } from './shortcut.ts';
import { assignmentShortcut, type Built, comparisonShortcut, countingShortcut } from './shortcuts.ts';
import { TermBuilder } from './term-builder.ts';

const SKIP: Built = { plainForm: Form.Skip };

interface Version {
  readonly shortcuts: readonly Shortcut[];
  readonly entries: Uint8Array;
  readonly assignments: DefiniteAssignments;
}

export class QuickTier implements Tier {
  entries: Uint8Array = new Uint8Array();
  private duties!: Duties;
  private version!: Version;
  private readonly versions = new Map<Duties['code'], Version>();

  constructor(
    private readonly processor: Processor,
    /** How often the walker runs a node before it gets a shortcut. */
    private readonly coldRuns: number,
  ) {}

  prepare(duties: Duties): void {
    if (duties === this.duties) return;
    this.duties = duties;
    this.version = this.versions.get(duties.code) ?? this.newVersion();
    this.versions.set(duties.code, this.version);
    this.entries = this.version.entries;
    for (const shortcut of this.version.shortcuts) shortcut.isProbed = duties.code[shortcut.id].isProbed;
  }

  run(): boolean {
    const { processor } = this;
    const { shortcuts } = this.version;
    const { log } = processor.memory;
    let shortcut = shortcuts[processor.at];
    if (shortcut.visits <= this.coldRuns && shortcut.visits++ === this.coldRuns) this.warm(shortcut);
    while (processor.fuel > 0) {
      let next: Shortcut | undefined;
      if (shortcut.plainForm !== Form.General) {
        next = log === undefined ? runPlain(shortcut, processor, shortcuts) : runLogged(shortcut, processor, log);
      }
      if (next === undefined) {
        const accesses = log?.accessCount ?? 0;
        next = shortcut;
        do next = next.form >= Form.Compare ? runTerms(next, processor) : undefined;
        while (next?.time === 0);
        if (next === undefined) {
          if (log) log.accessCount = accesses;
          return false;
        }
        processor.complete(shortcut.steps, next.id);
        log?.arrive(next.id, processor.stack.depth, processor.frame);
      }
      processor.at = next.id;
      if (next.isProbed) return true;
      shortcut = next;
      if (shortcut.visits <= this.coldRuns && shortcut.visits++ === this.coldRuns) this.warm(shortcut);
    }
    return false;
  }

  private newVersion(): Version {
    const { program, layout } = this.processor;
    const { code, skips } = this.duties;
    const shortcuts = code.map(({ id, steps }) => Object.assign(new Shortcut(), { id, steps }));
    for (const node of program.nodes) {
      const shortcut = shortcuts[node.id];
      shortcut.next = shortcuts[code[node.id].next.id];
      if (node.kind !== 'call') continue;
      shortcut.offset = node.result ? layout.offsetOf(node.result) : -1;
      shortcut.frameMask = node.result && !isStatic(node.result) ? -1 : 0;
    }
    const entries = new Uint8Array(code.length).fill(1);
    return { shortcuts, entries, assignments: new DefiniteAssignments(program, skips) };
  }

  private warm(shortcut: Shortcut): void {
    const { processor } = this;
    const node = processor.program.nodes[shortcut.id];
    if (processor.time > 500) raiseInliningLimit();
    Object.assign(shortcut, this.duties.skips.has(node) ? SKIP : this.build(node));
    if (shortcut.form === Form.General && shortcut.plainForm === Form.General) this.entries[node.id] = 0;
  }

  private build(node: FlowNode): Built {
    const { processor } = this;
    const { shortcuts, assignments } = this.version;
    const { routine } = node;
    const { graphs, shutdown } = processor.program;
    const context = new ExpressionBuilder(processor, routine, this.duties.logged, (it) =>
      assignments.holdsAt(node, it),
    );
    const terms = new TermBuilder(context);
    if (node.kind === 'test') return this.test(terms, node);
    if (node.kind === 'skip' && node !== shutdown) return SKIP;
    if (node.kind === 'entry' && !graphs[routine.id].frame.some(({ initial }) => initial)) return SKIP;
    if (node.kind === 'jump' && node.target.routine === routine) return { ...SKIP, next: shortcuts[node.target.id] };
    if (node.kind === 'assign' && storedCellOf(node.target) !== Cell.None) {
      return assignmentShortcut(terms, node.target, node.value);
    }
    if (node.kind === 'call' && node.call.callee.kind === 'routine') {
      const callee = node.call.callee.routine;
      return { otherwise: shortcuts[graphs[callee.id].entry.id], ...callShortcut(terms, node.call.args, callee) };
    }
    const returns = node.kind === 'exit' && routine.kind !== 'program';
    if (!returns || managedVariables(processor, routine).length > 0) return {};
    return exitShortcut(terms, routine.result && useOf(context, routine.result));
  }

  private test(terms: TermBuilder, node: TestNode): Built {
    const { shortcuts } = this.version;
    const parts: Built[] = [];
    const branch = (condition: Expression, yes: Shortcut, no: Shortcut): Built => {
      if (condition.kind === 'unary' && condition.operator === 'not') return branch(condition.operand, no, yes);
      if (condition.kind !== 'shortCircuit') return comparison(terms, condition, yes, no);
      const second = Object.assign(new Shortcut(), branch(condition.right, yes, no), { id: node.id, time: 0 });
      parts.push(second);
      return condition.operator === 'and' ? branch(condition.left, second, no) : branch(condition.left, yes, second);
    };
    const yes = shortcuts[node.whenTrue.id];
    const test = branch(node.condition, yes, shortcuts[node.whenFalse.id]);
    if (parts.some(({ plainForm }) => plainForm === Form.General)) return { ...test, plainForm: Form.General };
    return { ...test, ...countingShortcut(node, test, yes) };
  }
}

function comparison(terms: TermBuilder, condition: Expression, yes: Shortcut, no: Shortcut): Built {
  const outcomes =
    condition.kind === 'binary' && cellOf(condition.left.type) !== Cell.None && OUTCOMES[condition.operator];
  // Any other condition is compared with 0.
  const [left, right] = outcomes ? [condition.left, condition.right] : [condition];
  const targetOf = (outcome: Outcome): Shortcut => ((outcomes || OUTCOMES['<>'] || 0) & outcome ? yes : no);
  const [next, equal, otherwise] = [Outcome.Less, Outcome.Equal, Outcome.Greater].map(targetOf);
  return { next, equal, otherwise, ...comparisonShortcut(terms, left, right) };
}
