/** Builds the PDFG of a routine, a statement at a time, keeping the port at which each token now is. */

import type { Span } from '../../../base/source.ts';
import { displaySpan } from '../../../base/text/display.ts';
import { writesArgument } from '../../../language/flow/effects.ts';
import { type Expression, operandsOf, type VariableUse } from '../../../language/semantics/expression.ts';
import type { Action, For, Statement } from '../../../language/semantics/statement.ts';
import type { Routine, Variable } from '../../../language/semantics/symbols.ts';
import type { Arc, NodeKind, Pdfg, PdfgNode, Port, Thread } from './graph.ts';

/** Where the tokens are. */
interface Front {
  readonly path: Port;
  readonly threads: Map<Thread, Port>;
}

/** A value in a statement. A constant has no port. */
type Operand = Port | undefined;

/** `variables` are those of the routine's `survey`, which must have found no obstacle. */
export function buildPdfg(routine: Routine, body: Statement, variables: readonly Variable[]): Pdfg {
  return new Builder(routine, variables).build(body);
}

function addPort(node: PdfgNode, kind: Port['kind'], sources: Arc[], thread?: Thread, branch?: boolean): Port {
  const port = { node, kind, thread, branch, sources, arcs: [] };
  node.outputs.push(port);
  return port;
}

function connect(from: Port, to: PdfgNode): Arc {
  const arc = { from, to, kind: from.kind as Arc['kind'] };
  from.arcs.push(arc);
  to.inputs.push(arc);
  return arc;
}

function connectValues(operands: readonly Operand[], to: PdfgNode): Arc[] {
  return operands.flatMap((operand) => (operand ? connect(operand, to) : []));
}

class Builder {
  private readonly nodes: PdfgNode[] = [];
  private readonly blocks = new Map<Port, PdfgNode[]>();
  private front: Front;
  private statement: Statement | undefined;

  constructor(
    private readonly routine: Routine,
    variables: readonly Variable[],
  ) {
    this.front = this.frontAt(this.addNode('start', routine.name, routine.block.span), variables);
  }

  build(body: Statement): Pdfg {
    const { routine, nodes, blocks } = this;
    this.add(body);
    this.statement = undefined;
    this.flowInto(this.addNode('end', 'end', routine.end));
    return { routine, nodes, blocks };
  }

  private add(statement: Statement): void {
    const outer = this.statement;
    const addAll = (statements: readonly Statement[]) => (): void => {
      for (const inner of statements) this.add(inner);
    };
    this.statement = statement;
    if (statement.kind === 'block') addAll(statement.body)();
    else if (statement.kind === 'simple') for (const action of statement.actions) this.addAction(action);
    else if (statement.kind === 'for') this.addFor(statement);
    else if (statement.kind === 'if') {
      const { condition, consequent, alternative } = statement;
      this.addChoice(this.testOf(condition), addAll([consequent]), addAll(alternative ? [alternative] : []));
    } else if (statement.kind === 'while') {
      this.addLoop(() => this.testOf(statement.condition), true, addAll([statement.body]));
    } else if (statement.kind === 'repeat') {
      const test = (): PdfgNode => {
        addAll(statement.body)();
        return this.testOf(statement.condition);
      };
      this.addLoop(test, false, addAll([]));
    } else throw new Error(`A PDFG has no ${statement.kind} statement`);
    this.statement = outer;
  }

  /** The counter is compared with the limit before it is set, and before each time that it moves. */
  private addFor({ counter, from, to, downward, body }: For): void {
    const { variable, span } = counter as VariableUse;
    const limit = { name: `limit of ${variable.name}` };
    const [order, sign] = downward ? '>-' : '<+';
    const [first, last] = [displaySpan(from.span), displaySpan(to.span)];
    const limitOf = (): Operand => (to.kind === 'constant' ? undefined : this.load(limit, to.span));
    const compare = (text: string, left: Operand): PdfgNode =>
      this.addSwitch(text, span, this.operate(text, span, [left, limitOf()]));
    if (to.kind !== 'constant') this.store(limit, limit.name, to.span, this.evaluate(to));
    const pass = (): PdfgNode => {
      this.add(body);
      return compare(`${variable.name} ${order} ${last}`, this.load(variable, span));
    };
    const advance = (): void => {
      const next = this.operate(`${variable.name} ${sign} 1`, span, [this.load(variable, span)]);
      this.store(variable, variable.name, span, next);
    };
    const loop = (): void => {
      this.assign(counter as VariableUse, from);
      this.addLoop(pass, true, advance);
    };
    this.addChoice(compare(`${first} ${order}= ${last}`, this.evaluate(from)), loop, () => {});
    this.front.threads.delete(limit);
  }

  private addChoice(test: PdfgNode, whenTrue: () => void, whenFalse: () => void): void {
    const [yes, no] = this.branchesOf(test);
    const ends = [this.follow(yes, whenTrue), this.follow(no, whenFalse)];
    const merge = this.addNode('merge-macro', '', test.span);
    const merged = this.frontAt(merge, yes.threads.keys());
    for (const end of ends) this.join(end, merged);
    this.front = merged;
  }

  /** `test` adds all from the top of the loop to its switch, and `rest` what follows on the way round. */
  private addLoop(test: () => PdfgNode, goesOnIf: boolean, rest: () => void): void {
    const { span } = this.statement as Statement;
    const top = this.frontAt(this.addNode('merge-macro', '', span), this.front.threads.keys());
    this.join(this.front, top);
    this.front = { ...top, threads: new Map(top.threads) };
    const [yes, no] = this.branchesOf(test());
    this.join(this.follow(goesOnIf ? yes : no, rest), top);
    this.front = goesOnIf ? no : yes;
  }

  private follow(front: Front, add: () => void): Front {
    this.front = { ...front, threads: new Map(front.threads) };
    add();
    return this.front;
  }

  private testOf(condition: Expression): PdfgNode {
    return this.addSwitch(displaySpan(condition.span), condition.span, this.evaluate(condition));
  }

  private addSwitch(text: string, span: Span, value: Operand): PdfgNode {
    const test = this.addNode('switch-macro', text, span);
    addPort(test, 'decision', connectValues([value], test));
    return test;
  }

  private branchesOf(test: PdfgNode): Front[] {
    const arcs = this.flowInto(test);
    return [true, false].map((branch) => {
      const front = this.frontAt(test, this.front.threads.keys(), branch);
      for (const [index, port] of portsOf(front).entries()) port.sources.push(arcs[index]);
      return front;
    });
  }

  private join(side: Front, merged: Front): void {
    for (const port of portsOf(merged)) {
      port.sources.push(connect(port.thread ? (side.threads.get(port.thread) as Port) : side.path, port.node));
    }
  }

  private flowInto(node: PdfgNode): Arc[] {
    return portsOf(this.front).map((port) => connect(port, node));
  }

  private frontAt(node: PdfgNode, threads: Iterable<Thread>, branch?: boolean): Front {
    const path = addPort(node, 'path', [], undefined, branch);
    this.blocks.set(path, []);
    return { path, threads: new Map([...threads].map((it) => [it, addPort(node, 'impe', [], it, branch)])) };
  }

  private addAction(action: Action): void {
    if (action.kind === 'perform') this.evaluate(action.call);
    else this.assign(action.target as VariableUse, action.value);
  }

  private assign({ variable, span }: VariableUse, value: Expression): void {
    const text = value.kind === 'constant' ? `${variable.name} := ${displaySpan(value.span)}` : variable.name;
    this.store(variable, text, span, this.evaluate(value));
  }

  private evaluate(it: Expression): Operand {
    if (it.kind === 'constant') return undefined;
    if (it.kind === 'variable') return this.load(it.variable, it.span);
    if (it.kind === 'conversion') return this.evaluate(it.operand);
    if (it.kind !== 'builtin') {
      const operands = operandsOf(it).map((operand) => this.evaluate(operand));
      return this.operate(displaySpan(it.span), it.span, operands);
    }
    const operands = it.args.map((argument, at) => (it.passing[at] === 'out' ? undefined : this.evaluate(argument)));
    const result = this.operate(it.builtin.effects.file ? it.builtin.name : displaySpan(it.span), it.span, operands);
    for (const [index, argument] of it.args.entries()) {
      // As in the system dependence graph, printing does not depend on what was printed before.
      const isChanged = writesArgument(it, index) && !(index === 0 && it.builtin.effects.file === 'emit');
      if (isChanged && argument.kind === 'variable')
        this.store(argument.variable, argument.variable.name, it.span, result);
    }
    return result;
  }

  private operate(text: string, span: Span, operands: readonly Operand[]): Port {
    const node = this.addStep('operational', text, span);
    return addPort(node, 'func', connectValues(operands, node));
  }

  private load(thread: Thread, span: Span): Port {
    const node = this.addStep('load', thread.name, span, thread);
    const arc = connect(this.front.threads.get(thread) as Port, node);
    this.front.threads.set(thread, addPort(node, 'impe', [arc], thread));
    return addPort(node, 'func', [arc]);
  }

  /** The old token only orders the store: the new value does not depend on it. */
  private store(thread: Thread, text: string, span: Span, value: Operand): void {
    const node = this.addStep('store', text, span, thread);
    const old = this.front.threads.get(thread);
    if (old) connect(old, node);
    this.front.threads.set(thread, addPort(node, 'impe', connectValues([value], node), thread));
  }

  private addStep(kind: NodeKind, text: string, span: Span, thread?: Thread): PdfgNode {
    const node = this.addNode(kind, text, span, thread);
    this.blocks.get(this.front.path)?.push(node);
    return node;
  }

  private addNode(kind: NodeKind, text: string, span: Span, thread?: Thread): PdfgNode {
    const node = {
      id: this.nodes.length,
      kind,
      text,
      span,
      statement: this.statement,
      thread,
      inputs: [],
      outputs: [],
    };
    this.nodes.push(node);
    return node;
  }
}

function portsOf({ path, threads }: Front): Port[] {
  return [path, ...threads.values()];
}
