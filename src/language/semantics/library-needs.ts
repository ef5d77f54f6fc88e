/** Which parts of the library's Pascal units a program needs. That must be known before any of it is checked. */

import type { SourceFile } from '../../base/source.ts';
import { shake, withUsedUnits } from '../library/pascal/shaking.ts';
import type { ParsedFile } from '../syntax/parse.ts';
import type { UsedUnit } from '../syntax/tree.ts';
import { walk } from '../syntax/walk.ts';
import { usesSysutils } from './predeclared/other-units.ts';

export interface LibraryNeeds {
  /** By lower-case name, each after those that it uses. */
  readonly files: ReadonlyMap<string, SourceFile>;
  readonly usesSysutils: boolean;
}

/** Delphi's `System.SysUtils` is `sysutils`. */
export function unitKey({ name }: UsedUnit): string {
  return name.key.replace(/^system\./, '');
}

/** `ownUnit` gives the user's own unit of that name, if there is one that can be parsed. */
export function libraryNeeds(main: ParsedFile, ownUnit: (used: UsedUnit) => ParsedFile | undefined): LibraryNeeds {
  const modules = [main];
  const seen = new Set<string>();
  const standard = ['system'];
  for (const { tree } of modules) {
    const clauses = tree.kind === 'program' ? [tree.uses] : [tree.interface.uses, tree.implementation.uses];
    for (const used of clauses.flatMap((clause) => clause?.items ?? [])) {
      const key = unitKey(used);
      if (seen.has(key)) continue;
      seen.add(key);
      const own = ownUnit(used);
      if (own) modules.push(own);
      else standard.push(...(usesSysutils(key) ? ['sysutils', key] : [key]));
    }
  }
  if (modules.some(namesVariantType)) standard.push('variants');
  const units = withUsedUnits(standard);
  const words = modules.flatMap(({ words, tree }) =>
    [...words].filter((word) => word !== 'interface' || declaresInterface(tree)),
  );
  return { files: shake(units, words), usesSysutils: units.has('sysutils') };
}

/** Every unit has the word `interface`, but few have such a type. */
function declaresInterface(tree: ParsedFile['tree']): boolean {
  let found = false;
  walk(tree, (node) => {
    found ||= node.kind === 'object-type' && node.form === 'interface';
    return !found && node.kind !== 'compound';
  });
  return found;
}

/** A program needs no `uses` for the type `variant`. But the word is also a common name for a variable. */
function namesVariantType({ words, tree }: ParsedFile): boolean {
  if (!words.has('variant') && !words.has('olevariant')) return false;
  let [isUsed, isDeclared] = [false, false];
  walk(tree, (node, parent) => {
    if (node.kind !== 'identifier' || !/^(ole)?variant$/.test(node.key)) return;
    if (parent?.kind === 'type-declaration' && parent.name === node) isDeclared = true;
    else if (parent?.kind === 'named-type') isUsed = true;
  });
  return isUsed && !isDeclared;
}
