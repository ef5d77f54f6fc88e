/** Breakpoints, predicates and watches, which share one series of ids. */

import type { Predicate } from '../../analysis/predicates/predicate.ts';
import { formatPredicateFile, readPredicateFile } from '../../analysis/predicates/predicate-file.ts';
import { UsageError } from '../../base/errors.ts';
import { decodeSource } from '../../base/text/encoding.ts';
import { doing, type Work } from '../../base/work.ts';
import { givenPredicates, type PredicateSources } from '../predicates.ts';
import type {
  BreakpointOptions,
  BreakpointView,
  LineReference,
  PredicateView,
  SourceLine,
  WatchView,
} from '../views.ts';
import { Service } from './core.ts';

export class StopService extends Service {
  breakpoints(): BreakpointView[] {
    return this.parts.breakpoints.list();
  }

  predicates(): PredicateView[] {
    return this.parts.predicates.list();
  }

  watches(frame = 0): WatchView[] {
    return this.parts.watches.list(frame);
  }

  /** On a line with no step, it moves down to the next. */
  breakAtLine(line: LineReference, options: BreakpointOptions = {}): BreakpointView {
    return this.core.changed('stops', this.parts.breakpoints.addOnLine(line, options));
  }

  breakAtRoutine(name: string, options: BreakpointOptions = {}): BreakpointView {
    return this.core.changed('stops', this.parts.breakpoints.addOnRoutine(name, options));
  }

  /** Stops where an exception of a class is raised, even one that will be handled. With no class, any. */
  breakOnRaise(className?: string, options: BreakpointOptions = {}): BreakpointView {
    return this.core.changed('stops', this.parts.breakpoints.addOnRaise(className, options));
  }

  /** A run never stops where it starts. This tells a client that has not shown the first statement whether to. */
  isBreakpointHere(): boolean {
    return this.parts.breakpoints.stopsHere();
  }

  /** It watches the memory that the place stands for now: `a[i]` stays the same element when `i` changes. */
  breakOnChange(place: string, options: BreakpointOptions = {}, frame = 0): BreakpointView {
    return this.core.changed('stops', this.parts.breakpoints.addOnChange(place, options, frame));
  }

  /** Removes the breakpoints of a line or, if it has none, adds one and gives it. */
  toggleBreakpoint(line: LineReference): BreakpointView | undefined {
    return this.core.changed('stops', this.parts.breakpoints.toggle(line));
  }

  watch(expression: string, frame = 0): WatchView {
    return this.core.changed('stops', this.parts.watches.add(expression, frame));
  }

  /** Adds a predicate, and checks it over what has run. One that names no line is about the frame's statement. */
  *detect(text: string, frame = 0): Work<PredicateView> {
    const [view] = yield* this.addPredicates([this.parts.predicates.resolve(text, frame)]);
    return view;
  }

  /** Adds those of the command line, before the Session opens. Do it after `restore`, which replaces all there are. */
  addGiven(sources: PredicateSources): void {
    const { target, predicates } = this.parts;
    for (const predicate of givenPredicates(target.source, sources)) predicates.add(predicate, 'option');
    this.core.changed('stops', undefined);
  }

  *loadPredicates(path: string): Work<PredicateView[]> {
    const { disk, target } = this.parts;
    return yield* this.addPredicates(readPredicateFile(target.source, decodeSource(path, disk.read(path))));
  }

  /** Writes those that are not in the source, and says how many. It overwrites only a file of predicates. */
  savePredicates(path: string): number {
    const { predicates, disk } = this.parts;
    const kept = predicates.list().filter(({ inSource }) => !inSource);
    if (kept.length === 0) throw new UsageError('there is no predicate to save');
    const heading = formatPredicateFile([]).split(',')[0];
    if (disk.has(path) && !decodeSource(path, disk.read(path)).text.startsWith(heading)) {
      throw new UsageError(`${path} exists, and is not a file of predicates that pdbg wrote: choose another name`);
    }
    disk.write(path, formatPredicateFile(kept.map(({ text, enabled }) => ({ text: enabled ? text : `# ${text}` }))));
    return kept.length;
  }

  /** Predicates that have held in what has run, and are not there yet. */
  inferPredicates(line?: LineReference): Work<{ readonly text: string; readonly comment?: string }[]> {
    return doing('inferring', this.parts.predicates.infer(line));
  }

  /** The start of a predicate that suits a line, and where in it the caret goes. */
  predicateTemplate(line: SourceLine): { readonly text: string; readonly caret: number } {
    return this.parts.predicates.template(line);
  }

  /** Throws unless there is an item with each of these ids. */
  require(ids: readonly number[]): void {
    for (const id of ids) this.parts.listHolding(id);
  }

  /** Removes them all or, if one is unknown, none. */
  remove(ids: readonly number[]): void {
    this.require(ids);
    for (const id of new Set(ids)) this.parts.listHolding(id).remove(id);
    this.core.changed('stops', undefined);
  }

  *enable(ids: readonly number[], enabled: boolean): Work<void> {
    this.require(ids);
    for (const id of ids) this.parts.listHolding(id).enable(id, enabled);
    yield* this.core.settle();
    this.core.changed('stops', undefined);
  }

  /** Adds them all, or none if checking the past is cancelled. */
  private *addPredicates(added: readonly Predicate[]): Work<PredicateView[]> {
    const { predicates } = this.parts;
    const known = predicates.records.map(({ id }) => id);
    const ids = added.map((predicate) => predicates.add(predicate, 'typed'));
    try {
      yield* doing('checking the past', predicates.catchUp());
    } catch (error) {
      for (const id of ids) if (!known.includes(id)) predicates.remove(id);
      throw error;
    }
    const views = predicates.list().filter(({ id }) => ids.includes(id));
    return this.core.changed('stops', views);
  }
}
