/**
 * Writes a program again with its predicates as Pascal, as in Fig. 6 of Ochimizu's paper. It prints what the original
 * prints while they hold; at the first that does not, it names it on standard error and halts.
 *
 * Only the program's own file is written, so a predicate cannot be inside a unit.
 */

import { CompileError, UsageError } from '../../../base/errors.ts';
import type { Bytes } from '../../../base/source.ts';
import { recompile } from '../../../language/flow/compile.ts';
import type { FlowProgram } from '../../../language/flow/graph.ts';
import { subexpressionsOf } from '../../../language/semantics/expression.ts';
import { SourceEditor } from '../../../language/syntax/edit.ts';
import { rewriting } from '../../../language/syntax/source-set.ts';
import { isInUnit } from '../../slice/standalone.ts';
import { callsIn, type Predicate, predicateText } from '../predicate.ts';
import { routinesRunBy } from '../purity.ts';
import { hookAlways } from './always.ts';
import { Instrumentation } from './context.ts';
import { freePrefix } from './names.ts';
import { hookPlaced, startCount } from './placed.ts';

export function instrument(program: FlowProgram, predicates: readonly Predicate[]): Bytes {
  const text = withChecks(program, predicates);
  const mistake = mistakeIn(program, text);
  if (mistake === undefined) return text;
  // A predicate may name what the source cannot, such as a variable that is declared further down.
  for (const predicate of predicates) {
    const own = mistakeIn(program, withChecks(program, [predicate]));
    if (own) throw new UsageError(`cannot instrument "${predicateText(program, predicate)}": as Pascal there, ${own}`);
  }
  throw new UsageError(`cannot instrument these predicates together: as Pascal, ${mistake}`);
}

function mistakeIn({ checked: { sources } }: FlowProgram, text: Bytes): string | undefined {
  try {
    recompile(sources, [rewriting(sources.main, text)]);
    return undefined;
  } catch (error) {
    if (error instanceof CompileError) return error.message;
    throw error;
  }
}

function withChecks(program: FlowProgram, predicates: readonly Predicate[]): Bytes {
  const { checked } = program;
  const [{ tree, inclusions, annotations, files }] = checked.parsed;
  if (tree.kind !== 'program') throw new UsageError(`${files[0].path} is a unit, not a program`);
  for (const predicate of predicates) {
    refuseUnits(program, predicate);
    refusePartialClaim(program, predicate);
    refuseCheckedCallees(program, predicate, predicates);
  }
  const editor = new SourceEditor(inclusions);
  const context = new Instrumentation(
    program,
    editor,
    freePrefix(
      checked,
      predicates.map(({ claim }) => claim),
    ),
  );

  const placed = predicates.filter((predicate) => predicate.kind !== 'always');
  const passes = placed.map(({ placement }) => startCount(context, placement));
  const invariants = predicates.filter((predicate) => predicate.kind === 'always');
  for (const [index, predicate] of placed.entries()) hookPlaced(context, predicate, passes[index]);
  if (invariants.length > 0) hookAlways(context, invariants);

  const [first = tree.block.body] = tree.block.declarations;
  if (context.support.uses('calls')) editor.insertBefore((tree.uses ?? first).span, '{$modeswitch nestedprocvars}\n');
  editor.insertBefore(first.span, context.support.text());
  for (const [{ block }, declarations] of context.declarations) editor.insertBefore(block.span, declarations.text());
  context.hooks.write(tree, editor);
  // The checks replace these comments, which pdbg would otherwise check a second time.
  for (const { span } of annotations) editor.remove(span);
  return editor.render(files[0]).text;
}

/** In Pascal, a function's checks would also run when a predicate calls it, and might never end. */
function refuseCheckedCallees(program: FlowProgram, predicate: Predicate, all: readonly Predicate[]): void {
  const called = new Set(callsIn(predicate).flatMap((call) => [...routinesRunBy(program, call)]));
  const inner = all.find(({ scope }) => called.has(scope.routine));
  if (!inner) return;
  const text = predicateText(program, predicate);
  throw new UsageError(
    `cannot instrument "${text}": it calls ${inner.scope.routine.name}, which has a predicate itself`,
  );
}

/** The specialisations of a generic share one text, so a check that is written into it must suit them all. */
function refusePartialClaim(program: FlowProgram, predicate: Predicate): void {
  const { block } = predicate.scope.routine;
  const specializations = program.checked.routines.filter((routine) => routine.block === block);
  if (specializations.length <= 1 + (predicate.copies?.length ?? 0)) return;
  const text = predicateText(program, predicate);
  throw new UsageError(`cannot instrument "${text}": it suits only some of the types that its generic is used with`);
}

function refuseUnits(program: FlowProgram, predicate: Predicate): void {
  const { checked } = program;
  const isOfUnit =
    isInUnit(checked, predicate.scope.routine) ||
    (predicate.kind === 'always' &&
      subexpressionsOf(predicate.condition).some(
        (part) =>
          part.kind === 'variable' &&
          part.variable.id >= 0 &&
          !checked.parsed[0].files.some((file) => file === part.variable.span?.file),
      ));
  if (isOfUnit) {
    const text = predicateText(program, predicate);
    throw new UsageError(`cannot instrument "${text}": it is about a unit, and only the program's own file is written`);
  }
}
