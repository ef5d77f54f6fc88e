/** Edits that are compiled and ready to be run on any test: many in a schema, or one by itself. */

import { CompileError } from '../../../base/errors.ts';
import type { Work } from '../../../base/work.ts';
import { recompiling } from '../../../language/flow/compile.ts';
import type { FlowNode, FlowProgram, SelectNode } from '../../../language/flow/graph.ts';
import type { SourceEdit } from '../../../language/syntax/source-set.ts';
import type { Probe } from '../../../runtime/execution.ts';
import type { Edit } from '../edits/edit.ts';
import type { Outline } from '../edits/outline.ts';
import { patchesOf } from '../edits/patches.ts';
import type { BenchTest, Outcome } from './bench.ts';
import { type Budget, COSTS, sizeOf } from './budget.ts';
import { SELECTOR, schemaOf } from './schema.ts';

/** A schema that does not compile is compiled again without the edits at fault, this often at most. */
const ATTEMPTS = 4;

export interface Batch {
  /** Those that compile. */
  readonly edits: readonly Edit[];
  /** An edit gets no outcome if `goesOn` says to stop before its turn. */
  run(test: BenchTest, edits: readonly Edit[], unedited: Outcome, goesOn: () => boolean): Work<Map<Edit, Outcome>>;
}

export function* compileWith(
  program: FlowProgram,
  patches: readonly SourceEdit[],
  budget: Budget,
): Work<FlowProgram | CompileError> {
  const growth = patches.reduce((sum, { start, end, text }) => sum + text.length - (end - start), 0);
  budget.charge(COSTS.compiledByte * (sizeOf(program) + growth));
  try {
    return yield* recompiling(program.checked.sources, patches);
  } catch (error) {
    if (error instanceof CompileError) return error;
    throw error;
  }
}

/** Undefined if the program's variables do not fit in memory. */
export function* runWhole(program: FlowProgram, test: BenchTest): Work<Outcome | undefined> {
  try {
    return yield* test.finish(program, test.start(program));
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

export function* compileAlone(outline: Outline, edit: Edit, budget: Budget): Work<Batch | undefined> {
  const program = yield* compileWith(outline.program, patchesOf(edit, outline), budget);
  if (program instanceof CompileError) return undefined;
  return {
    edits: [edit],
    *run(test) {
      const outcome = yield* runWhole(program, test);
      return new Map(outcome && [[edit, outcome]]);
    },
  };
}

/** The edits are in one file. Undefined if that cannot be made a schema, as when a directive cuts a statement. */
export function* compileTogether(outline: Outline, all: readonly Edit[], budget: Budget): Work<Batch | undefined> {
  const { file } = all[0].blame;
  const edits: (Edit | undefined)[] = [...all];
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const { patches, arms } = schemaOf(outline, file, edits);
    const compiled = yield* compileWith(outline.program, patches, budget);
    if (!(compiled instanceof CompileError)) return new SchemaBatch(compiled, edits);
    const faulty = compiled.diagnostics.flatMap(({ span }) =>
      span.file.path === file.path
        ? (arms.find(({ start, end }) => start <= span.start && span.start < end) ?? [])
        : [],
    );
    if (faulty.length === 0) return undefined;
    for (const { number } of faulty) edits[number - 1] = undefined;
  }
  return undefined;
}

function isChoice(node: FlowNode): node is SelectNode {
  return node.kind === 'select' && node.selector.kind === 'variable' && node.selector.variable.name === SELECTOR;
}

class SchemaBatch implements Batch {
  readonly edits: readonly Edit[];
  /** The numbers of the edits that each `case` of the schema chooses among. */
  private readonly choices: ReadonlyMap<FlowNode, readonly number[]>;

  constructor(
    private readonly program: FlowProgram,
    private readonly numbered: readonly (Edit | undefined)[],
  ) {
    this.edits = numbered.filter((edit) => edit !== undefined);
    const choices = program.nodes.filter(isChoice);
    this.choices = new Map(choices.map((node) => [node, node.arms.map(({ ranges }) => Number(ranges[0][0]))]));
  }

  /** The unedited program runs once. Where it first comes to an edit, that edit's run branches off from a snapshot. */
  *run(test: BenchTest, edits: readonly Edit[], unedited: Outcome, goesOn: () => boolean): Work<Map<Edit, Outcome>> {
    const { program, choices, numbered } = this;
    const outcomes = new Map<Edit, Outcome>();
    const waiting = new Set<Edit | undefined>(edits);
    const isWanted = (node: FlowNode): boolean => (choices.get(node) ?? []).some((it) => waiting.has(numbered[it - 1]));
    const run = test.start(program);
    const { execution } = run;
    while (waiting.size > 0) {
      const probe: Probe = { kind: 'before', nodes: [...choices.keys()].filter(isWanted), stops: () => true };
      if ((yield* test.advance(run, [probe])).reason !== 'probe') break;
      const { node, depth } = execution;
      if (!isChoice(node) || node.selector.kind !== 'variable') break;
      const { selector: target } = node;
      const branchPoint = execution.snapshot();
      for (const value of choices.get(node) ?? []) {
        const edit = numbered[value - 1];
        if (!edit || !waiting.delete(edit)) continue;
        if (!goesOn()) return outcomes;
        const { type, span } = target;
        execution.apply({ kind: 'assign', depth, target, value: { kind: 'constant', value, type, span } });
        outcomes.set(edit, yield* test.finish(program, run));
        execution.restore(branchPoint);
      }
    }
    // The run never comes to the rest, so they change nothing.
    for (const edit of waiting) if (edit) outcomes.set(edit, unedited);
    return outcomes;
  }
}
