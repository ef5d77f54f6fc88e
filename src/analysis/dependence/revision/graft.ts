/**
 * An edited program, made of the objects of the program before the edit: the routines whose flow graphs differ are
 * copied in, and all else stays. What was found of the old objects can so be used again.
 *
 * The copies get new ids, past all the old ones. A graft is for analysis alone, since its spans are of two texts.
 */

import { textOf } from '../../../base/source.ts';
import type { Work } from '../../../base/work.ts';
import { expressionsOf } from '../../../language/flow/effects.ts';
import type { FlowNode, FlowProgram, RoutineGraph, Site } from '../../../language/flow/graph.ts';
import { type Expression, subexpressionsOf } from '../../../language/semantics/expression.ts';
import type { Statement } from '../../../language/semantics/statement.ts';
import type { Routine, Variable } from '../../../language/semantics/symbols.ts';
import { enclosingRoutines } from '../memory/escape.ts';
import { Counterparts } from './counterparts.ts';

export interface Graft {
  readonly program: FlowProgram;
  /** From the edited program's objects to the graft's. */
  readonly counterparts: Counterparts;
}

/** There is none if the edit is to more than the bodies and the variables of routines, or is to a generic. */
export function* graft(
  old: FlowProgram,
  edited: FlowProgram,
  untouched: ReadonlySet<Routine>,
): Work<Graft | undefined> {
  const counterparts = new Counterparts(edited);
  if (!counterparts.match(declarationsOf(edited), declarationsOf(old))) return undefined;
  const grafter = new Grafter(old, counterparts);
  const graphs = [...old.graphs];
  // A `goto` can lead to a node of a routine further out, which must have its counterpart by then.
  const depthOf = ({ routine }: RoutineGraph): number =>
    routine.kind === 'program' ? -1 : enclosingRoutines(routine).length;
  for (const graph of edited.graphs.toSorted((a, b) => depthOf(a) - depthOf(b))) {
    const { id, isSpecialized } = graph.routine;
    yield;
    const match = untouched.has(graph.routine) ? matchLinks : matchBodies;
    if (
      counterparts.attempt(
        () => matchOutlines(counterparts, graph, graphs[id]) && match(counterparts, graph, graphs[id]),
      )
    )
      continue;
    // The specialisations of a generic are known by the syntax that they share.
    if (isSpecialized) return undefined;
    graphs[id] = grafter.replace(graphs[id], graph);
  }
  const { nodes, sites, variables } = grafter;
  const [main, shutdown] = [graphs[old.main.routine.id], counterparts.translate(edited.shutdown)];
  return { program: { checked: old.checked, graphs, main, shutdown, nodes, sites, variables }, counterparts };
}

function declarationsOf({ checked, variables }: FlowProgram): unknown[] {
  const { mode, exceptions, routines, classes, standardFiles } = checked;
  return [mode, exceptions, routines, classes, standardFiles, variables.filter(({ owner }) => !owner)];
}

/** What the analyses read from a statement rather than from its nodes. */
function headingOf(statement: Statement): unknown[] {
  return statement.kind === 'for'
    ? [statement.counter, statement.from, statement.to, statement.downward]
    : [statement.kind];
}

function matchOutlines(counterparts: Counterparts, edited: RoutineGraph, old: RoutineGraph): boolean {
  if (edited.nodes.length !== old.nodes.length || edited.sites.length !== old.sites.length) return false;
  counterparts.pairParts(edited, old);
  return counterparts.match(edited.frame, old.frame);
}

/** In a routine whose text is untouched, only where a `goto` or a virtual call leads can differ. */
function matchLinks(counterparts: Counterparts, { nodes }: RoutineGraph, old: RoutineGraph): boolean {
  const isLink = (node: FlowNode): boolean => node.kind === 'jump' || (node.kind === 'call' && !!node.call.dispatch);
  return nodes.every((node, at) => !isLink(node) || counterparts.matchProperties(node, old.nodes[at]));
}

function matchBodies(counterparts: Counterparts, edited: RoutineGraph, old: RoutineGraph): boolean {
  return (
    edited.nodes.every((node, at) => counterparts.matchProperties(node, old.nodes[at])) &&
    edited.sites.every(
      (site, at) =>
        counterparts.matchProperties(site, old.sites[at]) &&
        counterparts.match(headingOf(site.statement), headingOf(old.sites[at].statement)),
    )
  );
}

class Grafter {
  readonly nodes: FlowNode[];
  readonly sites: Site[];
  readonly variables: Variable[];

  constructor(
    { nodes, sites, variables }: FlowProgram,
    private readonly counterparts: Counterparts,
  ) {
    [this.nodes, this.sites, this.variables] = [[...nodes], [...sites], [...variables]];
  }

  /** Gives the copy. The old nodes become ones that do nothing, and that nothing leads to. */
  replace(old: RoutineGraph, edited: RoutineGraph): RoutineGraph {
    const { counterparts, variables } = this;
    for (const variable of edited.frame.filter(({ role }) => role !== 'temporary'))
      old.frame.some((it) => counterparts.attempt(() => counterparts.match(variable, it)));
    this.pairExpressions(old, edited);
    for (const variable of edited.frame.map((it) => counterparts.translate(it))) {
      if (variables[variable.id] !== variable) variables.push(Object.assign(variable, { id: variables.length }));
    }
    // Nodes and sites refer to one another, so each has its counterpart before any is filled in.
    counterparts.pairParts(edited, {
      nodes: edited.nodes.map(() => ({}) as FlowNode),
      sites: edited.sites.map(() => ({}) as Site),
    });
    for (const node of edited.nodes) this.fill(node, this.nodes, {});
    for (const site of edited.sites) this.fill(site, this.sites, { statement: this.translateHeading(site.statement) });
    const copy = counterparts.translateProperties(edited);
    for (const { id, routine, span } of old.nodes)
      this.nodes[id] = { kind: 'skip', id, routine, span, beginsStep: false, next: copy.exit };
    return copy;
  }

  private fill<Part extends FlowNode | Site>(edited: Part, table: Part[], own: object): void {
    const { counterparts } = this;
    const properties = counterparts.translateProperties(edited);
    table.push(Object.assign(counterparts.translate(edited), properties, own, { id: table.length }));
  }

  private translateHeading(statement: Statement): Statement {
    if (statement.kind !== 'for') return statement;
    const { counter, from, to } = statement;
    return { ...statement, ...this.counterparts.translateProperties({ counter, from, to }) };
  }

  /** Each expression that the edit has left alone keeps its old object. The largest are paired first. */
  private pairExpressions(old: RoutineGraph, edited: RoutineGraph): void {
    const { counterparts } = this;
    const keyOf = ({ kind, span }: Expression): string => `${kind} ${textOf(span)}`;
    const partsOf = ({ nodes }: RoutineGraph): Expression[] => nodes.flatMap(expressionsOf).flatMap(subexpressionsOf);
    const lengthOf = ({ span }: Expression): number => span.end - span.start;
    const unpaired = new Map<string, Set<Expression>>();
    for (const it of partsOf(old)) unpaired.set(keyOf(it), (unpaired.get(keyOf(it)) ?? new Set<Expression>()).add(it));
    for (const it of partsOf(edited).sort((a, b) => lengthOf(b) - lengthOf(a))) {
      const candidates = unpaired.get(keyOf(it));
      if (!candidates || counterparts.isPaired(it)) continue;
      for (const candidate of candidates) {
        if (counterparts.isTaken(candidate)) candidates.delete(candidate);
        else if (counterparts.attempt(() => counterparts.match(it, candidate, true))) break;
      }
    }
  }
}
