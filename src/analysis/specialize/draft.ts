/** The program between two passes: compiled afresh from its edited text, with the way back to the original's. */

import { CompileError } from '../../base/errors.ts';
import type { SourceFile, Span } from '../../base/source.ts';
import { complete, type Work } from '../../base/work.ts';
import { recompiling } from '../../language/flow/compile.ts';
import type { FlowProgram, Site } from '../../language/flow/graph.ts';
import { isStep } from '../../language/flow/location.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import { type Run, SourceEditor } from '../../language/syntax/edit.ts';
import { rewriting } from '../../language/syntax/source-set.ts';
import { runsAsWritten } from '../slice/standalone.ts';
import type { Facts } from './analysis/facts.ts';
import { propagate } from './analysis/propagation.ts';

interface Stage {
  readonly file: SourceFile;
  readonly runs: readonly Run[];
}

/** It edits the text. One that can take long pauses. */
export type Pass = (editor: SourceEditor) => Work<void> | void;

export class Draft {
  private propagated?: Facts;

  /** `stages` lead back to the original, the latest first. */
  private constructor(
    readonly program: FlowProgram,
    readonly original: Original,
    private readonly stages: readonly Stage[],
  ) {}

  static of(program: FlowProgram): Draft {
    return new Draft(program, new Original(program), []);
  }

  get file(): SourceFile {
    return this.program.checked.files[0];
  }

  *findFacts(): Work<Facts> {
    this.propagated ??= yield* propagate(this.program);
    return this.propagated;
  }

  /** The same, with no pause. A pass finds them first, so that its parts can have them at once. */
  get facts(): Facts {
    return this.propagated ?? complete(this.findFacts());
  }

  /** The routines that can be rewritten: all but those of units and generics. */
  get routines(): Routine[] {
    const { checked } = this.program;
    return checked.routines.filter((routine) => !runsAsWritten(checked, routine));
  }

  get steps(): Site[] {
    return this.routines.flatMap(({ id }) => this.program.graphs[id].sites).filter(isStep);
  }

  /** The draft that a pass makes of this one, with includes written out; or this one, if nothing changes. */
  *edited(pass: Pass): Work<Draft> {
    const editor = new SourceEditor(this.program.checked.parsed[0].inclusions);
    yield* pass(editor) ?? [];
    yield;
    const { text, runs } = editor.render(this.file);
    if (text === this.file.text) return this;
    const program = yield* recompiling(this.program.checked.sources, [rewriting(this.file, text)]);
    yield;
    return new Draft(program, this.original, [{ file: program.checked.sources.main, runs }, ...this.stages]);
  }

  /** The original's text that a span was copied from, or stands for. */
  originOf(span: Span): Span {
    return this.stages.reduce((later, { file, runs }) => (later.file === file ? before(later, runs) : later), span);
  }

  /** The same for a pass that can be done without. Conditional text can hide what an edit needs to see. */
  *improved(pass: Pass): Work<Draft> {
    if (/\{\$macro\s*(on|\+)/i.test(this.file.text) && /\{\$define\s+\w+\s*:=/i.test(this.file.text)) {
      this.original.setbacks.add('the program is not simplified, since its macros hide its text');
      return this;
    }
    if (this.program.checked.parsed[0].files.some(({ text }) => /\$zerobasedstrings\s*(on|\+)/i.test(text))) {
      this.original.setbacks.add('the program is not simplified, since it counts characters from 0');
      return this;
    }
    try {
      return yield* this.edited(pass);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      // Its place is in a text that the user never sees.
      const [{ message }] = error.diagnostics;
      this.original.setbacks.add(`a simplification is left out, since it would not compile: ${message}`);
      return this;
    }
  }

  originalSite({ span }: Site): Site | undefined {
    return this.original.siteAt(this.originOf(span));
  }
}

/** The last item that starts at or before an offset. */
function lastFrom<Item>(items: readonly Item[], offset: number, startOf: (item: Item) => number): Item | undefined {
  let low = 0;
  let high = items.length;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (startOf(items[middle]) <= offset) low = middle;
    else high = middle;
  }
  return items[low];
}

function before({ start, end }: Span, runs: readonly Run[]): Span {
  const first = characterBefore(start, runs);
  const last = characterBefore(Math.max(start, end - 1), runs);
  return last.file === first.file && last.end > first.end
    ? { file: first.file, start: first.start, end: last.end }
    : first;
}

function characterBefore(at: number, runs: readonly Run[]): Span {
  const { offset, origin, isCopy } = lastFrom(runs, at, (run) => run.offset) as Run;
  const start = Math.max(origin.start + at - offset, 0);
  return isCopy ? { file: origin.file, start, end: start + 1 } : origin;
}

class Original {
  readonly setbacks = new Set<string>();
  private readonly sites = new Map<SourceFile, Site[]>();

  constructor(readonly program: FlowProgram) {
    for (const site of program.sites.toSorted((a, b) => a.span.start - b.span.start)) {
      const sites = this.sites.get(site.span.file) ?? [];
      this.sites.set(site.span.file, sites);
      sites.push(site);
    }
  }

  siteAt({ file, start }: Span): Site | undefined {
    const site = lastFrom(this.sites.get(file) ?? [], start, ({ span }) => span.start);
    return site && site.span.start <= start && start < site.span.end ? site : undefined;
  }
}
