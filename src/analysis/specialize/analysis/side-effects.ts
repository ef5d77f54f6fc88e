/** Which calls of built-ins must stay even if no variable needs them. */

import { operationMayFault } from '../../../language/flow/faults.ts';
import type { BuiltinNode, FlowProgram } from '../../../language/flow/graph.ts';
import { effectsAt } from '../../../language/library/builtin.ts';
import type { ProgramAnalysis } from '../../dependence/analysis.ts';

const keepsItsInput = new WeakMap<FlowProgram, boolean>();

export function hasVisibleEffect(node: BuiltinNode, { program, direct }: ProgramAnalysis): boolean {
  const { call } = node;
  if (isPlainRead(node, program)) return false;
  const { file, writes, heap } = effectsAt(call.builtin, call.shape);
  // One that writes nothing, as `sound`, does something that pdbg does not model.
  return Boolean(file || writes?.length || heap) || operationMayFault(call) || direct[node.id].writes.length === 0;
}

/** A read of variables from the console, where no handler waits. It matters only to them, and to later reads. */
function isPlainRead({ call, site }: BuiltinNode, program: FlowProgram): boolean {
  const { builtin, args, shape } = call;
  const readsVariables = site?.statement.kind === 'simple' && site.statement.actions[0].kind === 'assign';
  const { fileOperation } = builtin.traits;
  if ((fileOperation !== 'readText' && fileOperation !== 'skipLine') || !readsVariables) return false;
  const [file] = args;
  const isInput = file.kind === 'variable' && file.variable === program.checked.standardFiles.input;
  return isInput && shape.ioChecks && readsOnlyConsole(program);
}

/** Whether `input` stays the console, and no failed read can be handled. */
function readsOnlyConsole(program: FlowProgram): boolean {
  if (!keepsItsInput.has(program)) {
    const { input } = program.checked.standardFiles;
    const isDisturbed = program.nodes.some((node) => {
      if (node.kind !== 'call' && node.kind !== 'builtin') return node.kind === 'catch';
      const reads = node.kind === 'builtin' && node.call.builtin.effects.file === 'consume';
      return !reads && node.call.args.some((it) => it.kind === 'variable' && it.variable === input);
    });
    keepsItsInput.set(program, !isDisturbed);
  }
  return keepsItsInput.get(program) === true;
}
