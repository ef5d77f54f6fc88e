/** Where a breakpoint on exceptions stops: before each `raise`, and just after a fault that becomes one. */

import { UsageError } from '../../base/errors.ts';
import type { FlowNode, Site } from '../../language/flow/graph.ts';
import { suggestion } from '../../language/semantics/unknown-names.ts';
import type { ClassType } from '../../language/types/types.ts';
import type { Probe } from '../../runtime/execution.ts';
import { formatValue } from '../../runtime/format-value.ts';
import type { Target } from '../target.ts';

const EXCEPTION_ROOM = 200;

function isOrDescendsFrom(type: ClassType | undefined, key: string): boolean {
  return type !== undefined && (type.name.toLowerCase() === key || isOrDescendsFrom(type.parent, key));
}

function isLibrarysRethrow({ span, statement: { syntax } }: Site): boolean {
  return span.file.isLibrary === true && syntax.kind === 'raise' && !syntax.exception;
}

export class Raises {
  /** A `raise` with no site only passes an exception on, as after a `finally` part. */
  private readonly raises: readonly FlowNode[];
  /** Where the run goes on after a fault. */
  private readonly landings: readonly FlowNode[];

  /** Throws if the program has no such class. */
  constructor(
    private readonly target: Target,
    private readonly className: string | undefined,
  ) {
    const { nodes, checked } = target.run.program;
    const names = checked.classes.map(({ name }) => name);
    const key = className?.toLowerCase();
    if (key && !names.some((name) => name.toLowerCase() === key)) {
      throw new UsageError(`there is no class ${className}${suggestion(key, names)}`);
    }
    this.raises = nodes.filter(({ kind, site }) => kind === 'raise' && site && !isLibrarysRethrow(site));
    this.landings = [...new Set(nodes.flatMap(({ onException }) => onException ?? []))];
  }

  get nodes(): FlowNode[] {
    return [...this.raises, ...this.landings];
  }

  /** For the probe that stops after a fault, the node that faulted. */
  completedBy(probe: Probe): FlowNode | undefined {
    const { lastRaise, node } = this.target.execution;
    return probe.kind === 'before' && probe.nodes === this.landings ? (lastRaise?.failure.node ?? node) : undefined;
  }

  probes(stops: (node: FlowNode) => boolean): Probe[] {
    const key = this.className?.toLowerCase();
    const { inspector } = this.target.execution;
    const isWanted = (node: FlowNode): boolean =>
      !key || isOrDescendsFrom(inspector.classOf(this.exceptionAt(node)), key);
    return [
      { kind: 'before', nodes: this.raises, stops: (node) => isWanted(node) && stops(node) },
      { kind: 'before', nodes: this.landings, stops: (node) => this.hasJustFaulted() && isWanted(node) && stops(node) },
    ];
  }

  describe(node: FlowNode): string {
    const { execution, mainFile } = this.target;
    const options = { room: EXCEPTION_ROOM, encoding: mainFile.encoding };
    const exception = this.exceptionAt(node);
    const type = execution.inspector.classOf(exception);
    return type ? formatValue(execution.inspector, exception, type, options) : 'the exception is not an object';
  }

  private exceptionAt(node: FlowNode): number {
    const { execution } = this.target;
    return node.kind === 'raise'
      ? (execution.evaluator(node.exception).value() as number)
      : (execution.lastRaise?.exception ?? 0);
  }

  private hasJustFaulted(): boolean {
    const { lastRaise, time } = this.target.execution;
    return lastRaise?.failure.time === time - 1 && lastRaise.failure.node.kind !== 'raise';
  }
}
