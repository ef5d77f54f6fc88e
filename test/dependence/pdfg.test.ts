// The theorems of §9 of Naoi and Takahashi: the slices of a PDFG are those that the usual methods give.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyse } from '../../src/analysis/dependence/analysis.ts';
import { controlDependences, flowOf, indexIn } from '../../src/analysis/dependence/control.ts';
import { buildPdfg } from '../../src/analysis/dependence/pdfg/build.ts';
import { survey } from '../../src/analysis/dependence/pdfg/class.ts';
import { controlChains } from '../../src/analysis/dependence/pdfg/relations.ts';
import { pdfgSlice } from '../../src/analysis/dependence/pdfg/slices.ts';
import { placeAt } from '../../src/analysis/slice/criterion.ts';
import { type Direction, sitesOf } from '../../src/analysis/slice/slice.ts';
import { staticSlice } from '../../src/analysis/slice/static.ts';
import type { FlowNode, Site } from '../../src/language/flow/graph.ts';
import type { Statement } from '../../src/language/semantics/statement.ts';
import type { Variable } from '../../src/language/semantics/symbols.ts';
import { programs } from '../generator/program.ts';
import { sliceOf } from '../slice/dynamic/promise.ts';
import { type Subject, start } from '../slice/promise.ts';
import { subjectOf } from '../slice/subject.ts';

const RUNS = { seed: 1, numRuns: Number(process.env.PDFG_RUNS ?? 40) };

const KINDS = (['backward', 'forward'] as const).flatMap((direction) =>
  [false, true].map((executable) => ({ direction, executable })),
);

interface Kind {
  readonly direction: Direction;
  readonly executable: boolean;
}

/** A PDFG reads both operands of `and` and `or`, as a program does under {$B+}. */
function prepared(source: string, input = '') {
  const subject = subjectOf(source.replace(/^begin/m, '{$B+} begin'), { input });
  const { checked, sites } = subject.program;
  const { variables, obstacles } = survey(checked, checked.main);
  expect(obstacles).toEqual([]);
  const linesOf = (statements: Set<Statement | undefined>) =>
    sites.filter(({ statement }) => statements.has(statement)).map(({ line }) => line);
  return { subject, sites, linesOf, graph: buildPdfg(checked.main, checked.bodies[checked.main.id], variables) };
}

const statementsOf = (sites: Iterable<Site>) => new Set([...sites].map(({ statement }) => statement));

/** The side that each test took, and each step with the number of tests before it. */
function traceOf(subject: Subject) {
  const path: boolean[] = [];
  const steps: { site: Site; history: number }[] = [];
  let previous: FlowNode | undefined;
  const stops = (node: FlowNode) => {
    if (previous?.kind === 'test') path.push(node === previous.whenTrue);
    if (node.beginsStep && node.site) steps.push({ site: node.site, history: path.length });
    previous = node;
    return false;
  };
  start(subject).execution.run({ probes: [{ kind: 'before', nodes: subject.program.nodes, stops }] });
  return { path, steps };
}

describe("the paper's rotation, for n = 1", () => {
  const { subject, sites, graph, linesOf } = prepared(
    `var x, y, z, spare, n: integer;
begin
  x := 1;
  y := 2;
  z := 3;
  read(n);
  if n < 0 then
    n := -n;
  while n > 0 do begin
    spare := z;
    z := y;
    y := x;
    x := spare;
    dec(n) end;
  writeln(x);
  writeln(y);
  writeln(z)
end.`,
    '1',
  );
  const { path, steps } = traceOf(subject);
  const causes = [3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
  const [backward, backwardRunning, forward, forwardRunning] = KINDS;

  test.each<[string, Kind, number[]]>([
    ['static', backward, causes],
    ['static', backwardRunning, causes],
    ['static', forward, [3, 10, 11, 12, 13, 15, 16, 17]],
    ['static', forwardRunning, [...causes, 16, 17]],
    ['dynamic', backward, [5, 6, 9, 10, 13, 15]],
    ['dynamic', backwardRunning, [5, 6, 9, 10, 13, 14, 15]],
    ['dynamic', forward, [3, 12, 16]],
    ['dynamic', forwardRunning, [3, 6, 9, 12, 14, 16]],
  ])('%s %o', (input, kind, lines) => {
    const [site] = sites.filter(({ line }) => line === (kind.direction === 'forward' ? 3 : 15));
    const { variable } = placeAt(site, 'x') as { variable: Variable };
    const [{ history }] = steps.filter((step) => step.site === site);
    const run = input === 'dynamic' ? { path, history } : undefined;
    expect(linesOf(pdfgSlice(graph, { statement: site.statement, variable, run, ...kind }))).toEqual(lines);
  });
});

describe.each([
  ['if and while', programs({ features: [] })],
  ['for and repeat too', programs({ features: ['for', 'repeat'], always: ['for', 'repeat'] })],
])('generated programs with %s', (_, generated) => {
  test("theorem 1: the chains of control are those of the control flow graph's post-dominators", () => {
    const property = fc.property(generated, ({ source }) => {
      const { subject, sites, graph, linesOf } = prepared(source);
      const { main } = subject.program;
      const controllers = controlDependences(main, flowOf(main, analyse(subject.program).exits));
      const chains = [...controlChains(graph)];
      for (const { statement, nodes } of sites) {
        const chain = new Set(nodes.flatMap((node) => controllers[indexIn(main, node)]));
        for (const node of chain) for (const next of controllers[indexIn(main, node)]) chain.add(next);
        const decisions = chains.flatMap(([node, ports]) => (node.statement === statement ? ports : []));
        expect(linesOf(new Set(decisions.map(({ node }) => node.statement)))).toEqual(
          linesOf(new Set([...chain].map(({ site }) => site?.statement))),
        );
      }
    });
    fc.assert(property, RUNS);
  });

  test('§9.3: the four static slices are those of the system dependence graph', () => {
    const property = fc.property(generated, fc.nat(), ({ source }, choice) => {
      const { subject, sites, graph, linesOf } = prepared(source);
      const site = sites[choice % sites.length];
      for (const kind of KINDS) {
        const usual = statementsOf(sitesOf(staticSlice(subject.program, { site }, kind)));
        expect(linesOf(pdfgSlice(graph, { statement: site.statement, ...kind }))).toEqual(linesOf(usual));
      }
    });
    fc.assert(property, RUNS);
  });

  test('theorems 2 and 3: the four dynamic slices are those that replaying the run gives', () => {
    const property = fc.property(generated, fc.nat(), ({ source, input }, choice) => {
      const { subject, graph, linesOf } = prepared(source, input);
      const { path, steps } = traceOf(subject);
      const { site, history } = steps[choice % steps.length];
      const occurrence = steps.filter((step) => step.site === site && step.history <= history).length;
      for (const { direction, executable } of KINDS) {
        const usual = statementsOf(sitesOf(sliceOf(subject, { site, occurrence, direction }, { executable })));
        const criterion = { statement: site.statement, direction, executable, run: { path, history } };
        expect(linesOf(pdfgSlice(graph, criterion))).toEqual(linesOf(usual));
      }
    });
    fc.assert(property, RUNS);
  });
});
