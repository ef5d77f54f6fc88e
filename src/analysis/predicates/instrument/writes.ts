/** Makes the program note each write that may change an operand of an `always` predicate, and then check them. */

import { type Bytes, textOf } from '../../../base/source.ts';
import { addressOperands, isWritable, variableOf, writesArgument } from '../../../language/flow/effects.ts';
import type { Site } from '../../../language/flow/graph.ts';
import type { Builtin } from '../../../language/library/builtin.ts';
import { type Expression, isPlace, isSelf, subexpressionsOf } from '../../../language/semantics/expression.ts';
import { instanceOf } from '../../../language/semantics/objects/dispatch.ts';
import type { Scope } from '../../../language/semantics/scope.ts';
import type { Action, Simple } from '../../../language/semantics/statement.ts';
import type { Routine, Variable } from '../../../language/semantics/symbols.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { isInUnit } from '../../slice/standalone.ts';
import type { Always } from '../predicate.ts';
import type { Instrumentation } from './context.ts';
import { type Code, compound } from './hooks.ts';
import { standard } from './names.ts';

function isCall({ kind }: Expression): boolean {
  return kind === 'call';
}

function builtinsIn(actions: readonly Action[]): Builtin[] {
  const parts = actions.flatMap(expressionsIn).flatMap(subexpressionsOf);
  return parts.flatMap((part) => (part.kind === 'builtin' ? [part.builtin] : []));
}

/** The cell whose being assigned is tracked: a string is one cell. */
function cellOf(place: Expression): Expression {
  return place.kind === 'element' && place.base.type.kind === 'longString' ? place.base : place;
}

/** It is in an object, whose fields all start as zero, and may have no name but a property's. */
function isInObject(place: Expression): boolean {
  return subexpressionsOf(place).some((part) => part.kind === 'dereference' && part.pointer.type.kind === 'class');
}

/** Initialised variables, copies, objects, and the elements of dynamic and open arrays are taken to be assigned. */
export function isTracked(place: Expression): boolean {
  if (isInObject(place) || isSelf(place)) return false;
  if (subexpressionsOf(place).some((part) => part.kind === 'element' && part.base.type.kind !== 'array')) return false;
  const root = variableOf(place);
  if (!root) return true;
  const isCopy = root.byReference && root.passing !== 'var' && root.passing !== 'out';
  return root.initial === undefined && !isCopy;
}

export class WriteHooks {
  private readonly operands: ReadonlySet<Variable>;
  /** Some operand is reached through a pointer or a `var` parameter, so it may be any variable. */
  private readonly isIndirect: boolean;
  private readonly changed: Bytes;

  constructor(
    private readonly context: Instrumentation,
    predicates: readonly Always[],
  ) {
    const roots = predicates.flatMap(({ condition }) => subexpressionsOf(condition).filter(isPlace).map(variableOf));
    this.operands = new Set(roots.filter((root) => root !== undefined));
    this.isIndirect = roots.some((root) => root === undefined || root.byReference);
    this.changed = context.support.use('changed');
  }

  /** A new frame's variables are unassigned, whatever its memory was used for before. */
  hookEntry(routine: Routine): void {
    const { scope } = routine;
    const isMain = routine.kind === 'program';
    const marks = [...routine.parameters, ...routine.locals].flatMap((variable) => {
      const { role, initial, owner, byReference, name } = variable;
      const isAssigned = role === 'parameter' || initial !== undefined;
      const isOwn =
        role !== 'temporary' && name !== 'Self' && !byReference && (isAssigned || (!isMain && owner !== undefined));
      return isOwn && this.matters(variable) ? [this.mark(scope, name, isAssigned)] : [];
    });
    this.context.hooks.onEntry(routine, marks);
  }

  hookSite({ statement }: Site): void {
    if (statement.kind === 'simple') this.hookSimple(statement);
    if ((statement.kind === 'for' || statement.kind === 'forIn') && this.matters(variableOf(statement.counter))) {
      const marks = this.marks(statement.scope, statement.counter);
      this.context.hooks.before(statement.body.syntax, [...marks, this.changed]);
    }
  }

  private matters(root: Variable | undefined): boolean {
    if (root?.role === 'library' || (root?.role === 'temporary' && !root.byReference) || root?.role === 'result')
      return false;
    return root === undefined || root.byReference || this.isIndirect || this.operands.has(root);
  }

  private hookSimple(statement: Simple): void {
    const { scope, actions, syntax: written } = statement;
    const targets = actions.map((action) => this.targetsOf(action)).filter((places) => places.length > 0);
    if (targets.length === 0) return;
    if (targets.length > 1 && this.splitRead(statement)) return;
    const marks = targets.flat().flatMap((target) => this.marks(scope, target));
    const parts = actions.flatMap(expressionsIn).flatMap(subexpressionsOf);
    // `p^.next := …` can change which cell its own target means, so it is marked first, unless a call could see that.
    const marksFirst = !parts.some(({ kind }) => kind === 'call' || kind === 'builtin');
    if (marksFirst) this.context.hooks.before(written, marks);
    this.context.hooks.after(written, [...(marksFirst ? [] : marks), ...this.freshBlocks(statement), this.changed]);
  }

  /** `readln(a, b)` changes one variable at a time, and the predicates must hold in between. */
  private splitRead({ scope, actions, syntax: written }: Simple): boolean {
    const call = written.kind === 'call-statement' && written.call.kind === 'call' ? written.call : undefined;
    const builtins = builtinsIn(actions);
    const skipsLine = builtins.some(({ traits }) => traits.fileOperation === 'skipLine');
    if (!call || !(skipsLine || builtins.some(({ traits }) => traits.result === 'fromFile'))) return false;
    const targets = actions.flatMap((action) => this.targetsOf(action));
    const file = actions
      .flatMap(expressionsIn)
      .flatMap(subexpressionsOf)
      .find(({ type }) => type.kind === 'file');
    const holds = (argument: syntax.Argument, { span }: Expression): boolean =>
      argument.span.start <= span.start && span.end <= argument.span.end;
    const isFileFirst = file !== undefined && holds(call.args[0], file);
    const files = isFileFirst ? [textOf(call.args[0].span)] : [];
    const code = call.args.slice(files.length).flatMap((argument) => {
      const marks = targets.filter((it) => holds(argument, it)).flatMap((target) => this.marks(scope, target));
      return [`${standard(scope, 'read')}(${[...files, textOf(argument.span)].join(', ')})`, ...marks, this.changed];
    });
    if (skipsLine) code.push(isFileFirst ? `readln(${files[0]})` : 'readln');
    this.context.editor.replace(written.span, compound(code));
    return true;
  }

  /** The routines of the program's own file note their writes themselves. */
  private targetsOf(action: Action): Expression[] {
    const { checked } = this.context.program;
    const written = expressionsIn(action)
      .flatMap(subexpressionsOf)
      .flatMap((part) => {
        if (part.kind === 'builtin') {
          const args = part.args.filter((_, index) => writesArgument(part, index));
          return part.builtin.traits.block ? args.map(wholeArray) : args;
        }
        if (part.kind !== 'call') return [];
        const callees = part.dispatch?.targets ?? (part.callee.kind === 'routine' ? [part.callee.routine] : []);
        if (!callees.some((callee) => isInUnit(checked, callee))) return [];
        const objects = part.args.filter(({ type }) => type.kind === 'class').map(instanceOf);
        return [...objects, ...part.args.filter((_, index) => isWritable(part.signature.parameters[index].passing))];
      });
    const targets = action.kind === 'assign' ? [action.target, ...written] : written;
    return targets.filter(({ type }) => type.kind !== 'file').filter((target) => this.matters(variableOf(target)));
  }

  /** A target that calls a routine cannot be named again, so its whole array is marked. */
  private marks(scope: Scope, target: Expression): Code {
    let place = cellOf(target);
    while ('base' in place && addressOperands(place).flatMap(subexpressionsOf).some(isCall)) place = place.base;
    const isNameable = isPlace(place) && !subexpressionsOf(place).some(isCall) && variableOf(place)?.role !== 'result';
    return isNameable && !isInObject(place) && !isSelf(place) ? [this.mark(scope, textOf(place.span), true)] : [];
  }

  private freshBlocks({ scope, actions, syntax: written }: Simple): Code {
    const call = written.kind === 'call-statement' && written.call.kind === 'call' ? written.call : undefined;
    const isNew = actions.some(
      (it) => it.kind === 'assign' && it.value.kind === 'builtin' && it.value.builtin.traits.result === 'notNil',
    );
    return call && isNew && this.isIndirect ? [this.mark(scope, `${textOf(call.args[0].span)}^`, false)] : [];
  }

  private mark(scope: Scope, place: Bytes, assigned: boolean): Bytes {
    const [size, flag] = [standard(scope, 'sizeof'), standard(scope, String(assigned))];
    return `${this.context.support.use('shadow', 'mark')}(${place}, ${size}(${place}), ${flag})`;
  }
}

function expressionsIn(action: Action): Expression[] {
  return action.kind === 'assign' ? [action.target, action.value] : [action.call];
}

function wholeArray(place: Expression): Expression {
  return place.kind === 'element' && place.base.type.kind === 'array' ? wholeArray(place.base) : place;
}
