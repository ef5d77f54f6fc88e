/** The names of the units that a module uses, for `crt.clrscr` and `Generics.Collections.TList`. */

import type { Entity, Names } from './entities.ts';

/** It comes last among a module's imports, so another meaning of a unit's name hides it; but see `unitBehind`. */
export class UnitNames implements Names {
  private readonly units = new Map<string, { readonly name: string; readonly exports: Names }>();

  add(name: string, exports: Names): void {
    if (!this.units.has(name.toLowerCase())) this.units.set(name.toLowerCase(), { name, exports });
  }

  /** `key` is a unit's whole name, or the part of it before a dot. */
  own(key: string): Entity[] {
    const unit = this.units.get(key);
    const longer = [...this.units].find(([other]) => other.startsWith(`${key}.`))?.[1];
    if (!longer) return unit ? [{ kind: 'unit', ...unit }] : [];
    const exports: Names = {
      own: (next) => {
        const further = this.own(`${key}.${next}`);
        return further.length > 0 ? further : (unit?.exports.own(next) ?? []);
      },
      spellings: () => unit?.exports.spellings() ?? [],
      variables: () => unit?.exports.variables() ?? [],
    };
    return [{ kind: 'unit', name: longer.name.slice(0, key.length), exports }];
  }

  spellings(): string[] {
    return [];
  }

  variables(): [] {
    return [];
  }
}
