/** Builds one routine's graph in source order. An edge waits, open, until the node that it leads to is made. */

import { lineOf, type Span } from '../../../base/source.ts';
import type { Expression, Place, VariableUse } from '../../semantics/expression.ts';
import type { Statement } from '../../semantics/statement.ts';
import type { Routine, Variable } from '../../semantics/symbols.ts';
import { POINTER } from '../../types/standard-types.ts';
import type { Type } from '../../types/types.ts';
import { mayRaise } from '../faults.ts';
import type { FlowNode, Site } from '../graph.ts';
import { isStep } from '../location.ts';

type Edge = (to: FlowNode) => void;

/** A point of the program that edges lead to. It stands for the first node that is made after it is placed. */
export class JumpTarget {
  private node?: FlowNode;
  private readonly waiting: Edge[] = [];

  get isReached(): boolean {
    return this.node !== undefined || this.waiting.length > 0;
  }

  attach(edge: Edge): void {
    if (this.node) edge(this.node);
    else this.waiting.push(edge);
  }

  /** Leads the edges that are waiting to another target. */
  forwardTo(other: JumpTarget): void {
    for (const edge of this.waiting.splice(0)) other.attach(edge);
  }

  resolve(node: FlowNode): void {
    this.node = node;
    for (let edge = this.waiting.pop(); edge; edge = this.waiting.pop()) edge(node);
  }
}

/** The tables that all routines of a program add to. */
export interface Tables {
  readonly nodes: FlowNode[];
  readonly sites: Site[];
  readonly variables: Variable[];
}

type NodeOf<Kind extends FlowNode['kind']> = Extract<FlowNode, { kind: Kind }>;
type EdgeName = 'next' | 'whenTrue' | 'whenFalse' | 'otherwise' | 'target' | 'fallThrough' | 'onException';
type Fields<Kind extends FlowNode['kind']> = Omit<
  NodeOf<Kind>,
  | Exclude<EdgeName, Kind extends 'assign' ? 'target' : never>
  | 'kind'
  | 'id'
  | 'routine'
  | 'site'
  | 'beginsStep'
  | 'span'
>;

export interface OpenSite extends Site {
  readonly nodes: FlowNode[];
}

export interface Arm {
  readonly ranges: NodeOf<'select'>['arms'][number]['ranges'];
  readonly target: JumpTarget;
}

function edgeOf(owner: object, name: EdgeName | 'bypass'): Edge {
  return (to) => {
    (owner as Record<string, FlowNode>)[name] = to;
  };
}

export class GraphBuilder {
  readonly nodes: FlowNode[] = [];
  readonly sites: Site[] = [];
  readonly temporaries: Variable[] = [];
  /** Where an exception goes from the nodes that are made now. A program without exceptions has none. */
  handler?: JumpTarget;
  /** The span of the nodes that are made now. */
  span: Span;
  private site?: OpenSite;
  private readonly unfinished: OpenSite[] = [];
  private stepPending = false;
  private headerPending = false;
  private open: Edge[] = [];

  constructor(
    readonly routine: Routine,
    private readonly tables: Tables,
    /** `TObject`, which a program has if it has a `try`. */
    private readonly exceptionType?: Type,
  ) {
    this.span = routine.span;
  }

  beginSite(kind: Site['kind'], statement: Statement, span: Span): OpenSite {
    const { routine, tables } = this;
    const id = tables.sites.length;
    const line = lineOf(span);
    const enclosing = this.unfinished.at(-1);
    // `endSites` gives it its `bypass`.
    const site = { id, kind, span, line, statement, routine, nodes: [], enclosing } as unknown as OpenSite;
    this.unfinished.push(site);
    tables.sites.push(site);
    this.sites.push(site);
    this.resumeSite(site);
    return site;
  }

  /** How many sites have been begun and not ended. */
  get unfinishedCount(): number {
    return this.unfinished.length;
  }

  /** Ends the sites that were begun after `count` others. The statement that they belong to ends here. */
  endSites(count: number): void {
    while (this.unfinished.length > count) this.open.push(edgeOf(this.unfinished.pop() as Site, 'bypass'));
  }

  /** The nodes that follow belong to `site`, and the first of them begins a step. */
  resumeSite(site: OpenSite): void {
    this.site = site;
    this.span = site.span;
    this.stepPending = isStep(site);
  }

  /** The nodes that follow belong to no site. */
  beginPlumbing(span: Span): void {
    this.site = undefined;
    this.span = span;
    this.stepPending = false;
  }

  temporary(type: Type, span: Span = this.span, byReference: boolean = false): VariableUse {
    const { variables } = this.tables;
    const name = `$${this.temporaries.length + 1}`;
    const variable: Variable = {
      id: variables.length,
      name,
      type,
      role: 'temporary',
      owner: this.routine,
      byReference,
    };
    variables.push(variable);
    this.temporaries.push(variable);
    return { kind: 'variable', variable, type, span };
  }

  /** Makes a node that the open edges lead to. It leaves its own `next`, or `fallThrough`, open. */
  add<Kind extends FlowNode['kind']>(kind: Kind, fields: Fields<Kind>): NodeOf<Kind> {
    const { routine, site, span, tables } = this;
    const base = { id: tables.nodes.length, kind, routine, site, beginsStep: this.stepPending, span };
    // The edges, which the type demands, are filled in as their targets are made.
    const node = Object.assign(base, fields) as unknown as NodeOf<Kind>;
    this.stepPending = false;
    this.headerPending = false;
    tables.nodes.push(node);
    this.nodes.push(node);
    site?.nodes.push(node);
    for (let at = 0; at < this.open.length; at++) this.open[at](node);
    const onward = ONWARD_EDGE[kind];
    this.open = onward ? [edgeOf(node, onward)] : [];
    if (this.handler && mayRaise(node)) this.handler.attach(edgeOf(node, 'onException'));
    return node;
  }

  assign(target: Place, value: Expression): void {
    this.add('assign', { target, value });
  }

  /** Evaluates an expression now, and gives the temporary that holds its value. */
  save(value: Expression): VariableUse {
    const saved = this.temporary(value.type, value.span);
    this.assign(saved, value);
    return saved;
  }

  test(condition: Expression, whenTrue: JumpTarget, whenFalse: JumpTarget): void {
    const node = this.add('test', { condition });
    whenTrue.attach(edgeOf(node, 'whenTrue'));
    whenFalse.attach(edgeOf(node, 'whenFalse'));
  }

  /** Goes on if the condition holds, and to `whenFalse` if not. */
  require(condition: Expression, whenFalse: JumpTarget): void {
    const whenTrue = new JumpTarget();
    this.test(condition, whenTrue, whenFalse);
    this.place(whenTrue);
  }

  select(selector: Expression, choices: readonly Arm[], otherwise: JumpTarget): void {
    const arms = choices.map(({ ranges, target }) => {
      const arm = { ranges } as NodeOf<'select'>['arms'][number];
      target.attach(edgeOf(arm, 'target'));
      return arm;
    });
    otherwise.attach(edgeOf(this.add('select', { selector, arms }), 'otherwise'));
  }

  exceptionTemporary(): VariableUse {
    return this.temporary(this.exceptionType ?? POINTER);
  }

  /** Takes the exception that goes to `caught`, and gives the temporary that holds it. */
  catchAt(caught: JumpTarget, exception: VariableUse = this.exceptionTemporary()): VariableUse {
    this.place(caught);
    this.add('catch', { variable: exception.variable });
    return exception;
  }

  /** Makes the nodes of `guarded`. An exception that leaves them runs those of `cleanUp`, and goes on outward. */
  whenRaising(guarded: () => void, cleanUp: () => void): void {
    const outer = this.handler;
    const caught = new JumpTarget();
    this.handler = outer && caught;
    guarded();
    this.handler = outer;
    if (caught.isReached) this.cleanUpAt(caught, cleanUp);
  }

  /** Makes a way round, which only the exceptions that go to `caught` take. */
  cleanUpAt(caught: JumpTarget, cleanUp: () => void): void {
    const done = new JumpTarget();
    this.goTo(done);
    const exception = this.catchAt(caught);
    cleanUp();
    this.add('raise', { exception });
    this.place(done);
  }

  jump(target: JumpTarget): void {
    target.attach(edgeOf(this.add('jump', {}), 'target'));
  }

  /** Leads the open edges to `target`, with no node. */
  goTo(target: JumpTarget): void {
    for (const edge of this.open) target.attach(edge);
    this.open = [];
  }

  place(target: JumpTarget): void {
    this.open.push((node) => target.resolve(node));
  }

  /** Places the start of a loop, or a label. No two share a node, so that nested loops can be told apart. */
  placeHeader(target: JumpTarget = new JumpTarget()): JumpTarget {
    if (this.headerPending) {
      this.beginPlumbing(this.span);
      this.add('skip', {});
    }
    this.place(target);
    this.headerPending = true;
    return target;
  }
}

const ONWARD_EDGE: Record<FlowNode['kind'], EdgeName | undefined> = {
  entry: 'next',
  assign: 'next',
  bind: 'next',
  call: 'next',
  builtin: 'next',
  catch: 'next',
  skip: 'next',
  jump: 'fallThrough',
  halt: 'fallThrough',
  raise: 'fallThrough',
  test: undefined,
  select: undefined,
  exit: undefined,
  unwind: undefined,
};
