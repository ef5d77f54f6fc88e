import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse } from '../../src/analysis/dependence/analysis.ts';
import { dependenceGraphOf } from '../../src/analysis/dependence/build.ts';
import { dependencesOf, directDependencesOf } from '../../src/analysis/dependence/dependences.ts';
import {
  actualOf,
  type DependenceGraph,
  formalOf,
  type Invocation,
  Kind,
  type Vertex,
  verticesOf,
} from '../../src/analysis/dependence/graph.ts';
import { Summaries } from '../../src/analysis/dependence/summaries.ts';
import { forEachEdge } from '../../src/analysis/dependence/summary.ts';
import { Traversal } from '../../src/analysis/dependence/traversal.ts';
import { complete } from '../../src/base/work.ts';
import { programs } from '../generator/program.ts';
import { subjectOf } from '../slice/subject.ts';

const namesOf = (locations: Iterable<{ name: string }>) => [...locations].map(({ name }) => name).sort();

test('edges come straight from the writes, and are named by variable', () => {
  const { program } = subjectOf(
    'var x, y: byte; begin\nx := 1;\nif y = 0 then begin\nx := 2 end;\nif y = 1 then\ny := x\nend.',
  );
  const graph = dependenceGraphOf(program);
  const lineOf = (vertex: Vertex) => graph.nodeOf(vertex)?.site?.line;
  const [last] = verticesOf(graph.procedures[0]).filter((vertex) => lineOf(vertex) === 6);
  const edges = directDependencesOf(graph, last).map(({ from, kind, location }) => [
    lineOf(from),
    kind,
    location?.name,
  ]);
  expect(edges.sort()).toEqual([
    [2, 'data', 'x'],
    [4, 'data', 'x'],
    [5, 'control', undefined],
  ]);
});

test("a routine's footprint is what its caller can see", () => {
  const { program } = subjectOf(`type point = record x, y: byte end; var g, h: byte; p: point;
    procedure inner(var q: point; n: byte); var mine: byte; begin mine := n; n := g; q.x := mine end;
    procedure outer; begin inner(p, h) end;
    begin outer end.`);
  const footprintOf = (name: string) => {
    const routine = program.checked.routines.find((it) => it.name === name) ?? program.checked.main;
    const { modified, used } = analyse(program).sideEffects.modRef.of(routine);
    return { modified: namesOf(modified), used: namesOf(used) };
  };
  expect(footprintOf('inner')).toEqual({ modified: ['q.x'], used: ['@q', 'g', 'n'] });
  expect(footprintOf('outer')).toEqual({ modified: ['p.x'], used: ['g', 'h'] });
});

/** Searches from every output of every procedure, again and again, until no search finds a new input. */
function naiveSummaries(graph: DependenceGraph) {
  const outputs = graph.procedures.flatMap(verticesOf).filter((vertex) => graph.kindOf(vertex) === Kind.formalOut);
  const inputsOf = new Map(outputs.map((output) => [output, new Set<Vertex>()]));
  for (let grew = true; grew; ) {
    grew = false;
    for (const [output, inputs] of inputsOf) {
      const reached = new Set([output]);
      for (const vertex of reached) {
        if (graph.kindOf(vertex) === Kind.formalIn || graph.kindOf(vertex) === Kind.entry) {
          grew ||= !inputs.has(vertex);
          inputs.add(vertex);
          continue;
        }
        for (const { from, crossesCall } of dependencesOf(graph, vertex)) {
          if (!crossesCall) reached.add(from);
          else for (const input of inputsOf.get(from) ?? []) reached.add(actualFor(graph.invocationOf(vertex), input));
        }
      }
    }
  }
  return inputsOf;
}

const actualFor = (invocation: Invocation, formal: Vertex) => actualOf(invocation, formal - invocation.callee.start);

function across(summaries: Summaries, invocation: Invocation, actual: Vertex) {
  const actuals = new Set<Vertex>();
  const summary = complete(summaries.find(invocation.callee));
  forEachEdge(summary, formalOf(invocation, actual), (exit) => actuals.add(actualOf(invocation, exit)));
  return actuals;
}

/** Gives the number of edges that were compared. */
function compareSummaries(source: string) {
  const graph = dependenceGraphOf(subjectOf(source).program);
  const [backward, forward] = (['backward', 'forward'] as const).map(
    (direction) => new Summaries(complete(Traversal.over(graph, direction, 'both')), 2),
  );
  let compared = 0;
  for (const [formal, formalInputs] of naiveSummaries(graph)) {
    for (const invocation of graph.procedureOf(formal).callers.slice(0, 1)) {
      const output = actualFor(invocation, formal);
      const inputs = new Set([...formalInputs].map((input) => actualFor(invocation, input)));
      expect(across(backward, invocation, output)).toEqual(inputs);
      const actuals = invocation.callee.formals.map((_, index) => actualOf(invocation, index));
      expect(new Set(actuals.filter((input) => across(forward, invocation, input).has(output)))).toEqual(inputs);
      compared += inputs.size;
    }
  }
  return compared;
}

test('summary edges are those that the naive search finds, in both directions', () => {
  let compared = 0;
  const property = fc.property(programs({ always: ['recursion', 'references', 'sideEffects'] }), ({ source }) => {
    compared += compareSummaries(source);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
  expect(compared).toBeGreaterThan(100);
});

test('so are those of routines with more variables than a word has bits', () => {
  const names = Array.from({ length: 70 }, (_, index) => `g${index}`);
  const shifts = names.slice(1).map((name, index) => `g${index} := ${name}`);
  const source = `var ${names.join(', ')}: byte;
    procedure small; begin g1 := g0 end;
    procedure shift; begin ${shifts.join('; ')} end;
    procedure twice; begin small; shift; if g0 > 0 then shift end;
    begin twice end.`;
  expect(compareSummaries(source)).toBeGreaterThan(300);
});

test('so are those that are stored as bundles', () => {
  const names = Array.from({ length: 40 }, (_, index) => `g${index}`);
  const [low, high] = [names.slice(0, 25), names.slice(20)];
  const mix = (group: string[]) => `t := ${group.join(' + ')}; ${group.map((name) => `${name} := t`).join('; ')}`;
  const source = `var ${names.join(', ')}: longint;
    procedure first; var t: longint; begin ${mix(low)} end;
    procedure second; var t: longint; begin ${mix(high)}; g0 := g1 end;
    procedure both; begin second; first; if g3 > 0 then both end;
    begin both; second end.`;
  expect(compareSummaries(source)).toBeGreaterThan(2000);
});
