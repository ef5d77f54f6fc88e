/** What a slice needs besides its dependences once it is printed as a program of its own. */

import { variableOf } from '../../language/flow/effects.ts';
import type { BuiltinNode, FlowNode, Site } from '../../language/flow/graph.ts';
import type { CheckedProgram, Routine, Variable } from '../../language/semantics/symbols.ts';
import type { ProgramAnalysis } from '../dependence/analysis.ts';

export function isInUnit({ parsed: [program] }: CheckedProgram, routine: Routine): boolean {
  return !program.files.includes(routine.span.file);
}

/** A unit's text is not printed, and a generic's text is shared by all its specialisations, so neither is rewritten. */
export function runsAsWritten(checked: CheckedProgram, routine: Routine): boolean {
  return routine.isSpecialized === true || isInUnit(checked, routine);
}

/** The statements that may flush, close or reopen a file that the sites write to. Free Pascal loses text without them. */
export function closingsFor({ program, files }: ProgramAnalysis, sites: readonly Site[]): Site[] {
  const isBuiltin = (node: FlowNode): node is BuiltinNode => node.kind === 'builtin';
  const fileOf = ({ call }: BuiltinNode): Variable | undefined => {
    const variable = variableOf(call.args[0]);
    return variable?.byReference ? undefined : variable;
  };
  const deliversPendingText = ({ call }: BuiltinNode): boolean => {
    const { fileOperation } = call.builtin.traits;
    if (fileOperation === 'close' || fileOperation === 'flush') return true;
    return call.builtin.effects.file === 'open' && files.deliversText(call);
  };
  const written = new Set(
    sites
      .flatMap(({ nodes }) => nodes.filter(isBuiltin))
      .filter(({ call }) => call.builtin.effects.file === 'emit' && !files.printsOnConsole(call))
      .map(fileOf),
  );
  const mayBeWritten = (file?: Variable): boolean => written.has(file) || written.has(undefined) || file === undefined;
  return program.nodes
    .filter(isBuiltin)
    .filter((node) => written.size > 0 && deliversPendingText(node) && mayBeWritten(fileOf(node)))
    .flatMap(({ site }) => site ?? []);
}
