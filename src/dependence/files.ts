/**
 * What is certain about where a file variable leads. In general any file can be the console, or on the disk.
 *
 *   assign(f, 'data.txt'); reset(f); read(f, x); writeln(x)        f is never the console, and `output` always is
 */

import { expressionsOf } from '../flow/effects.ts';
import type { FlowProgram } from '../flow/graph.ts';
import { type BuiltinCall, type Expression, operandsOf, subexpressionsOf } from '../semantics/expression.ts';
import type { Variable } from '../semantics/symbols.ts';

const MAYBE_CONSOLE = /^(|con:?|\/dev\/.*)$/i;

export class FileFacts {
  private readonly consoles = new Set<Variable>();
  private readonly diskFiles = new Set<Variable>();

  constructor(program: FlowProgram) {
    const operations = new Map<Variable, BuiltinCall[]>();
    const handedOn = new Set<Variable>();
    for (const part of program.nodes.flatMap(expressionsOf).flatMap(subexpressionsOf)) {
      for (const [index, operand] of operandsOf(part).entries()) {
        const file = fileVariable(operand);
        if (!file) continue;
        if (part.kind !== 'builtin' || index > 0 || !part.builtin.effects.file) handedOn.add(file);
        else if (operations.has(file)) operations.get(file)?.push(part);
        else operations.set(file, [part]);
      }
    }
    for (const node of program.nodes) {
      const copied = node.kind === 'assign' ? [node.target, node.value] : [];
      for (const file of copied.map(fileVariable)) if (file) handedOn.add(file);
    }
    const { output, error } = program.checked.standardFiles;
    for (const [file, calls] of operations) {
      if (handedOn.has(file)) continue;
      if (file.role === 'declared' && namesOnlyDiskFiles(calls)) this.diskFiles.add(file);
      const isOnlyWritten = calls.every(({ builtin }) => builtin.effects.file === 'emit');
      if ((file === output || file === error) && isOnlyWritten) this.consoles.add(file);
    }
  }

  /** Whether a file is `output` or `stderr` and is never reopened. Printing on it cannot fail, or be read back. */
  isConsole(file: Expression): boolean {
    return file.kind === 'variable' && this.consoles.has(file.variable);
  }

  isOnDisk(file: Expression): boolean {
    return file.kind === 'variable' && this.diskFiles.has(file.variable);
  }

  printsOnConsole({ builtin, args: [file] }: BuiltinCall): boolean {
    return builtin.effects.file === 'emit' && this.isConsole(file);
  }
}

function fileVariable(it: Expression): Variable | undefined {
  return it.kind === 'variable' && it.type.kind === 'file' ? it.variable : undefined;
}

function namesOnlyDiskFiles(calls: readonly BuiltinCall[]): boolean {
  const names = calls.filter(({ builtin }) => builtin.name.startsWith('assign')).map(({ args }) => args.at(1));
  return names.length > 0 && names.every((name) => name?.kind === 'constant' && !MAYBE_CONSOLE.test(`${name.value}`));
}
