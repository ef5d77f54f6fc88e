/** The solver's work as a table like that of the paper's §6: the context on the arc into each statement, in turn. */

import { expressionsOf } from '../../language/flow/effects.ts';
import type { FlowNode, FlowProgram, Site } from '../../language/flow/graph.ts';
import { subexpressionsOf } from '../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../language/semantics/symbols.ts';
import { cellsOf } from '../dependence/memory/cells.ts';
import { type Context, intervalOf } from './domain/context.ts';
import { includes } from './domain/interval.ts';
import type { Vertex } from './model/supergraph.ts';
import type { Visit } from './solver/solve.ts';
import { nameInterval } from './variables.ts';

export interface Iteration {
  readonly site: Site;
  /** The pass through the innermost loop, from 1, or 0 outside all loops. */
  readonly round: number;
  readonly action: Visit<Context>['action'];
  /** By name, the routine's variables of which anything is known. There is none where no run gets. */
  readonly context?: Readonly<Record<string, string>>;
}

const MAX_ROWS = 2000;

export class IterationTable {
  readonly rows: Iteration[] = [];
  /** How many rows there were past the limit. */
  omitted = 0;
  private readonly used = new Map<Routine, readonly Variable[]>();
  /** A loop's head may be a label, whose widening then shows at the next statement. */
  private pendingAction: Iteration['action'] = 'pass';

  constructor(private readonly program: FlowProgram) {}

  note(vertex: Vertex, { state, round, action }: Visit<Context>): void {
    if (action !== 'pass') this.pendingAction = action;
    if (vertex.kind !== 'node' || !vertex.node.beginsStep || !vertex.node.site) return;
    const { node, copy } = vertex;
    const shown = this.pendingAction;
    this.pendingAction = 'pass';
    if (this.rows.length >= MAX_ROWS) {
      this.omitted++;
      return;
    }
    const named = this.variablesOf(node).flatMap((variable) => {
      const { kind, cells } = copy.activation.locateVariable(variable);
      if (kind !== 'exact' && kind !== 'element') return [];
      return cellsOf(variable.type).flatMap((part, at) => {
        const interval = intervalOf(state, cells[at]);
        return includes(interval, cells[at].range) ? [] : nameInterval(variable, part, interval);
      });
    });
    const context = state.reachable ? Object.fromEntries(named.map(({ name, text }) => [name, text])) : undefined;
    this.rows.push({ site: vertex.node.site, round, action: shown, context });
  }

  private variablesOf({ routine }: FlowNode): readonly Variable[] {
    const variables = this.used.get(routine) ?? this.findVariables(routine);
    this.used.set(routine, variables);
    return variables;
  }

  private findVariables({ id }: Routine): Variable[] {
    const uses = this.program.graphs[id].nodes.flatMap(expressionsOf).flatMap(subexpressionsOf);
    const variables = new Set(uses.flatMap((it) => (it.kind === 'variable' ? [it.variable] : [])));
    return [...variables].filter(({ role }) => role !== 'temporary' && role !== 'library').sort((a, b) => a.id - b.id);
  }
}
