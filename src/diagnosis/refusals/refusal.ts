/** A place that pdbg accepts, and that Free Pascal would refuse to compile in the file's mode. */

import type { Diagnostic } from '../../base/errors.ts';
import type { Mode, Span } from '../../base/source.ts';
import type { CheckedProgram, Routine } from '../../language/semantics/symbols.ts';
import type { ParsedFile } from '../../language/syntax/parse.ts';
import type { SetConstructor } from '../../language/syntax/tree.ts';

export type Refusal = Diagnostic;

/** Something that only some modes have. `modeSwitch` is the `{$modeswitch}` that gives it to the others. */
export interface Feature {
  readonly modes: readonly Mode[];
  readonly modeSwitch?: string;
}

export const ALL_BUT_ISO: readonly Mode[] = ['fpc', 'objfpc', 'tp', 'delphi'];

export function feature(modes: string, modeSwitch?: string): Feature {
  return { modes: modes.split(' ') as Mode[], modeSwitch };
}

export function textKey({ file, start, end }: Span): string {
  return `${start} ${end} ${file.path}`;
}

/** Gathers the refusals of one of the user's programs or units. */
export class Review {
  readonly found: Refusal[] = [];
  /** The sets as they are written, by `textKey`. Checking folds a constant one into its value. */
  readonly sets = new Map<string, SetConstructor>();
  private readonly namesakes = new Map<string, Routine[]>();
  private readonly told = new Set<string>();

  constructor(
    readonly checked: CheckedProgram,
    readonly parsed: ParsedFile,
  ) {}

  has({ modes, modeSwitch }: Feature, span: Span): boolean {
    return modes.includes(this.parsed.mode) || this.parsed.switchesAt(span).modeSwitches.has(modeSwitch ?? '');
  }

  /** The routines that are declared beside one, under its name. */
  namesakesOf(routine: Routine): readonly Routine[] {
    const keyOf = ({ name, parent, span }: Routine): string => `${name.toLowerCase()} ${parent?.id} ${span.file.path}`;
    if (this.namesakes.size === 0) {
      for (const it of this.checked.routines)
        this.namesakes.set(keyOf(it), [...(this.namesakes.get(keyOf(it)) ?? []), it]);
    }
    return routine.isSpecialized ? [] : (this.namesakes.get(keyOf(routine)) ?? []);
  }

  refuse(span: Span, message: string): void {
    if (!this.found.some((it) => it.span.start === span.start && it.span.file === span.file)) {
      this.found.push({ span, message });
    }
  }

  /** One change of mode mends every use of a feature, so only the first use is told. */
  need(needed: Feature, span: Span, what: string): void {
    if (this.has(needed, span) || this.told.has(what)) return;
    this.told.add(what);
    const ways = needed.modes.slice(0, 2).map((mode) => `{$mode ${mode}}`);
    if (needed.modeSwitch) ways.push(`{$modeswitch ${needed.modeSwitch}}`);
    this.refuse(span, `mode ${this.parsed.mode} has no ${what}; use ${ways.join(' or ')}`);
  }
}
