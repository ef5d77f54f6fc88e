/** Debugging the residual program that some fixed inputs leave, by the lines of the original. */

import { type Fix, type Input, inputsOf } from '../analysis/specialize/inputs.ts';
import {
  type Residual,
  type SpecializeOptions,
  specialize,
  withOriginalLines,
} from '../analysis/specialize/specialize.ts';
import { doing, type Work } from '../base/work.ts';
import type { FlowProgram } from '../language/flow/graph.ts';
import { describeType } from '../language/semantics/describe.ts';
import type { Navigator } from './navigator.ts';
import type { Target } from './target.ts';
import type { SpecializationView } from './views/source.ts';

export interface Specialization extends SpecializeOptions {
  readonly fixes: readonly Fix[];
}

export class Specializer {
  private latest?: Specialization & { readonly residual: Residual };
  private readonly inputs = new WeakMap<FlowProgram, readonly Input[]>();

  constructor(
    private readonly target: Target,
    private readonly navigator: Navigator,
  ) {}

  /** What the running program has been made with, if it is a residual one. */
  get active(): Specializer['latest'] {
    return this.latest?.residual.program === this.target.run.program ? this.latest : undefined;
  }

  /** Whether some input has been given or typed, which a residual program that reads less would misread. */
  get hasInput(): boolean {
    return this.target.journal.input.content.length > 0;
  }

  /** Restarts the run. A UsageError, or cancelling, leaves it as it was. */
  *fix({ fixes, sameInput }: Specialization): Work<Residual['statements']> {
    const { source } = this.target;
    const residual = withOriginalLines(yield* doing('specialising', specialize(source, fixes, { sameInput })), source);
    this.latest = { fixes, sameInput, residual };
    this.target.load(source, residual);
    this.navigator.begin();
    return residual.statements;
  }

  /** Restarts the run, with the user's own program. */
  release(): void {
    this.target.load(this.target.source);
    this.navigator.begin();
  }

  /** Finding the inputs takes an analysis of the whole program, so it waits until they are asked for. */
  view(): SpecializationView {
    const { active } = this;
    const inputs = (): SpecializationView['inputs'] => this.inputViews(active?.fixes ?? []);
    return {
      get inputs() {
        return inputs();
      },
      statements: active?.residual.statements,
    };
  }

  private inputViews(fixes: readonly Fix[]): SpecializationView['inputs'] {
    const { source } = this.target;
    const inputs = this.inputs.get(source) ?? inputsOf(source);
    this.inputs.set(source, inputs);
    return inputs.map(({ name, type }) => ({
      name,
      type: describeType(type),
      isNumber: type.kind === 'integer' || type.kind === 'real',
      fixed: fixes.find((fix) => fix.name.toLowerCase() === name.toLowerCase())?.value,
    }));
  }
}
