/** Reads and checks the address in a `var` parameter, or in the variable of a `with`, once for a run of straight code. */

import { partsOf } from '../../language/flow/effects.ts';
import type { FlowNode } from '../../language/flow/graph.ts';
import type { Variable } from '../../language/semantics/symbols.ts';
import { isStatic, type Layout } from '../layout.ts';
import { brIf, type Code, ValueType } from './binary/code.ts';
import { i32 } from './binary/instructions.ts';
import { type Body, type Local, set } from './body.ts';
import type { Clock } from './clock.ts';
import { heapTop } from './library/memory.ts';

export class Referents {
  readonly known = new Map<Variable, Code>();
  private readonly locals: Local[] = [];

  constructor(
    private readonly body: Body,
    private readonly layout: Layout,
    private readonly clock: Clock,
  ) {}

  /** Reads those that a node mentions. `leaveBefore` readies the exit for an address that is not in memory. */
  read(node: FlowNode, leaveBefore: () => Code): void {
    const { body, clock, known, locals } = this;
    for (const part of partsOf(node)) {
      const variable = part.kind === 'variable' ? part.variable : undefined;
      if (!variable?.byReference || variable.owner !== node.routine || known.has(variable)) continue;
      locals[known.size] ??= body.local(ValueType.I32);
      const local = locals[known.size];
      body.add(
        set(local, i32.load(isStatic(variable) ? 0 : clock.frame, body.arena.base + this.layout.offsetOf(variable))),
      );
      body.add(leaveBefore(), brIf(i32.ge_u(local, heapTop(body)), clock.leaving));
      known.set(variable, local);
    }
  }

  forget(): void {
    this.known.clear();
  }
}
