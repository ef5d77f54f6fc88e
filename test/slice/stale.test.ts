import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Mask, maskOf } from '../../src/analysis/slice/mask.ts';
import { sitesOf } from '../../src/analysis/slice/slice.ts';
import { Staleness } from '../../src/analysis/slice/stale.ts';
import { staticSlice } from '../../src/analysis/slice/static.ts';
import type { FlowNode } from '../../src/language/flow/graph.ts';
import { isOrdinal } from '../../src/language/types/types.ts';
import { programs } from '../generator/program.ts';
import { readFixture } from './fixture.ts';
import { type Subject, spell, start } from './promise.ts';
import { subjectOf } from './subject.ts';

test('a variable is stale from a skipped write up to a kept one', () => {
  const { program, criterion } = readFixture(`var x, y, z: byte;
    procedure put(var a, b: byte; n: byte); begin
      a := 1;
      b := n
    end;
    begin
      x := 1;
      z := 2;
      put(x, y, z);
      writeln(x) { at }
    end.`);
  const staleness = new Staleness(program, sitesOf(staticSlice(program, criterion, { executable: true })));
  const staleAt = (line: number) => {
    const [{ nodes, statement }] = program.sites.filter((site) => site.line === line);
    const stale = statement.scope.visibleVariables().filter((it) => staleness.ofVariable(nodes[0], it));
    return stale.map(({ name }) => name).sort();
  };
  expect(staleAt(7)).toEqual([]);
  expect(staleAt(9)).toEqual(['x', 'z']);
  expect(staleAt(3)).toEqual(['a', 'n', 'x', 'z']);
  expect(staleAt(10)).toEqual(['y', 'z']);
});

function freshValues(subject: Subject, node: FlowNode, staleness: Staleness, mask?: Mask) {
  const { execution } = start(subject, mask);
  const evaluators = (node.site?.statement.scope.visibleVariables() ?? [])
    .filter((variable) => isOrdinal(variable.type) && !staleness.ofVariable(node, variable))
    .map((variable) => execution.evaluator({ kind: 'variable', variable, type: variable.type, span: node.span }));
  const values: string[] = [];
  const stops = () => !values.push(evaluators.map((evaluator) => spell(() => evaluator.value())).join(' '));
  execution.run({ probes: [{ kind: 'before', nodes: [node], stops }] });
  return values;
}

test("a variable that is not stale has the whole program's value", () => {
  const property = fc.property(programs(), ({ seed, source, input }) => {
    const subject = subjectOf(source, { input });
    const { program } = subject;
    const site = program.sites[seed % program.sites.length];
    const sites = sitesOf(staticSlice(program, { site }, { executable: true }));
    const staleness = new Staleness(program, sites);
    const [node] = site.nodes;
    expect(freshValues(subject, node, staleness, maskOf(program, sites))).toEqual(
      freshValues(subject, node, staleness),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 80 });
});
