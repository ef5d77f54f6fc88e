/** What the kinds of inference share: a survey samples one place, and then proposes predicates for it. */

import { effectsOf } from '../../flow/effects.ts';
import type { FlowProgram, Site } from '../../flow/graph.ts';
import type { BuiltinCall } from '../../semantics/expression.ts';
import type { Samples } from './samples.ts';
import { expressionsAt, literalsIn } from './terms.ts';

/** Best first. */
export const KINDS = [
  'progression',
  'sortedness',
  'extreme',
  'polynomial',
  'linear relation',
  'accumulation',
  'recurrence',
  'order',
  'congruence',
  'bound',
  'exit',
  'guard',
] as const;

export interface Proposal {
  readonly kind: (typeof KINDS)[number];
  /** Claims without their place, strongest first. The first that holds on every pass of every run is kept. */
  readonly claims: readonly string[];
  /** The variable whose every value a progression gives, or that a weaker claim is about. */
  readonly subject?: string;
}

export interface Survey {
  readonly samples: Samples;
  /** The sites of the loop that it is in or about. */
  readonly region: readonly Site[];
  propose(): Proposal[];
}

/** Tells a number that belongs to the program from one that came with these inputs. */
export class Setting {
  /** The program reads nothing, so the run that was seen is the only one. */
  readonly isClosed: boolean;
  private readonly literals: ReadonlySet<number>;

  constructor(readonly program: FlowProgram) {
    const isSource = ({ builtin }: BuiltinCall): boolean =>
      builtin.effects.file === 'consume' ||
      builtin.name === 'randomize' ||
      builtin.effects.reads?.some((resource) => resource === 'clock' || resource === 'input') === true;
    this.isClosed = !program.nodes.some((node) => effectsOf(node).builtins.some(isSource));
    this.literals = new Set(literalsIn(program.sites.flatMap(expressionsAt)).map(Math.abs));
  }

  isCredible(value: number): boolean {
    return this.isClosed || Math.abs(value) <= 2 || this.literals.has(Math.abs(value));
  }
}
