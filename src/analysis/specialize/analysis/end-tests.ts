/**
 * Which reads an `eof` or `eoln` test controls. Without such a read the test would never change its answer.
 *
 *   done := eof; while not done do begin read(x); done := eof end        the test may go through a variable or a call
 */

import { effectsOf, hasPart, variableOf } from '../../../language/flow/effects.ts';
import type { FlowNode, FlowProgram, Site } from '../../../language/flow/graph.ts';
import { structureOf } from '../../../language/flow/structure.ts';
import type { Expression } from '../../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../../language/semantics/symbols.ts';
import { analyse } from '../../dependence/analysis.ts';
import { controlDependences, flowOf, indexIn } from '../../dependence/control.ts';

/** The variable that a file is in. Undefined stands for any file. */
export function fileVariable(file: Expression): Variable | undefined {
  const variable = variableOf(file);
  return variable?.byReference ? undefined : variable;
}

export function mayBeSameFile(a: Variable | undefined, b: Variable | undefined): boolean {
  return a === b || a === undefined || b === undefined;
}

/** Only a program with such a node needs its dependences found. */
export function asksForEnd(node: FlowNode): boolean {
  return hasPart(node, (it) => it.kind === 'builtin' && it.builtin.traits.fileOperation === 'testEnd');
}

export class EndTests {
  /** By file, the nodes that an end test of it controls, each with that test. */
  private readonly controlled = new Map<Variable | undefined, Map<FlowNode, Site | undefined>>();
  private readonly dependents = new Map<Routine, FlowNode[][]>();

  constructor(private readonly program: FlowProgram) {}

  controlling(read: Site, file: Expression): Site | undefined {
    const variable = fileVariable(file);
    const controlled = this.controlled.get(variable) ?? this.controlledBy(this.testsOf(variable));
    this.controlled.set(variable, controlled);
    return controlled.get(read.nodes[0]);
  }

  /** The branches on the answer of an end test, or on a boolean that holds one. */
  private testsOf(file: Variable | undefined): Set<FlowNode> {
    const readers = new Map<Variable | undefined, FlowNode[]>();
    const found = new Set<FlowNode>();
    if (!this.program.nodes.some(asksForEnd)) return found;
    const { calls } = structureOf(this.program);
    for (const node of this.program.nodes) {
      const { reads, builtins } = effectsOf(node);
      const isAsked = builtins.some(
        (it) => it.builtin.traits.fileOperation === 'testEnd' && mayBeSameFile(fileVariable(it.args[0]), file),
      );
      if (isAsked) found.add(node);
      const results = node.kind === 'call' ? calls.calleesOf(node).flatMap(({ result }) => result ?? []) : [];
      for (const variable of [...reads.map(variableOf), ...results].filter((it) => it?.type.kind === 'boolean')) {
        if (!readers.has(variable)) readers.set(variable, []);
        readers.get(variable)?.push(node);
      }
    }
    for (const node of found) {
      const isBranch = node.kind === 'test' || node.kind === 'select';
      const setters = isBranch ? this.dependentsOf(node).filter(({ kind }) => kind === 'assign') : [node];
      for (const variable of setters.flatMap((it) => effectsOf(it).writes.map(variableOf))) {
        for (const reader of readers.get(variable) ?? []) found.add(reader);
        readers.delete(variable);
      }
    }
    return new Set([...found].filter(({ kind }) => kind === 'test' || kind === 'select'));
  }

  private controlledBy(tests: ReadonlySet<FlowNode>): Map<FlowNode, Site | undefined> {
    const { calls } = structureOf(this.program);
    const controlled = new Map<FlowNode, Site | undefined>();
    const add = (nodes: readonly FlowNode[], test: Site | undefined): void => {
      for (const node of nodes) if (!controlled.has(node)) controlled.set(node, test);
    };
    for (const test of tests) add(this.dependentsOf(test), test.site);
    for (const [node, test] of controlled) {
      add(this.dependentsOf(node), test);
      if (node.kind === 'call')
        add(
          calls.calleesOf(node).map(({ id }) => this.program.graphs[id].entry),
          test,
        );
    }
    return controlled;
  }

  private dependentsOf(node: FlowNode): FlowNode[] {
    const graph = this.program.graphs[node.routine.id];
    let table = this.dependents.get(node.routine);
    if (!table) {
      const dependents = graph.nodes.map((): FlowNode[] => []);
      controlDependences(graph, flowOf(graph, analyse(this.program).exits)).forEach((controllers, index) => {
        for (const controller of controllers) dependents[indexIn(graph, controller)].push(graph.nodes[index]);
      });
      table = dependents;
      this.dependents.set(node.routine, table);
    }
    return table[indexIn(graph, node)];
  }
}
