/** Deletes the labels, constants, types, variables and routines that a program's statements do not use. */

import type { CheckedProgram } from '../../language/semantics/symbols.ts';
import type { SourceEditor } from '../../language/syntax/edit.ts';
import type { Declaration, Identifier, Node, Program, TypeDeclaration } from '../../language/syntax/tree.ts';
import { childrenOf, walk } from '../../language/syntax/walk.ts';

/** `removed` is what the editor has already been told to delete: names in there are not uses. Units are left alone. */
export function removeUnusedDeclarations(
  checked: CheckedProgram,
  editor: SourceEditor,
  removed: ReadonlySet<Node> = new Set(),
): void {
  const { tree } = checked.parsed[0];
  if (tree.kind !== 'program') return;
  const used = new Uses(checked, removed).from(tree);
  const pending = [...tree.block.declarations];
  for (const declaration of pending) {
    if (!itemsOf(declaration).some((item) => used.has(item))) editor.remove(declaration.span);
    else if (declaration.kind === 'routine')
      for (const inner of declaration.block?.declarations ?? []) pending.push(inner);
    else removeFromSection(declaration, used, editor);
  }
}

/** The parts of a declaration that are kept or deleted one by one. */
function itemsOf(declaration: Declaration): readonly Node[] {
  if (declaration.kind === 'routine' || declaration.kind === 'property') return [declaration];
  return declaration.kind === 'variable-section' ? declaration.items.flatMap(({ names }) => names) : declaration.items;
}

function removeFromSection(section: Declaration, used: ReadonlySet<Node>, editor: SourceEditor): void {
  const isUnused = (node: Node): boolean => !used.has(node);
  if (section.kind === 'label-section') editor.removeItems(section.items, isUnused);
  else if (section.kind === 'variable-section') {
    for (const { names, span } of section.items) {
      if (names.every(isUnused)) editor.remove(span);
      else editor.removeItems(names, isUnused);
    }
  } else for (const { span } of itemsOf(section).filter(isUnused)) editor.remove(span);
}

class Uses {
  private readonly used = new Set<Node>();
  /** For each name in a declaration, the item that has to stay if the name is what a use means. */
  private readonly owners = new Map<Identifier, Node>();
  /** For each item, the text in which it uses other names. */
  private readonly contents = new Map<Node, readonly Node[]>();

  constructor(
    private readonly checked: CheckedProgram,
    private readonly removed: ReadonlySet<Node>,
  ) {}

  from(program: Program): Set<Node> {
    const inDirectives = namesInConditionals(this.checked);
    const pending = [...program.block.declarations];
    for (const declaration of pending) {
      this.index(declaration);
      if (declaration.kind === 'type-section')
        for (const item of declaration.items.filter(staysWhole)) this.used.add(item);
      if (declaration.kind !== 'routine') continue;
      // An operator is used without its name, and a method must have a body as long as its type declares it.
      const { routineKind, qualifiers, typeParameters } = declaration.heading;
      if (routineKind === 'operator' || qualifiers.length > 0 || typeParameters) this.used.add(declaration);
      for (const inner of declaration.block?.declarations ?? []) pending.push(inner);
    }
    const inHeading = new Set(program.heading?.parameters.map(({ key }) => key));
    for (const [{ key }, item] of this.owners) if (inDirectives.has(key) || inHeading.has(key)) this.used.add(item);
    for (const item of this.namedInGenerics(pending)) this.used.add(item);
    this.scan(program.block.body);
    for (const item of this.used) for (const content of this.contents.get(item) ?? []) this.scan(content);
    return this.used;
  }

  /** A name in a generic may mean another overload in each specialisation, but only one meaning is recorded. */
  private namedInGenerics(declarations: readonly Declaration[]): Declaration[] {
    const names = new Set<string>();
    const generics = this.checked.routines.filter(({ isSpecialized, span }) => isSpecialized && !span.file.isLibrary);
    for (const declaration of new Set(generics.flatMap((routine) => routine.declarations))) {
      walk(declaration, (node) => !this.removed.has(node) && (node.kind !== 'identifier' || names.add(node.key)));
    }
    return declarations.filter((it) => it.kind === 'routine' && names.has(it.heading.name.key));
  }

  private index(declaration: Declaration): void {
    if (declaration.kind === 'routine') {
      const { heading, block } = declaration;
      this.contents.set(declaration, block ? [heading, block.body] : [heading]);
    } else if (declaration.kind === 'variable-section') {
      for (const item of declaration.items) {
        const rest = childrenOf(item).slice(item.names.length);
        for (const name of item.names) this.own(name, [name], rest);
        this.own(item.names[0], rest, rest);
      }
    } else for (const item of itemsOf(declaration)) this.own(item, [item], [item]);
  }

  private own(item: Node, declaring: readonly Node[], contents: readonly Node[]): void {
    this.contents.set(item, contents);
    for (const root of declaring) walk(root, (node) => node.kind !== 'identifier' || this.owners.set(node, item));
  }

  private scan(root: Node): void {
    walk(root, (node) => {
      if (this.removed.has(node)) return false;
      const meaning = node.kind === 'identifier' ? this.checked.meanings.get(node) : undefined;
      if (meaning?.kind === 'routine')
        for (const declaration of meaning.routine.declarations) this.used.add(declaration);
      const owner = meaning?.declaration && this.owners.get(meaning.declaration);
      if (owner) this.used.add(owner);
      return true;
    });
  }
}

/** A type with methods stays, since their bodies do. */
function staysWhole({ type }: TypeDeclaration): boolean {
  return type.kind === 'object-type';
}

/** The words in `{$if …}` and `{$elseif …}`, which can test constants and types. */
function namesInConditionals({ parsed: [{ files }] }: CheckedProgram): Set<string> {
  const conditions = files.flatMap(({ text }) => text.match(/\{\$(?:else)?if\b[^}]*/gi) ?? []);
  return new Set(conditions.flatMap((condition) => condition.toLowerCase().match(/\w+/g) ?? []));
}
