import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BitSet } from '../../src/base/bit-set.ts';
import { components, postorder, reversed } from '../../src/language/flow/digraph.ts';
import { dominanceFrontiers, immediateDominators, NO_DOMINATOR } from '../../src/language/flow/dominators.ts';

const digraphs = fc
  .integer({ min: 1, max: 12 })
  .chain((size) => fc.array(fc.array(fc.nat(size - 1), { maxLength: 3 }), { minLength: size, maxLength: size }));

const forAllDigraphs = (check: (graph: number[][]) => void) =>
  fc.assert(fc.property(digraphs, check), { seed: 1, numRuns: 400 });

function reachable(graph: number[][], from: number, avoiding = -1) {
  const found = new Set(from === avoiding ? [] : [from]);
  for (const vertex of found) for (const next of graph[vertex]) if (next !== avoiding) found.add(next);
  return found;
}

/** The definition: without `a`, the root no longer reaches `b`. */
const dominates = (graph: number[][], a: number, b: number) =>
  reachable(graph, 0).has(b) && !reachable(graph, 0, a).has(b);

test('the dominator tree holds just the dominators that the definition gives', () => {
  forAllDigraphs((graph) => {
    const dominator = immediateDominators(graph, 0);
    for (const vertex of graph.keys()) {
      const ancestors = new Set();
      for (let at = dominator[vertex]; at !== NO_DOMINATOR; at = dominator[at]) ancestors.add(at);
      expect(ancestors).toEqual(new Set([...graph.keys()].filter((a) => a !== vertex && dominates(graph, a, vertex))));
    }
  });
});

test('dominance frontiers are those that the definition gives', () => {
  forAllDigraphs((graph) => {
    const predecessors = reversed(graph);
    const isInFrontier = (a: number, b: number) =>
      predecessors[b].some((from) => dominates(graph, a, from)) && (a === b || !dominates(graph, a, b));
    const expected = graph.map((_, a) => [...graph.keys()].filter((b) => isInFrontier(a, b)));
    expect(dominanceFrontiers(graph, 0, immediateDominators(graph, 0))).toEqual(expected);
  });
});

test('components are the vertices that reach each other, and come after those that they reach', () => {
  forAllDigraphs((graph) => {
    const found = components(graph);
    const indexOf = (vertex: number) => found.findIndex((component) => component.includes(vertex));
    for (const a of graph.keys()) {
      for (const b of reachable(graph, a)) {
        if (reachable(graph, b).has(a)) expect(indexOf(b)).toBe(indexOf(a));
        else expect(indexOf(b)).toBeLessThan(indexOf(a));
      }
    }
  });
});

test('a path of 200,000 vertices needs no deep stack', () => {
  const size = 200_000;
  const path = Array.from({ length: size }, (_, vertex) => (vertex + 1 < size ? [vertex + 1] : []));
  expect(postorder(path, [0])[0]).toBe(size - 1);
  expect(immediateDominators(path, 0)[size - 1]).toBe(size - 2);
  expect(components(path)).toHaveLength(size);
});

test('a bit set agrees with a Set', () => {
  const members = fc.array(fc.nat(99));
  const property = fc.property(members, members, members, (first, second, deleted) => {
    const [a, b] = [new BitSet(100), new BitSet(100)];
    for (const member of first) a.add(member);
    for (const member of second) b.add(member);
    expect(a.addAll(b)).toBe(second.some((member) => !first.includes(member)));
    for (const member of deleted) a.delete(member);
    const expected = [...new Set([...first, ...second])].filter((member) => !deleted.includes(member));
    expect(a.members()).toEqual(expected.sort((x, y) => x - y));
  });
  fc.assert(property, { seed: 1 });
});
