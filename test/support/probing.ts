// Names the lines, variables and expressions of a running program, for tests of probes and recordings.

import { typedText } from '../../src/base/text/encoding.ts';
import type { FlowProgram } from '../../src/language/flow/graph.ts';
import { checkExpression, checkPlace } from '../../src/language/semantics/typed-text.ts';
import { parseExpression } from '../../src/language/syntax/parse.ts';
import type { Execution, Probe } from '../../src/runtime/execution.ts';

export function probing({ program, execution }: { program: FlowProgram; execution: Execution }) {
  const scope = () => execution.node.site?.statement.scope ?? execution.node.routine.scope;
  const parsed = (text: string) => parseExpression(typedText(text));
  const sitesOn = (line: number) => program.sites.filter((site) => site.line === line);
  const checked = (text: string) => checkExpression(scope(), parsed(text));
  const evaluator = (text: string) => execution.evaluator(checked(text));
  return {
    sitesOn,
    checked,
    evaluator,
    print: (text: string) => evaluator(text).value(),
    line: () => execution.node.site?.line,
    breakAt: (line: number, stops = () => true): Probe => {
      const nodes = sitesOn(line).flatMap((site) => site.nodes.filter((node) => node.beginsStep));
      return { kind: 'before', nodes, stops };
    },
    assignment(target: string, value: string) {
      const place = checkPlace(scope(), parsed(target));
      const checked = checkExpression(scope(), parsed(value), { expected: place.type });
      return { kind: 'assign', target: place, value: checked, depth: execution.depth } as const;
    },
  };
}
