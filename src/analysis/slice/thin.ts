/**
 * The edges of the dependence graph that a thin slice follows: those along which a value is computed or copied, and
 * those that explain the statements at which the slice has been widened.
 *
 *   price[k] := base; if k > 5 then total := price[k]        from `total`, it reaches `base`, and neither `k` nor the test
 */

import type { FlowNode } from '../../language/flow/graph.ts';
import { type Expression, isPlace } from '../../language/semantics/expression.ts';
import { type DependenceGraph, type Edge, Kind, type Vertex } from '../dependence/graph.ts';
import type { Linkage } from '../dependence/linkage.ts';
import { isReference } from '../dependence/memory/escape.ts';
import type { Location } from '../dependence/memory/locations.ts';
import { isInnerTest, valuesOfNode } from '../dependence/value-flow.ts';
import { NOT_WIDENED, type Widening } from './slice.ts';

export class ThinEdges {
  private readonly observed: readonly Location[];
  private readonly values = new Map<Vertex, readonly Location[]>();

  /** `observed` are the places that the graph's observers read. */
  constructor(
    private readonly graph: DependenceGraph,
    observed: readonly Expression[],
    private readonly widened: Widening = NOT_WIDENED,
  ) {
    this.observed = graph.analysis.accesses.valuesOf(observed);
  }

  follows(edge: Edge): boolean {
    const { graph, widened } = this;
    const target = graph.targetOf(edge);
    const node = graph.nodeOf(target);
    if (graph.kindOfEdge(edge) === 'control') {
      const source = graph.nodeOf(graph.sourceOf(edge));
      return node?.site !== undefined && (widened.ran.has(node.site) || (!!source && isInnerTest(source, node)));
    }
    const location = graph.carriedBy(edge);
    if (!node || !location || (node.site && widened.chose.has(node.site))) return true;
    return this.valuesAt(target, node).includes(location);
  }

  /** Whether a vertex puts its statement in the slice. A call does not copy a global, or a variable that it only names. */
  counts(vertex: Vertex): boolean {
    const kind = this.graph.kindOf(vertex);
    const location = this.graph.locationOf(vertex);
    if ((kind !== Kind.actualIn && kind !== Kind.actualOut) || !location) return true;
    const { node, callee } = this.graph.invocationOf(vertex);
    const { variable, owner } = location;
    if (owner !== callee.routine || !variable) return false;
    const argument = node.call.args[owner.parameters.indexOf(variable)];
    return location.kind === 'binding' || !isReference(variable) || !isPlace(argument);
  }

  private valuesAt(vertex: Vertex, node: FlowNode): readonly Location[] {
    const { graph } = this;
    const kind = graph.kindOf(vertex);
    const location = graph.locationOf(vertex);
    if (kind === Kind.observer) return this.observed;
    if (kind === Kind.actualIn && location) return this.linkageOf(vertex).valueSourcesOf(location);
    if (kind !== Kind.statement) return [];
    const values = this.values.get(vertex) ?? graph.analysis.accesses.valuesOf(valuesOfNode(node));
    this.values.set(vertex, values);
    return values;
  }

  private linkageOf(actual: Vertex): Linkage {
    const { node, callee } = this.graph.invocationOf(actual);
    const linkages = this.graph.analysis.sideEffects.modRef.linkagesOf(node);
    return linkages.find((it) => it.callee === callee.routine) as Linkage;
  }
}
