/** Where a breakpoint on exceptions stops: at each `raise`, once its exception has been made. */

import { UsageError } from '../../base/errors.ts';
import type { FlowNode, RaiseNode } from '../../language/flow/graph.ts';
import { suggestion } from '../../language/semantics/unknown-names.ts';
import type { ClassType } from '../../language/types/types.ts';
import type { Probe } from '../../runtime/execution.ts';
import { formatValue } from '../../runtime/format-value.ts';
import type { Target } from '../target.ts';

const EXCEPTION_ROOM = 200;

function isOrDescendsFrom(type: ClassType | undefined, key: string): boolean {
  return type !== undefined && (type.name.toLowerCase() === key || isOrDescendsFrom(type.parent, key));
}

export class Raises {
  /** A `raise` with no site only passes an exception on, as after a `finally` part. */
  readonly nodes: readonly RaiseNode[];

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
    this.nodes = nodes.filter((node) => node.kind === 'raise').filter(({ site }) => site);
  }

  probes(stops: (node: FlowNode) => boolean): Probe[] {
    const key = this.className?.toLowerCase();
    const { inspector } = this.target.execution;
    const isWanted = (node: FlowNode): boolean =>
      !key || isOrDescendsFrom(inspector.classOf(this.exceptionAt(node)), key);
    return [{ kind: 'before', nodes: this.nodes, stops: (node) => isWanted(node) && stops(node) }];
  }

  describe(node: FlowNode): string {
    const { execution, mainFile } = this.target;
    const options = { room: EXCEPTION_ROOM, encoding: mainFile.encoding };
    return formatValue(execution.inspector, this.exceptionAt(node), (node as RaiseNode).exception.type, options);
  }

  private exceptionAt(node: FlowNode): number {
    return this.target.execution.evaluator((node as RaiseNode).exception).value() as number;
  }
}
