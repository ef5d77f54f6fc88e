import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse } from '../../src/dependence/analysis.ts';
import { dependenceGraphOf } from '../../src/dependence/build.ts';
import { type DependenceGraph, directEdgesInto, type Vertex } from '../../src/dependence/graph.ts';
import { Summaries } from '../../src/dependence/summaries.ts';
import { Traversal } from '../../src/dependence/traversal.ts';
import { programs } from '../generator/program.ts';
import { subjectOf } from '../slice/subject.ts';

const namesOf = (locations: Iterable<{ name: string }>) => [...locations].map(({ name }) => name).sort();

test('edges come straight from the writes, and are named by variable', () => {
  const { program } = subjectOf(
    'var x, y: byte; begin\nx := 1;\nif y = 0 then begin\nx := 2 end;\nif y = 1 then\ny := x\nend.',
  );
  const [last] = dependenceGraphOf(program).vertices.filter(({ node }) => node?.site?.line === 6);
  const edges = directEdgesInto(last).map(({ from, kind, location }) => [from.node?.site?.line, kind, location?.name]);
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
function naiveSummaries({ procedures }: DependenceGraph) {
  const outputs = procedures.flatMap(({ formals }) => formals.filter(({ kind }) => kind === 'formal-out'));
  const inputsOf = new Map(outputs.map((output) => [output, new Set<Vertex>()]));
  for (let grew = true; grew; ) {
    grew = false;
    for (const [output, inputs] of inputsOf) {
      const reached = new Set([output]);
      for (const vertex of reached) {
        if (vertex.kind === 'formal-in' || vertex.kind === 'entry') {
          grew ||= !inputs.has(vertex);
          inputs.add(vertex);
          continue;
        }
        for (const { from, invocation } of vertex.incoming) {
          if (!invocation) reached.add(from);
          else for (const input of inputsOf.get(from) ?? []) reached.add(invocation.actuals[input.index]);
        }
      }
    }
  }
  return inputsOf;
}

test('summary edges are those that the naive search finds, in both directions', () => {
  let compared = 0;
  const property = fc.property(programs({ always: ['recursion', 'references', 'sideEffects'] }), ({ source }) => {
    const graph = dependenceGraphOf(subjectOf(source).program);
    const [backward, forward] = (['backward', 'forward'] as const).map(
      (it) => new Summaries(new Traversal(it, 'both'), 2),
    );
    const indicesOf = (vertices: Iterable<Vertex>) => new Set([...vertices].map(({ index }) => index));
    for (const [output, inputs] of naiveSummaries(graph)) {
      expect(new Set(backward.from(output).ends)).toEqual(indicesOf(inputs));
      const reaching = output.procedure.formals.filter((input) => forward.from(input).ends.includes(output.index));
      expect(indicesOf(reaching)).toEqual(indicesOf(inputs));
      compared += inputs.size;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
  expect(compared).toBeGreaterThan(100);
});
