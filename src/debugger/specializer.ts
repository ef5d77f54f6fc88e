/** Debugging the residual program that some fixed inputs leave, by the lines of the original. */

import { type Fix, type Input, inputsOf } from '../analysis/specialize/inputs.ts';
import { type Residual, specialize } from '../analysis/specialize/specialize.ts';
import { doing, type Work } from '../base/work.ts';
import type { FlowProgram } from '../language/flow/graph.ts';
import { describeType } from '../language/semantics/describe.ts';
import type { Navigator } from './navigator.ts';
import type { Target } from './target.ts';
import type { SpecializationView } from './views/source.ts';

export class Specializer {
  private latest?: { readonly fixes: readonly Fix[]; readonly residual: Residual };
  private readonly inputs = new WeakMap<FlowProgram, readonly Input[]>();

  constructor(
    private readonly target: Target,
    private readonly navigator: Navigator,
  ) {}

  /** Restarts the run. A UsageError, or cancelling, leaves it as it was. */
  *fix(fixes: readonly Fix[]): Work<Residual['statements']> {
    const { source } = this.target;
    const residual = yield* doing('specialising', specialize(source, fixes));
    this.latest = { fixes, residual };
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
    const active = this.latest?.residual.program === this.target.run.program ? this.latest : undefined;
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
