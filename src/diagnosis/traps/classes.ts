/** Traps of classes: a constructor that is called on a variable, and a missing `override` or `inherited`. */

import { textOf } from '../../base/source.ts';
import { displaySpan } from '../../base/text/display.ts';
import { partsOf, variableOf } from '../../language/flow/effects.ts';
import type { FlowProgram } from '../../language/flow/graph.ts';
import { OBJECT_PRIMITIVES } from '../../language/library/objects.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import type * as syntax from '../../language/syntax/tree.ts';
import { walk } from '../../language/syntax/walk.ts';
import type { ClassType, Type } from '../../language/types/types.ts';
import type { Trap } from './trap.ts';
import { usagesOf } from './usage.ts';

/** With one of these, the writer has thought about the ancestor's method. */
const DELIBERATE = ['override', 'reintroduce', 'overload'];
const VIRTUAL = ['virtual', 'dynamic', 'override'];

function has({ directives }: syntax.RoutineHeading, words: readonly string[]): boolean {
  return directives.some(({ key }) => words.includes(key));
}

function arityOf({ parameters = [] }: syntax.RoutineHeading): number {
  return parameters.reduce((sum, { names }) => sum + names.length, 0);
}

function ancestorsOf(type: Type | undefined): ClassType[] {
  return type?.kind === 'class' && type.form === 'class' && type.parent
    ? [type.parent, ...ancestorsOf(type.parent)]
    : [];
}

/** `shape.Create` sets up the object that `shape` already refers to, and there is none. */
function constructorsOnVariables(program: FlowProgram): Trap[] {
  return program.nodes.flatMap((node): Trap[] => {
    const call = partsOf(node).find((part) => part.kind === 'builtin' && part.builtin === OBJECT_PRIMITIVES.existing);
    const { site } = node;
    if (call?.kind !== 'builtin' || !site) return [];
    const [object, advice] = call.args;
    const variable = object.kind === 'variable' ? variableOf(object) : undefined;
    const writes = variable
      ? usagesOf(program)
          .of(variable)
          .writes.filter((write) => write.node.site !== site)
      : [];
    if (advice.kind !== 'constant' || writes.length > 0 || variable?.passing === 'value') return [];
    const [name, type] = [textOf(object.span), object.type.name ?? 'TObject'];
    const text = site.statement.syntax.kind === 'assignment' ? type : `${name} := ${type}`;
    const message = `a constructor that is called on the variable ${displaySpan(object.span)} makes no object; write ${advice.value}`;
    return [{ kind: 'create-on-variable', span: site.span, message, cure: { span: object.span, text }, sites: [site] }];
  });
}

/** The headings in each class's declaration. For the library's, only those of the methods that the program needs. */
function headingsByClass({ checked }: FlowProgram): Map<Type, syntax.RoutineHeading[]> {
  const headings = new Map<Type, syntax.RoutineHeading[]>();
  for (const { tree } of checked.parsed) {
    walk(tree, (node) => {
      const meaning = node.kind === 'type-declaration' ? checked.meanings.get(node.name) : undefined;
      if (node.kind === 'type-declaration' && node.type.kind === 'object-type' && meaning?.kind === 'type')
        headings.set(
          meaning.type,
          node.type.members.filter((member) => member.kind === 'heading'),
        );
      return node.kind !== 'compound';
    });
  }
  for (const { memberOf, declarations } of checked.routines) {
    if (memberOf?.kind !== 'class' || !memberOf.inLibrary) continue;
    headings.set(memberOf, [...(headings.get(memberOf) ?? []), ...declarations.map(({ heading }) => heading)]);
  }
  return headings;
}

function missingOverrides(program: FlowProgram, headings: ReadonlyMap<Type, readonly syntax.RoutineHeading[]>): Trap[] {
  return [...headings].flatMap(([type, own]) =>
    own.flatMap((heading): Trap[] => {
      if (heading.span.file.isLibrary || has(heading, DELIBERATE)) return [];
      const isNamesake = (other: syntax.RoutineHeading): boolean =>
        other.name.key === heading.name.key && arityOf(other) === arityOf(heading);
      const owner = ancestorsOf(type).find((ancestor) => headings.get(ancestor)?.some(isNamesake));
      const isDestructor = heading.name.key === 'destroy' && !heading.ofClass && ancestorsOf(type).length > 0;
      if (!isDestructor && !(owner && headings.get(owner)?.some((it) => isNamesake(it) && has(it, VIRTUAL)))) return [];
      const virtual = heading.directives.find(({ key }) => key === 'virtual' || key === 'dynamic');
      const end = { ...heading.span, start: heading.span.end };
      const effect = isDestructor ? 'Free never calls it' : `a call through a ${owner?.name} never comes here`;
      return [
        {
          kind: 'missing-override',
          span: heading.span,
          message: `this hides the inherited ${heading.name.name}, so ${effect}; mark it override`,
          cure: virtual ? { span: virtual.span, text: 'override' } : { span: end, text: ' override;' },
          sites: program.main.sites,
        },
      ];
    }),
  );
}

function kindOf({ declarations }: Routine): string | undefined {
  return declarations.at(-1)?.heading.routineKind;
}

/** The names that a routine's statements mention, or only those that they assign. */
function namesIn({ block }: Routine, onlyAssigned: boolean): Set<string> {
  const names = new Set<string>();
  walk(block, (node, parent) => {
    if (node.kind === 'inherited' && !onlyAssigned) names.add('inherited');
    const isTarget = parent?.kind === 'assignment' && parent.target === node;
    if (node.kind === 'identifier' && (isTarget || !onlyAssigned)) names.add(node.key);
  });
  return names;
}

/** A constructor that leaves its ancestor's fields unset, or a destructor that leaves them unfreed. */
function missingInherited({ checked, graphs }: FlowProgram): Trap[] {
  return checked.routines.flatMap((routine): Trap[] => {
    const kind = kindOf(routine);
    const { heading } = routine.declarations.at(-1) ?? {};
    if (!heading || heading.ofClass || (kind !== 'constructor' && kind !== 'destructor')) return [];
    const mentioned = namesIn(routine, false);
    const delegates = /(^|[^.\w])(self\.)?create\b/i.test(textOf(routine.block.span));
    if (mentioned.has('inherited') || delegates) return [];
    const theirs = ancestorsOf(routine.memberOf)
      .flatMap((ancestor) => checked.routines.filter((it) => it.memberOf === ancestor && kindOf(it) === kind))
      .find(({ block }) => block.statements.length > 0);
    const needed = theirs ? [...namesIn(theirs, kind === 'constructor')] : [];
    const { sites } = graphs[routine.id];
    const beside = kind === 'constructor' ? sites[0] : sites.findLast(({ enclosing }) => !enclosing);
    const other = theirs?.declarations.at(-1)?.heading;
    if (!needed.some((name) => name !== 'inherited' && !mentioned.has(name)) || !beside || !other) return [];
    const text = arityOf(other) === 0 ? `inherited ${other.name.name}` : 'inherited';
    const canCall = arityOf(other) === 0 || arityOf(other) === arityOf(heading);
    const loss = kind === 'constructor' ? 'sets up is not set up' : 'frees is not freed';
    const message = `${routine.name} never calls ${theirs?.name}, so what that ${loss}; add inherited ${other.name.name}`;
    const side = kind === 'constructor' ? 'before' : 'after';
    return [
      { kind: 'missing-inherited', span: beside.span, message, cure: canCall ? { side, text } : undefined, sites },
    ];
  });
}

export function classTraps(program: FlowProgram): Trap[] {
  if (program.checked.classes.length === 0) return [];
  return [
    ...constructorsOnVariables(program),
    ...missingOverrides(program, headingsByClass(program)),
    ...missingInherited(program),
  ];
}
