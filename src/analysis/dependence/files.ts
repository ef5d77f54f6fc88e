/**
 * What is certain about where a file variable leads. In general any file can be the console, or on the disk.
 *
 *   assign(f, 'data.txt'); reset(f); read(f, x); writeln(x)        f is never the console, and `output` always is
 */

import { hasPart, partsOf } from '../../language/flow/effects.ts';
import type { FlowProgram } from '../../language/flow/graph.ts';
import { nodesWhere } from '../../language/flow/per-graph.ts';
import type { BuiltinCall, Expression } from '../../language/semantics/expression.ts';
import type { Variable } from '../../language/semantics/symbols.ts';
import { haveSameMembers } from '../equality.ts';

const MAYBE_CONSOLE = /^(|con:?|\/dev\/.*)$/i;

const nodesWithFiles = nodesWhere((node) => hasPart(node, isFile));

export class FileFacts {
  private readonly consoles = new Set<Variable>();
  private readonly diskFiles = new Set<Variable>();
  private readonly neverWritten = new Set<Variable>();

  constructor(program: FlowProgram) {
    const operations = new Map<Variable, BuiltinCall[]>();
    const handedOn = new Set<Variable>();
    for (const node of nodesWithFiles(program)) {
      const parts = partsOf(node);
      const files = new Set(parts.filter(isFile));
      for (const call of parts) {
        if (call.kind !== 'builtin' || !call.builtin.effects.file || call.args[0].kind !== 'variable') continue;
        const { variable } = call.args[0];
        if (!operations.has(variable)) operations.set(variable, []);
        operations.get(variable)?.push(call);
        files.delete(call.args[0]);
      }
      for (const file of files) if (file.kind === 'variable') handedOn.add(file.variable);
    }
    const { output, error } = program.checked.standardFiles;
    for (const [file, calls] of operations) {
      if (file.byReference || handedOn.has(file)) continue;
      if (file.role === 'declared' && namesOnlyDiskFiles(calls)) this.diskFiles.add(file);
      const writes = calls.filter(({ builtin }) => builtin.effects.file === 'emit').length;
      if (writes === 0) this.neverWritten.add(file);
      if (writes === calls.length && (file === output || file === error)) this.consoles.add(file);
    }
  }

  equals(other: FileFacts): boolean {
    return (['consoles', 'diskFiles', 'neverWritten'] as const).every((it) => haveSameMembers(this[it], other[it]));
  }

  /** Whether a file is `output` or `stderr` and is never reopened. Printing on it cannot fail, or be read back. */
  isConsole(file: Expression): boolean {
    return file.kind === 'variable' && this.consoles.has(file.variable);
  }

  isOnDisk(file: Expression): boolean {
    return file.kind === 'variable' && this.diskFiles.has(file.variable);
  }

  /** Whether a built-in can put text on the disk: by writing it, or by closing or reopening a file that holds some. */
  deliversText({ builtin: { traits, effects }, args: [file] }: BuiltinCall): boolean {
    if (effects.file !== 'open') return effects.file === 'emit';
    const isText = file.type.kind === 'file' && file.type.text;
    return (
      isText && traits.fileOperation !== 'assign' && !(file.kind === 'variable' && this.neverWritten.has(file.variable))
    );
  }

  printsOnConsole({ builtin, args: [file] }: BuiltinCall): boolean {
    return builtin.effects.file === 'emit' && this.isConsole(file);
  }
}

function isFile({ type }: Expression): boolean {
  return type.kind === 'file';
}

function namesOnlyDiskFiles(calls: readonly BuiltinCall[]): boolean {
  const names = calls.filter(({ builtin }) => builtin.traits.fileOperation === 'assign').map(({ args }) => args.at(1));
  return names.length > 0 && names.every((name) => name?.kind === 'constant' && !MAYBE_CONSOLE.test(`${name.value}`));
}
