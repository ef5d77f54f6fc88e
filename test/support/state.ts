import { isAggregate } from '../../src/runtime/walker/places.ts';
import type { start } from './run.ts';

const BYTES = { kind: 'set', size: 0, alignment: 1 } as const;

/** The position, the output, the notices, and every variable of every frame. */
export function stateOf({ program, execution, io }: ReturnType<typeof start>) {
  const { inspector, time, step, node } = execution;
  const frames = Array.from({ length: execution.depth + 1 }, (_, depth) => {
    const { routine, activation } = execution.frame(depth);
    const variables = program.variables.filter(({ owner }) => (owner ?? program.main.routine) === routine);
    const values = variables.map((variable) => {
      const [address, { type }] = [inspector.addressOf(variable, depth), variable];
      if (!address) return 'none';
      const value = inspector.load(address, isAggregate(type) ? { ...BYTES, size: type.size } : type);
      return [value, inspector.isAssigned(address, type.size)];
    });
    return { activation, values };
  });
  return { time, step, node: node.id, frames, output: io.output.text(), notices: execution.notices.length };
}
