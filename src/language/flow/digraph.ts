/** Walks over directed graphs whose vertices are the numbers from 0. None of them recurses. */

/** For each vertex, those that its edges lead to. */
export type Digraph = readonly (readonly number[])[];

/** Most vertices have one edge, and `push` would reserve room for seventeen. */
export function addEdge(graph: number[][], from: number, to: number): void {
  if (graph[from].length === 0) graph[from] = [to];
  else graph[from].push(to);
}

export function reversed(graph: Digraph): number[][] {
  const result = graph.map((): number[] => []);
  for (let from = 0; from < graph.length; from++) {
    for (let at = 0; at < graph[from].length; at++) addEdge(result, graph[from][at], from);
  }
  return result;
}

/** The vertices that the roots reach, each after those that a depth-first search finds from it. */
export function postorder(graph: Digraph, roots: Iterable<number>): number[] {
  const order: number[] = [];
  const nextEdge = new Int32Array(graph.length).fill(-1);
  const path: number[] = [];
  const discover = (vertex: number): void => {
    if (nextEdge[vertex] >= 0) return;
    nextEdge[vertex] = 0;
    path.push(vertex);
  };
  for (const root of roots) {
    discover(root);
    while (path.length > 0) {
      const vertex = path[path.length - 1];
      if (nextEdge[vertex] < graph[vertex].length) discover(graph[vertex][nextEdge[vertex]++]);
      else {
        order.push(vertex);
        path.pop();
      }
    }
  }
  return order;
}

/** The strongly connected components (Kosaraju), each after all those that it reaches. */
export function components(graph: Digraph): number[][] {
  const backward = reversed(graph);
  const taken = new Uint8Array(graph.length);
  const found: number[][] = [];
  for (const root of postorder(graph, graph.keys()).reverse()) {
    if (taken[root]) continue;
    taken[root] = 1;
    const component = [root];
    for (const vertex of component) {
      for (const source of backward[vertex]) {
        if (!taken[source]) component.push(source);
        taken[source] = 1;
      }
    }
    found.push(component);
  }
  return found.reverse();
}

export function isCyclic(graph: Digraph, component: readonly number[]): boolean {
  return component.length > 1 || graph[component[0]].includes(component[0]);
}
