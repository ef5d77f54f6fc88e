/** Where each variable is read and written, and which of those nodes can follow which. */

import { predecessorTable, successorsOf } from '../../language/flow/edges.ts';
import { effectsOf, partsOf, variableOf } from '../../language/flow/effects.ts';
import type { FlowNode, FlowProgram } from '../../language/flow/graph.ts';
import type { Place } from '../../language/semantics/expression.ts';
import type { Variable } from '../../language/semantics/symbols.ts';

export interface Access {
  readonly node: FlowNode;
  readonly place: Place;
}

interface Usage {
  readonly reads: Access[];
  readonly writes: Access[];
  /** Its address is taken, or another routine than its own names it, so its own graph does not tell all. */
  escapes: boolean;
  /** Its address is taken, or a `with` is bound to it. */
  isAliased: boolean;
}

export class Usages {
  private readonly usages: Usage[];
  private readonly predecessors: FlowNode[][];

  constructor(program: FlowProgram) {
    this.usages = program.variables.map(() => ({ reads: [], writes: [], escapes: false, isAliased: false }));
    this.predecessors = predecessorTable(program);
    for (const node of program.nodes) {
      const { reads, writes } = effectsOf(node);
      for (const place of reads) this.note('reads', { node, place });
      for (const place of writes) this.note('writes', { node, place });
      const aliased = partsOf(node).flatMap((part) => (part.kind === 'address' ? part.place : []));
      for (const place of node.kind === 'bind' ? [node.place] : aliased) {
        const variable = variableOf(place);
        if (variable) Object.assign(this.of(variable), { escapes: true, isAliased: true });
      }
    }
  }

  of(variable: Variable): Usage {
    // An `absolute` variable has no storage, and is another name for some other's.
    return this.usages[variable.id] ?? { reads: [], writes: [], escapes: true, isAliased: true };
  }

  /** The nodes of the same routine that can run after one of these. */
  after(accesses: readonly Access[]): Set<FlowNode> {
    return closure(accesses, successorsOf);
  }

  before(accesses: readonly Access[]): Set<FlowNode> {
    return closure(accesses, ({ id }) => this.predecessors[id]);
  }

  private note(kind: 'reads' | 'writes', access: Access): void {
    const variable = variableOf(access.place);
    if (variable === undefined) return;
    const usage = this.of(variable);
    usage[kind].push(access);
    usage.escapes ||= variable.owner !== undefined && variable.owner !== access.node.routine;
  }
}

function closure(accesses: readonly Access[], neighbours: (node: FlowNode) => readonly FlowNode[]): Set<FlowNode> {
  const reached = new Set(accesses.flatMap(({ node }) => neighbours(node)));
  for (const node of reached) for (const next of neighbours(node)) reached.add(next);
  return reached;
}

const known = new WeakMap<FlowProgram, Usages>();

export function usagesOf(program: FlowProgram): Usages {
  const usages = known.get(program) ?? new Usages(program);
  known.set(program, usages);
  return usages;
}
