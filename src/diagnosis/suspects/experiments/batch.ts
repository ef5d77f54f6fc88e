/** Edits that are compiled and ready to be run on any test: many in a schema, or one by itself. */

import { CompileError } from '../../../base/errors.ts';
import type { SourceFile } from '../../../base/source.ts';
import type { Work } from '../../../base/work.ts';
import { recompiling } from '../../../language/flow/compile.ts';
import type { FlowNode, FlowProgram, SelectNode } from '../../../language/flow/graph.ts';
import { stepNodesOf } from '../../../language/flow/structure.ts';
import type { Place } from '../../../language/semantics/expression.ts';
import type { SourceEdit } from '../../../language/syntax/source-set.ts';
import { type Change, countingProbe, type Probe } from '../../../runtime/execution.ts';
import { type Edit, spanOf } from '../edits/edit.ts';
import type { Outline } from '../edits/outline.ts';
import { patchesOf } from '../edits/patches.ts';
import type { BenchTest, Outcome } from './bench.ts';
import { type Budget, COSTS, globalBytesOf, sizeOf } from './budget.ts';
import { type Schema, SELECTOR, schemaOf } from './schema.ts';

/** A schema that does not compile is compiled again without the edits at fault, this often at most. */
const ATTEMPTS = 4;
/** Other probes need other compiled code, so choices that are done with are left out only after this many visits. */
const MOST_IDLE = 3_000;
/** An edit may double the program's variables, and add this much. One `fillchar` of far more would spend the budget. */
const MOST_BYTES_ADDED = 2 ** 24;

export interface Batch {
  /** Those that compile. */
  readonly edits: readonly Edit[];
  /** An edit gets no outcome if `goesOn` says to stop before its turn. */
  run(test: BenchTest, edits: readonly Edit[], unedited: Outcome, goesOn: () => boolean): Work<Map<Edit, Outcome>>;
  /**
   * Which simple statements of the edited file run on a test, by their offsets: with no edit, and then with each of
   * these. Those that an edit replaces count as running. Only a schema can tell.
   */
  cover?(test: BenchTest, edits: readonly Edit[]): Work<Set<number>[]>;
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

/** The changes that are `given` are made too. */
export function* compileAlone(
  outline: Outline,
  edit: Edit,
  budget: Budget,
  given: Edit['changes'] = [],
): Work<Batch | undefined> {
  const patches = patchesOf({ changes: [...given, ...edit.changes] }, outline);
  const program = yield* compileWith(outline.program, patches, budget);
  if (program instanceof CompileError) return undefined;
  if (globalBytesOf(program) > 2 * globalBytesOf(outline.program) + MOST_BYTES_ADDED) return undefined;
  return {
    edits: [edit],
    *run(test) {
      const outcome = yield* runWhole(program, test);
      return new Map(outcome && [[edit, outcome]]);
    },
  };
}

/** The edits are in one file. Undefined if that cannot be made a schema, as when a directive cuts a statement. */
export function* compileTogether(
  outline: Outline,
  all: readonly Edit[],
  budget: Budget,
  given: Edit['changes'] = [],
): Work<Batch | undefined> {
  const { file } = all[0].blame;
  const edits: (Edit | undefined)[] = [...all];
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const { patches, arms, copies } = schemaOf(outline, file, edits, given);
    const compiled = yield* compileWith(outline.program, patches, budget);
    if (!(compiled instanceof CompileError)) return new SchemaBatch(compiled, edits, originsIn(compiled, file, copies));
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

/** By the node that begins it, the offset that each of the file's simple statements had before the schema was made. */
function originsIn({ sites }: FlowProgram, { path }: SourceFile, copies: Schema['copies']): Map<FlowNode, number> {
  const origins = new Map<FlowNode, number>();
  for (const site of sites) {
    const { file, start: at } = site.span;
    const copy =
      site.kind === 'statement' && file.path === path && copies.find(({ start, end }) => start <= at && at < end);
    if (copy) for (const node of stepNodesOf([site])) origins.set(node, copy.origin + at - copy.start);
  }
  return origins;
}

function choosing({ selector: target }: SelectNode, value: number): Change {
  const { type, span } = target;
  return { kind: 'assign', depth: 0, target: target as Place, value: { kind: 'constant', value, type, span } };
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
    private readonly origins: ReadonlyMap<FlowNode, number>,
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
    const run = test.start(
      program,
      edits.map(({ site }) => site),
    );
    const { execution } = run;
    let idle = 0;
    const stops = (node: FlowNode): boolean => isWanted(node) || ++idle > MOST_IDLE;
    const probesAt = (nodes: FlowNode[]): Probe[] => [{ kind: 'before', nodes, stops }];
    for (let probes = probesAt([...choices.keys()]); waiting.size > 0; ) {
      if ((yield* test.advance(run, probes)).reason !== 'probe') break;
      const { node } = execution;
      if (!isChoice(node)) break;
      if (!isWanted(node)) {
        [idle, probes] = [0, probesAt([...choices.keys()].filter(isWanted))];
        continue;
      }
      const branchPoint = execution.snapshot();
      for (const value of choices.get(node) ?? []) {
        const edit = numbered[value - 1];
        if (!edit || !waiting.delete(edit)) continue;
        if (!goesOn()) return outcomes;
        execution.apply(choosing(node, value));
        outcomes.set(
          edit,
          yield* test.finish(program, run, undefined, edit.changes.length > 1 ? undefined : edit.site),
        );
        execution.restore(branchPoint);
      }
    }
    // The run never comes to the rest, so they change nothing.
    for (const edit of waiting) if (edit) outcomes.set(edit, unedited);
    return outcomes;
  }

  *cover(test: BenchTest, edits: readonly Edit[]): Work<Set<number>[]> {
    const { program, origins } = this;
    const choice = program.nodes.find(isChoice);
    const counts = new Float64Array(program.nodes.length);
    const probes = [countingProbe([...origins.keys()], counts)];
    const run = test.start(program);
    const start = run.execution.snapshot();
    const covered: Set<number>[] = [];
    for (const edit of [undefined, ...edits]) {
      if (edit && choice) run.execution.apply(choosing(choice, this.numbered.indexOf(edit) + 1));
      counts.fill(0);
      yield* test.finish(program, run, probes);
      run.execution.restore(start);
      const replaced = edit?.changes.filter(({ kind }) => kind === 'replace').map(spanOf) ?? [];
      const isReplaced = (offset: number): boolean =>
        edit?.changes.some((it) => it.kind === 'replace' && it.statement.span.start === offset) === true ||
        replaced.some(({ start, end }) => start <= offset && offset < end);
      const ran = [...origins].filter(
        ([{ id }, offset]) => counts[id] > 0 || (isReplaced(offset) && covered[0].has(offset)),
      );
      covered.push(new Set(ran.map(([, offset]) => offset)));
    }
    return covered;
  }
}
