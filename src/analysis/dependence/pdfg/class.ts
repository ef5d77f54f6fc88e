/**
 * The routines that have a PDFG. The paper's language (§4.1) has scalar variables, assignment, `if` and `while`. Here
 * it also has `repeat`, `for`, strings and sets as whole values, the console, and built-ins that compute a value.
 */

import type { Span } from '../../../base/source.ts';
import { hasSideEffects } from '../../../language/flow/effects.ts';
import { effectsAt } from '../../../language/library/builtin.ts';
import { type BuiltinCall, type Expression, subexpressionsOf } from '../../../language/semantics/expression.ts';
import type { Statement } from '../../../language/semantics/statement.ts';
import type { CheckedProgram, Routine, Variable } from '../../../language/semantics/symbols.ts';

/** Every variable passes through every branch, so a graph grows with their product. */
const MOST_STATEMENTS = 2000;

export interface Obstacle {
  readonly span: Span;
  /** Such as "an array's element". */
  readonly what: string;
}

export interface Survey {
  /** In the order of their first use. */
  readonly variables: readonly Variable[];
  /** In source order. The routine is in the class if there are none. */
  readonly obstacles: readonly Obstacle[];
}

const STATEMENTS: Partial<Record<Statement['kind'], string>> = {
  case: 'a case statement',
  forIn: 'a for-in loop',
  with: 'a with statement',
  labelled: 'a label',
  goto: 'a goto',
  break: 'a break',
  continue: 'a continue',
  exit: 'an exit',
  halt: 'a halt',
  raise: 'a raise',
  tryExcept: 'a try statement',
  tryFinally: 'a try statement',
};

const EXPRESSIONS: Partial<Record<Expression['kind'], string>> = {
  element: 'an element of an array or a string',
  field: "a record's field",
  dereference: 'a pointer',
  address: 'a pointer',
  reinterpret: 'a variable seen as another type',
  buffer: "a file's buffer",
  call: 'a call of a routine',
};

const NOT_SCALAR = new Set(['array', 'dynamicArray', 'openArray', 'record', 'untyped', 'pointer', 'class']);

export function survey(program: CheckedProgram, routine: Routine): Survey {
  const statements = [program.bodies[routine.id]];
  for (const statement of statements) for (const inner of statementsIn(statement)) statements.push(inner);
  statements.sort((a, b) => a.span.start - b.span.start);
  const parts = statements.flatMap(expressionsIn).flatMap(subexpressionsOf);
  const obstacles = [
    ...statements.flatMap(({ kind, span }) => obstacleAt(span, STATEMENTS[kind])),
    ...parts.flatMap((part) => obstacleAt(part.span, problemOf(program, part))),
    ...obstacleAt(routine.span, statements.length > MOST_STATEMENTS && `more than ${MOST_STATEMENTS} statements`),
  ];
  const variables = new Set(parts.flatMap((part) => (part.kind === 'variable' ? part.variable : [])));
  return { variables: [...variables], obstacles: obstacles.sort((a, b) => a.span.start - b.span.start) };
}

function obstacleAt(span: Span, what: string | false | undefined): Obstacle[] {
  return what ? [{ span, what }] : [];
}

function statementsIn(it: Statement): readonly Statement[] {
  if (it.kind === 'block' || it.kind === 'repeat') return it.body;
  if (it.kind === 'while' || it.kind === 'for') return [it.body];
  if (it.kind !== 'if') return [];
  return it.alternative ? [it.consequent, it.alternative] : [it.consequent];
}

function expressionsIn(it: Statement): Expression[] {
  if (it.kind === 'if' || it.kind === 'while' || it.kind === 'repeat') return [it.condition];
  if (it.kind === 'for') return [it.counter, it.from, it.to];
  if (it.kind !== 'simple') return [];
  return it.actions.flatMap((action) => (action.kind === 'assign' ? [action.target, action.value] : [action.call]));
}

function problemOf(program: CheckedProgram, it: Expression): string | false | undefined {
  if (it.kind === 'builtin') return !isPlain(it) && `a call of ${it.builtin.name}`;
  if (it.kind === 'shortCircuit') {
    const changes = subexpressionsOf(it.right).some((part) => part.kind === 'builtin' && hasSideEffects(part));
    return changes && `a side effect that ${it.operator} may skip`;
  }
  if (it.kind !== 'variable') return EXPRESSIONS[it.kind];
  if (NOT_SCALAR.has(it.type.kind)) return `${it.variable.name}, which is not a scalar`;
  return it.type.kind === 'file' && !Object.values(program.standardFiles).includes(it.variable) && 'a file';
}

/** Whether all that a built-in reads and writes is in its arguments. The console's position is in its file. */
function isPlain({ builtin, shape }: BuiltinCall): boolean {
  const { file, reads = [], writes = [], heap, pointees, rawMemory } = effectsAt(builtin, shape);
  const others = [...reads, ...writes.filter((it) => it !== 'screen')].filter((it) => !(file && it === 'input'));
  return file !== 'open' && others.length === 0 && !heap && pointees !== 'write' && !rawMemory;
}
