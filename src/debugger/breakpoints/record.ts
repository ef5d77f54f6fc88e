/** A breakpoint as the user gave it. It names nothing of one run, so it outlasts a reload and can be saved. */

import type { SourceLine } from '../views/position.ts';

export type BreakpointPlace =
  | ({ readonly kind: 'line' } & SourceLine)
  | { readonly kind: 'routine'; readonly name: string }
  /** At a raise of this class or a descendant, or with none, of any. */
  | { readonly kind: 'raise'; readonly className?: string }
  /** `routine` is where the expression has its meaning, unless that is the main program. */
  | { readonly kind: 'change'; readonly expression: string; readonly routine?: string };

export interface BreakpointOptions {
  readonly condition?: string;
  /** It lets the earlier hits of the run pass. */
  readonly fromHit?: number;
  /** It says this, with each `{EXPR}` evaluated, in place of stopping. */
  readonly log?: string;
}

export interface BreakpointRecord extends BreakpointOptions {
  readonly id: number;
  readonly place: BreakpointPlace;
  readonly enabled: boolean;
}

/** `12`, or `unit.pas:12` outside the program's own file. */
export function formatSourceLine({ file, line }: SourceLine, mainFile: string): string {
  return file === mainFile ? String(line) : `${file}:${line}`;
}

function formatOptions({ fromHit, condition, log }: BreakpointOptions): string {
  const parts = [fromHit && ` hit ${fromHit}`, condition && ` if ${condition}`, log && ` log ${log}`];
  return parts.filter(Boolean).join('');
}

export function formatBreakpoint(record: BreakpointRecord, mainFile: string): { description: string; command: string } {
  const { place } = record;
  const options = formatOptions(record);
  switch (place.kind) {
    case 'line': {
      const line = formatSourceLine(place, mainFile);
      return { description: `line ${line}${options}`, command: `break ${line}${options}` };
    }
    case 'routine':
      return { description: `${place.name}${options}`, command: `break ${place.name}${options}` };
    case 'raise': {
      const { className } = place;
      return {
        description: `when ${className ?? 'an exception'} is raised${options}`,
        command: `break-raise${className ? ` ${className}` : ''}${options}`,
      };
    }
    case 'change': {
      const within = place.routine === undefined ? '' : ` in ${place.routine}`;
      return {
        description: `when ${place.expression} changes${within}${options}`,
        command: `break-change ${place.expression}${options}`,
      };
    }
  }
}
