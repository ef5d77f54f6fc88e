/** What is done about classes once the whole program has been read. */

import { EXCEPTIONS_OF_FAULTS } from '../../library/objects.ts';
import type { ArrayType, ClassType } from '../../types/types.ts';
import { Checker } from '../checker.ts';
import type { Compilation } from '../compilation.ts';
import type { Draft, MethodEntity, Slot } from '../entities.ts';
import type { Expression } from '../expression.ts';
import { constant, routineValueOf } from '../expressions/build.ts';
import type { SymbolTable } from '../symbol-table.ts';
import type { ObjectSupport, Routine } from '../symbols.ts';
import { methodsNamed } from './members.ts';
import { listMessageHandlers } from './messages.ts';
import { listPublished } from './published.ts';
import { lineageOf, type ObjectRegistry, registryOf, type Structure } from './structure.ts';
import { systemRoutine, systemType } from './system.ts';

/** Checks the bodies of specialised generics, and fills the dispatch tables. */
export function completeObjects(compilation: Compilation, main: Routine): void {
  const registry = registryOf({ compilation });
  for (const check of registry.deferred) check();
  // A body that is missing may be one that was refused.
  if (compilation.diagnostics.length === 0) reportMissingBodies(compilation);
  for (const type of registry.classes)
    if (type.inLibrary && EXCEPTIONS_OF_FAULTS.has(type.name)) registry.live.add(type);
  if (compilation.diagnostics.length === 0) listPublished(new Checker(main.scope as SymbolTable), main.span);
  registry.closeMetaclasses();
  fillTables(registry, main);
  listMessageHandlers(compilation, main.span);
}

function reportMissingBodies(compilation: Compilation): void {
  for (const { id, name, span } of compilation.routines) {
    if (!compilation.bodies[id]) compilation.report(span, `'${name}' is announced here, but its body never comes`);
  }
}

function fillTables(registry: ObjectRegistry, { span }: Routine): void {
  const entries = new Map<Slot, Expression[]>();
  for (const slot of registry.slots) {
    const type = slot.table.type as Draft<ArrayType>;
    const elements = new Array<Expression>(registry.classes.length + 1).fill(constant(0, type.element, span));
    type.size = elements.length * type.element.size;
    slot.table.initial = { kind: 'array', elements, type, span };
    entries.set(slot, elements);
  }
  const enter = ({ id }: ClassType, slot: Slot, entity: MethodEntity | undefined): void => {
    const elements = entries.get(slot);
    if (entity?.kind !== 'routine' || !elements) return;
    elements[id] = { ...routineValueOf(entity.routine, span), type: elements[0].type };
    if (!slot.targets.includes(entity.routine)) slot.targets.push(entity.routine);
  };
  for (const type of registry.live) {
    const structure = registry.structures.get(type.form === 'object' ? type.instance : type) as Structure | undefined;
    for (const [slot, entity] of structure?.virtuals ?? []) enter(type, slot, entity);
    for (const [slot, entity] of structure?.implementations ?? []) {
      enter(type, slot, entity.method.slot ? structure?.virtuals.get(entity.method.slot) : entity);
    }
    // `ClassParent` leads to the ancestors.
    for (const { descriptor, virtuals } of lineageOf(structure?.parent)) {
      for (const [slot, entity] of virtuals) if (slot.isOfClass && descriptor) enter(descriptor, slot, entity);
    }
  }
}

export function objectSupport(compilation: Compilation): ObjectSupport {
  const owner = { compilation };
  const { managers, hasFail, seesDestruction, structures } = registryOf(owner);
  const root = systemType(owner, 'tobject') as ClassType | undefined;
  const [free] = methodsNamed(root && structures.get(root), 'free');
  const [handled] = compilation.library.unit('system')?.own('__handled') ?? [];
  return {
    root,
    free: free?.kind === 'routine' ? free.routine : undefined,
    retain: systemRoutine(owner, '__retain')?.routine,
    release: systemRoutine(owner, '__release')?.routine,
    handled: handled?.kind === 'variable' ? handled.variable : undefined,
    managers,
    hasFail,
    seesDestruction,
  };
}

/** The code of units, with each class constructor before its unit's, and each class destructor after all. */
export function withClassRoutines(
  compilation: Compilation,
  initializations: readonly Routine[],
  finalizations: readonly Routine[],
): { initializations: Routine[]; finalizations: Routine[] } {
  const { classRoutines } = registryOf({ compilation });
  const constructors = classRoutines.filter(({ isConstructor }) => isConstructor);
  const before = (test: (module: Routine) => boolean): Routine[] =>
    constructors.filter(({ module }) => test(module)).map(({ routine }) => routine);
  const destructors = classRoutines.filter(({ isConstructor }) => !isConstructor);
  const after = (isOwn: boolean): Routine[] =>
    destructors.filter(({ module }) => (module.kind === 'program') === isOwn).map(({ routine }) => routine);
  return {
    initializations: [
      ...initializations.flatMap((unit) => [...before((module) => module === unit), unit]),
      ...before((module) => !initializations.includes(module)),
    ],
    finalizations: [...after(true), ...finalizations, ...after(false)],
  };
}
