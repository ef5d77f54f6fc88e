// What the generator knows at a point of the program: what is visible there, and what may be done.
import type { Choices } from './choices.ts';
import type { Feature, Mode } from './features.ts';
import type { Range, Type } from './types.ts';

export interface Variable {
  readonly name: string;
  readonly type: Type;
  readonly writable: boolean;
  /** A var parameter or a field under `with`, which may be another name for any variable. */
  readonly alias?: boolean;
  readonly global?: boolean;
  /** The values it is known to keep to, as a loop's counter does. */
  readonly range?: Range;
}

export interface Parameter extends Variable {
  readonly passing: '' | 'const' | 'var' | 'out';
}

export interface Effects {
  readonly writes: Set<Variable>;
  /** Writes through an alias or a pointer, so that `writes` is not all. */
  writesAnywhere: boolean;
  /** An estimate, from above, of the steps of one run. */
  steps: number;
}

export interface Routine {
  readonly name: string;
  /** The class of a method, while its body is generated. */
  readonly owner?: string;
  readonly parameters: readonly Parameter[];
  readonly result?: Type;
  /** Changes nothing but its own locals, so that it may be called anywhere in an expression. */
  readonly pure: boolean;
  readonly raises: boolean;
  readonly effects: Effects;
}

/** The body that is being generated. It gains counters and labels as its statements ask for them. */
export interface Frame {
  readonly routine?: Routine;
  readonly effects: Effects;
  readonly temporaries: Map<string, string>;
  readonly labels: number[];
}

export interface Scope {
  readonly choose: Choices;
  readonly mode: Mode;
  readonly has: (feature: Feature) => boolean;
  readonly faults: boolean;
  readonly fileKind: 'text' | 'file of longint';
  readonly frame: Frame;
  readonly variables: readonly Variable[];
  readonly routines: readonly Routine[];
  /** The functions that fit `TOperation`. */
  readonly operations: readonly Routine[];
  /** How often a statement here may run for one run of the body. */
  readonly repeats: number;
  /** How many statements enclose this one. */
  readonly depth: number;
  /** `break`, `continue`, `exit` and `goto` statements that are legal here. */
  readonly jumps: readonly string[];
  readonly mayRaise: boolean;
  /** fpc does not know the word `specialize` in an `except` part. */
  readonly inHandler?: boolean;
}

/** No statement is let take more steps than this, with its repeats. */
const MAX_STEPS = 600;

export function newEffects(): Effects {
  return { writes: new Set(), writesAnywhere: false, steps: 0 };
}

export function newFrame(routine?: Routine): Frame {
  return { routine, effects: routine?.effects ?? newEffects(), temporaries: new Map(), labels: [] };
}

export function isPure(scope: Scope): boolean {
  return scope.frame.routine?.pure ?? false;
}

export function canAfford(scope: Scope, steps: number): boolean {
  return scope.repeats * steps <= MAX_STEPS;
}

export function spend(scope: Scope, steps: number): void {
  scope.frame.effects.steps += scope.repeats * steps;
}

export function without(scope: Scope, hidden: readonly { name: string }[]): Scope {
  return { ...scope, variables: scope.variables.filter((old) => !hidden.some(({ name }) => name === old.name)) };
}

export function declare(scope: Scope, ...variables: Variable[]): Scope {
  return { ...scope, variables: [...without(scope, variables).variables, ...variables] };
}

/** Declares a variable that only the statement asking for it uses. */
export function temporary(scope: Scope, name: string, typeName: string): string {
  scope.frame.temporaries.set(name, typeName);
  return name;
}

/** A counter that no enclosing loop is using. */
export function counter(scope: Scope): string {
  return temporary(scope, 'ijklm'[scope.depth], 'longint');
}
