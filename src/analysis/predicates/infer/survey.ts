/** What the kinds of inference share: a survey samples one place, and then proposes predicates for it. */

import { spliced } from '../../../base/text/display.ts';
import { effectsOf } from '../../../language/flow/effects.ts';
import type { FlowProgram, Site } from '../../../language/flow/graph.ts';
import type { BuiltinCall } from '../../../language/semantics/expression.ts';
import type { Samples } from './samples.ts';
import { assignmentAt, expressionsAt, keyOf, literalsIn, scalarsIn, type Term } from './terms.ts';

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
      builtin.effects.reads?.some((resource) => resource === 'clock' || resource === 'input') === true;
    this.isClosed = !program.nodes.some((node) => effectsOf(node).builtins.some(isSource));
    this.literals = new Set(literalsIn(program.sites.flatMap(expressionsAt)).map(Math.abs));
  }

  /** Whether a variable's first value is the program's own: some statement gives it that, or it starts as zero. */
  startsAt({ source }: Term, value: number): boolean {
    if (this.isClosed || source?.kind !== 'variable') return this.isCredible(value);
    const { variable } = source;
    const givesIt = (site: Site): boolean => {
      const assignment = assignmentAt(site);
      if (assignment?.target.kind !== 'variable' || assignment.target.variable !== variable) return false;
      return assignment.value.kind === 'constant' && assignment.value.value === value;
    };
    return (value === 0 && !variable.owner) || this.program.sites.some(givesIt);
  }

  /** Whether it is more than chance if two terms are alike: some statement computes one from the other. */
  areLinked(first: Term, second: Term): boolean {
    const computes = (site: Site, result: Term, operand: Term): boolean => {
      const assignment = assignmentAt(site);
      if (!assignment || keyOf(spliced(assignment.target)) !== keyOf(result.text)) return false;
      const operands = scalarsIn([assignment.value]).map(({ text }) => keyOf(text));
      return operands.includes(keyOf(operand.text)) && !operands.includes(keyOf(result.text));
    };
    return this.isClosed || this.program.sites.some((it) => computes(it, first, second) || computes(it, second, first));
  }

  isCredible(value: number): boolean {
    return this.isClosed || Math.abs(value) <= 2 || this.literals.has(Math.abs(value));
  }
}
