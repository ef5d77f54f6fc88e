/**
 * Escape analysis: the variables that can be reached by other means than their own name, in their newest frame.
 *
 *   p := @x                                      x is addressed
 *   procedure f(var a: T); … p := @a …  f(y)     so is the reference a, and through it y
 */

import type { CallGraph } from '../../../language/flow/call-graph.ts';
import { hasPart, variableOf } from '../../../language/flow/effects.ts';
import type { FlowProgram } from '../../../language/flow/graph.ts';
import { nodesWhere } from '../../../language/flow/per-graph.ts';
import { structureOf } from '../../../language/flow/structure.ts';
import { type Element, type Expression, hasSubexpression } from '../../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../../language/semantics/symbols.ts';
import { UNTYPED } from '../../../language/types/standard-types.ts';
import type { Type } from '../../../language/types/types.ts';

/** Whether a parameter or temporary is another name for a place. An open array that is passed by value is a copy. */
export function isReference({ byReference, passing }: Variable): boolean {
  return byReference && passing !== 'value';
}

/** What a parameter stands for: its argument or, for a dynamic array that is passed to an open one, the elements. */
export function passedValue(argument: Expression, parameter: Variable): Expression {
  const { type } = argument;
  if (parameter.type.kind !== 'openArray' || type.kind !== 'dynamicArray') return argument;
  return anyElementOf(argument, type.element);
}

/** An element that stands for all of an array's: its index has no type, and so no known range. */
export function anyElementOf(base: Expression, type: Type): Element {
  const { span } = base;
  return { kind: 'element', base, index: { kind: 'constant', value: 0, type: UNTYPED, span }, type, span };
}

/** The place whose address an expression takes: by `@`, or by a conversion such as `pchar(s)`. */
export function addressedPlace(it: Expression): Expression | undefined {
  if (it.kind === 'address') return it.place;
  if (it.kind !== 'conversion' || it.type.kind !== 'pointer') return undefined;
  return ['array', 'openArray', 'shortString', 'longString'].includes(it.operand.type.kind) ? it.operand : undefined;
}

export function enclosingRoutines({ parent }: Routine): Routine[] {
  return parent ? [parent, ...enclosingRoutines(parent)] : [];
}

export class Escapes {
  /** The variables that a pointer can reach. */
  readonly addressed: ReadonlySet<Variable>;
  /** The recursive routines whose older frames can be used, by a routine nested in them that was taken as a value. */
  readonly reentered: ReadonlySet<Routine>;
  /** The references that a recursive call binds to another place than they have in its caller. */
  readonly rebound = new Set<Variable>();
  /** For each reference, the variables that it can be bound to a part of. */
  private readonly referents = new Map<Variable, Variable[]>();

  constructor(
    program: FlowProgram,
    private readonly calls: CallGraph,
  ) {
    this.findBindings(program);
    this.addressed = this.withReferents(directlyAddressed(program));
    this.reentered = new Set(calls.takenAsValues.flatMap(enclosingRoutines).filter((it) => calls.isRecursive(it)));
  }

  /** The variables, and all that the references among them can stand for. */
  withReferents(variables: Iterable<Variable>): Set<Variable> {
    const found = new Set(variables);
    for (const variable of found) for (const referent of this.referents.get(variable) ?? []) found.add(referent);
    return found;
  }

  /** Whether the variable is in the frames of a recursive routine, and a call can reach it in an older frame. */
  isInManyFrames(variable: Variable): boolean {
    const { owner, role } = variable;
    if (!owner || !this.calls.isRecursive(owner)) return false;
    const isPointedAt = this.addressed.has(variable) && !isReference(variable);
    return isPointedAt || (this.reentered.has(owner) && role !== 'temporary');
  }

  private findBindings(program: FlowProgram): void {
    const { calls } = this;
    const groupOf = new Map(calls.groups.flatMap((group) => group.map((routine) => [routine, group] as const)));
    for (const node of program.nodes) {
      if (node.kind === 'bind') this.bind(node.variable, node.place);
      if (node.kind !== 'call') continue;
      for (const callee of calls.calleesOf(node)) {
        for (const [index, parameter] of callee.parameters.entries()) {
          if (!isReference(parameter)) continue;
          const argument = node.call.args[index];
          this.bind(parameter, argument);
          const isHandedOn = argument.kind === 'variable' && argument.variable === parameter;
          if (groupOf.get(callee) === groupOf.get(node.routine) && !isHandedOn) this.rebound.add(parameter);
        }
      }
    }
  }

  private bind(reference: Variable, place: Expression): void {
    const referent = variableOf(place);
    if (!this.referents.has(reference)) this.referents.set(reference, []);
    if (referent) this.referents.get(reference)?.push(referent);
  }
}

const nodesWithAddresses = nodesWhere((node) => hasPart(node, (it) => addressedPlace(it) !== undefined));

function directlyAddressed(program: FlowProgram): Variable[] {
  const found: Variable[] = [];
  const note = (it: Expression): boolean => {
    const place = addressedPlace(it);
    const variable = place && variableOf(place);
    if (variable) found.push(variable);
    return false;
  };
  for (const node of nodesWithAddresses(program)) hasPart(node, note);
  for (const { initial } of program.variables) if (initial) hasSubexpression([initial], note);
  return found;
}

const known = new WeakMap<FlowProgram, Escapes>();

export function escapesOf(program: FlowProgram): Escapes {
  const escapes = known.get(program) ?? new Escapes(program, structureOf(program).calls);
  known.set(program, escapes);
  return escapes;
}
