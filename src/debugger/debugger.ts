/**
 * The debugger with no screen: its parts, and the few acts that concern several of them. Front ends do not see it: they
 * use the Session in src/api.
 */

import { noteEdit } from '../analysis/dependence/revision/stand-in.ts';
import { annotatedPredicates } from '../analysis/predicates/predicate-file.ts';
import { CompileError, UsageError } from '../base/errors.ts';
import { doing, unlessCancelled, type Work } from '../base/work.ts';
import type { FlowProgram } from '../language/flow/graph.ts';
import { Arrays } from './arrays/arrays.ts';
import { Breakpoints } from './breakpoints/breakpoints.ts';
import { CallTree } from './call-tree.ts';
import { ProgramConsole } from './console.ts';
import { Counts } from './counts.ts';
import { Applier } from './diagnosis/applier.ts';
import { Ranking } from './diagnosis/ranking.ts';
import { Symptoms } from './diagnosis/symptoms.ts';
import { Trail } from './diagnosis/trail.ts';
import { UserDisk } from './disk.ts';
import { Expressions } from './expressions.ts';
import { Findings } from './findings.ts';
import { Heap } from './heap/heap.ts';
import { Leaks } from './heap/leaks.ts';
import { Heat } from './heat.ts';
import { History } from './history/history.ts';
import { ValueInspector } from './inspector.ts';
import { breakpointMarker, countMarker, deadLineMarker, noticeMarker, predicateMarker } from './markers.ts';
import { Navigator } from './navigator.ts';
import { Notices } from './notices.ts';
import { type NumberedList, Numbering } from './numbering.ts';
import { Bookmarks } from './persistence/bookmark.ts';
import { followEdits, follower, type Memento, sourcesOf } from './persistence/memento.ts';
import { Predicates } from './predicates/predicates.ts';
import { RecordFiles } from './record-files.ts';
import { Criteria } from './slicing/criteria.ts';
import { Reloading } from './slicing/reloading.ts';
import { Slicer } from './slicing/slicer.ts';
import { Sources } from './sources.ts';
import { Specializer } from './specializer.ts';
import { Stack } from './stack.ts';
import { Storage } from './storage.ts';
import { Target, type TargetSettings } from './target.ts';
import { TestBench, type TestingOptions } from './tests.ts';
import { Watches } from './watches.ts';

/** All that the debugger gets from outside. */
export interface DebuggerOptions extends TargetSettings, TestingOptions {
  /** Reads and compiles the program as it is now. */
  compile(): FlowProgram;
}

export class Debugger {
  readonly target: Target;
  readonly navigator: Navigator;
  readonly stack: Stack;
  readonly expressions: Expressions;
  readonly findings: Findings;
  readonly heap: Heap;
  readonly leaks: Leaks;
  readonly arrays: Arrays;
  readonly callTree: CallTree;
  readonly recordFiles: RecordFiles;
  readonly inspector: ValueInspector;
  readonly sources: Sources;
  readonly console: ProgramConsole;
  readonly disk: UserDisk;
  readonly history: History;
  readonly counts: Counts;
  readonly heat: Heat;
  readonly notices: Notices;
  readonly watches: Watches;
  readonly breakpoints: Breakpoints;
  readonly predicates: Predicates;
  readonly criteria: Criteria;
  readonly slicer: Slicer;
  readonly specializer: Specializer;
  readonly symptoms: Symptoms;
  readonly tests: TestBench;
  readonly trail: Trail;
  readonly ranking: Ranking;
  readonly applier: Applier;

  /** Throws what `compile` throws. */
  constructor(private readonly options: DebuggerOptions) {
    const source = options.compile();
    this.tests = new TestBench(this, options);
    const target = new Target(source, this.tests.firstJournal(source), options);
    const numbering = new Numbering();
    this.target = target;
    this.navigator = new Navigator(target);
    this.stack = new Stack(target, this.navigator);
    this.expressions = new Expressions(target);
    this.findings = new Findings(target, this.navigator);
    this.heap = new Heap(target, this.navigator, this.stack);
    this.leaks = new Leaks(target, this.heap);
    this.arrays = new Arrays(target, this.navigator, this.stack, this.expressions);
    this.callTree = new CallTree(target, this.expressions);
    this.inspector = new ValueInspector(target, this.navigator, this.stack, this.expressions, this.findings, this.heap);
    this.sources = new Sources(target, this.navigator, this.stack, this.inspector);
    this.console = new ProgramConsole(target, this.navigator);
    this.recordFiles = new RecordFiles(target, this.console);
    this.disk = new UserDisk(options.world.files);
    this.history = new History(target, this.stack, this.expressions);
    this.counts = new Counts(target);
    this.heat = new Heat(target);
    this.notices = new Notices(target);
    this.watches = new Watches(target, this.stack, this.expressions, this.inspector, numbering);
    this.breakpoints = new Breakpoints(target, this.stack, this.expressions, numbering);
    this.predicates = new Predicates(target, this.navigator, this.stack, this.expressions, numbering);
    this.criteria = new Criteria(target, this.navigator, this.stack, this.expressions, () => this.tests);
    this.slicer = new Slicer(target, this.navigator);
    this.specializer = new Specializer(target, this.navigator);
    this.symptoms = new Symptoms(this);
    this.trail = new Trail(this);
    this.ranking = new Ranking(this);
    this.applier = new Applier(this.ranking, this.disk);

    this.navigator.stopConditionSources.push(this.breakpoints, this.predicates);
    this.navigator.markSources.push(
      () => this.breakpoints.marks(),
      () => this.predicates.marks(),
      () => this.notices.marks(),
      () => this.symptoms.marks(),
    );
    this.sources.markers.push(
      () => breakpointMarker(this.breakpoints.list()),
      () => predicateMarker(this.predicates.list()),
      () => noticeMarker(this.notices.list()),
      () => this.slicer.marker(),
      () => countMarker(this.counts),
      () => this.heat.marker(),
      () => this.findings.marker(),
      () => deadLineMarker(target),
    );
    this.addAnnotations();
  }

  /** What to do before the first command: with an expected output, it runs to the symptom. */
  *open(): Work<void> {
    yield* unlessCancelled(this.tests.open());
    if (this.symptoms.expectation) yield* doing('comparing the output', unlessCancelled(this.symptoms.visit()));
    yield* doing('checking the past', unlessCancelled(this.settle()));
  }

  /** Interval analysis and traps. Drive it while idle; it never moves the position, and is a no-op once done. */
  *analyze(): Work<void> {
    yield* doing('analysing', this.findings.analyze());
  }

  /** Brings what is shown beside the position up to date with it, after a command. */
  *settle(): Work<void> {
    yield* this.predicates.catchUp();
    yield* this.notices.catchUp();
    yield* this.counts.refresh();
    yield* this.stack.recallArguments();
  }

  /** The list that holds the item with this number. */
  listHolding(id: number): NumberedList {
    const lists: NumberedList[] = [this.breakpoints, this.predicates, this.watches];
    const list = lists.find(({ records }) => records.some((record) => record.id === id));
    if (!list) throw new UsageError(`there is no breakpoint, predicate or watch ${id}`);
    return list;
  }

  /** Changes a variable of a frame, and drops the recorded future. Gives its new value. */
  assign(place: string, value: string, frame: number): string {
    const { scope, depth } = this.stack.evaluationScope(frame);
    const target = this.expressions.checkPlace(place, scope);
    const checked = this.expressions.check(value, scope, target.type);
    const { timeline, execution } = this.target;
    const cell = new Storage(execution, target, depth);
    timeline.edit({ kind: 'assign', target, value: checked, depth });
    for (const part of [this.navigator, this.breakpoints, this.predicates, this.notices, this.counts, this.stack])
      part.forgetAfter(execution.time);
    for (const part of [this.symptoms, this.trail, this.ranking]) part.forgetAfter();
    this.heat.hide();
    return this.expressions.format(cell.typedValue());
  }

  /** Goes back to the start. What the user has set is forgotten, so the program runs as it is written. */
  *restart(): Work<void> {
    if (this.target.timeline.edits.length === 0) return yield* this.navigator.goTo({ step: 0 });
    this.target.restart(this.target.run.mask);
    this.navigator.begin();
  }

  memento(): Memento {
    const { breakpoints, watches, predicates } = this;
    const sources = sourcesOf(this.target.source);
    return { sources, breakpoints: breakpoints.records, watches: watches.records, predicates: predicates.records };
  }

  /** Takes up what was set up on an earlier text of the program, and says what did not survive its edits. */
  restore(earlier: Memento): string[] {
    const { memento, lost } = followEdits(earlier, this.target.source);
    this.breakpoints.restore(memento.breakpoints);
    this.watches.restore(memento.watches);
    this.predicates.restore(memento.predicates);
    this.addAnnotations();
    return lost;
  }

  /** Takes up the program as it is now, at the same place, and gives remarks. A CompileError changes nothing. */
  *reload(): Work<string[]> {
    const source = this.recompile();
    const memento = this.memento();
    const bookmarks = new Bookmarks(this.target, this.navigator, this.sources);
    const bookmark = yield* bookmarks.mark();
    const kept = yield* Reloading.begin(this);
    const follow = follower(memento.sources, source);
    yield* this.tests.beforeLoading(source);
    this.target.journal.forgetFiles();
    noteEdit(this.target.source, source);
    this.target.load(source);
    this.navigator.begin();
    const remarks = this.restore(memento);
    remarks.push(...((yield* unlessCancelled(this.tests.rerun())) ?? []));
    yield* kept.restoreProgram(follow);
    if (!this.slicer.alone) yield* unlessCancelled(this.symptoms.find());
    const found = !bookmark || (yield* unlessCancelled(bookmarks.seek(bookmark, follow))) !== false;
    yield* kept.restoreAtPosition(follow);
    remarks.push(...kept.remarks);
    return found
      ? remarks
      : [...remarks, 'the run no longer comes to the statement where it was, so it is at the start'];
  }

  private addAnnotations(): void {
    for (const predicate of annotatedPredicates(this.target.source)) this.predicates.add(predicate, 'comment');
  }

  /** A mistake in a `{@ … }` comment counts as one in the program. */
  private recompile(): FlowProgram {
    try {
      const source = this.options.compile();
      annotatedPredicates(source);
      return source;
    } catch (error) {
      if (error instanceof CompileError) this.sources.showRejected(error.diagnostics);
      throw error;
    }
  }
}
