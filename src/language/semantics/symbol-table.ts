/** The names of one block, `with` or unit, chained to those around it. */

import type { ParsedFile } from '../syntax/parse.ts';
import type { Identifier } from '../syntax/tree.ts';
import type { Compilation } from './compilation.ts';
import type { Entity, Names, RoutineDraft } from './entities.ts';
import type { Scope } from './scope.ts';
import type { Variable } from './symbols.ts';

/** What all the scopes of one program or unit share. */
export interface Module {
  readonly compilation: Compilation;
  readonly parsed: ParsedFile;
  /** The names of the units that it uses, those that win first. */
  readonly imports: Names[];
  /** The units that it names, but that pdbg does not find, and lacks wholly or for the most part. */
  readonly missingUnits: MissingUnit[];
}

interface MissingUnit {
  readonly name: Identifier;
  /** It comes with Free Pascal, so that there is no file to look for. */
  readonly standard: boolean;
}

interface Entry {
  readonly spelling: string;
  readonly position: number;
  readonly entities: Entity[];
}

/** Names that are found when they are asked for: the members of a class, with those of its ancestors and helpers. */
export interface OpenedNames {
  /** The entities of each type that declares the name, nearest first. */
  find(key: string): readonly (readonly Entity[])[];
  spellings(): readonly string[];
}

export class SymbolTable implements Scope, Names {
  private readonly entries = new Map<string, Entry>();
  /** How many names the parent had when this table was made. Later ones are not visible from here. */
  private readonly horizon: number;
  /** It belongs to a `with` whose record is in error, so any name might be one of its fields. */
  incomplete: boolean;

  constructor(
    readonly module: Module,
    readonly routine: RoutineDraft,
    readonly parent?: SymbolTable,
    /** They are hidden by the table's own names, and hide its parent's. */
    private readonly opened?: OpenedNames,
  ) {
    this.horizon = parent?.entries.size ?? 0;
    this.incomplete = parent?.incomplete ?? false;
  }

  nested(routine: RoutineDraft = this.routine): SymbolTable {
    return new SymbolTable(this.module, routine, this);
  }

  opening(names: OpenedNames): SymbolTable {
    return new SymbolTable(this.module, this.routine, this, names);
  }

  add({ name: spelling, key }: Pick<Identifier, 'name' | 'key'>, entity: Entity): void {
    const entry = this.entries.get(key);
    if (entry) entry.entities.push(entity);
    else this.entries.set(key, { spelling, position: this.entries.size, entities: [entity] });
  }

  own(key: string): readonly Entity[] {
    return this.entries.get(key)?.entities ?? [];
  }

  /** The names so far, without any that are added later. */
  snapshot(): Names {
    const copy = new SymbolTable(this.module, this.routine);
    for (const [key, entry] of this.entries) copy.entries.set(key, { ...entry, entities: [...entry.entities] });
    return copy;
  }

  entities(): Entity[] {
    return [...this.entries.values()].flatMap(({ entities }) => entities);
  }

  keys(): string[] {
    return [...this.entries.keys()];
  }

  spellings(): string[] {
    return [...this.entries.values()].flatMap(({ spelling }) => spelling || []);
  }

  variables(limit: number = Infinity): Variable[] {
    return [...this.entries.values()].flatMap(({ position, entities: [entity] }) =>
      position < limit && entity.kind === 'variable' && !entity.alias && !entity.lacking ? [entity.variable] : [],
    );
  }

  /** The entities of each scope that declares the name, innermost first. */
  *declarationsOf(key: string): Generator<readonly Entity[]> {
    const declaredLater: Entity[][] = [];
    for (const [table, limit] of this.chain()) {
      const entry = table.entries.get(key);
      if (entry && entry.position < limit) yield entry.entities;
      else if (entry) declaredLater.push(entry.entities);
      if (table.opened) yield* table.opened.find(key);
    }
    for (const names of this.module.imports) {
      const entities = names.own(key);
      if (entities.length > 0) yield entities;
    }
    // The source cannot name these here, but someone at the debugger's prompt may.
    yield* declaredLater;
  }

  lookUp(key: string): Entity | undefined {
    const nearest = this.visibleEntry(key, Infinity);
    if (nearest) return nearest[0];
    for (const [entity] of this.declarationsOf(key)) return entity;
    return undefined;
  }

  meaningsOf(key: string): Entity[] {
    const declared = this.chain().flatMap(([table, limit]) => {
      const entry = table.entries.get(key);
      return entry && entry.position < limit ? entry.entities : (table.opened?.find(key).flat() ?? []);
    });
    return [...declared, ...this.module.imports.flatMap((names) => names.own(key))];
  }

  visibleVariables(): Variable[] {
    const declared = this.chain().flatMap(([table, limit]) => table.variables(limit));
    const all = new Set([...declared, ...this.module.imports.flatMap((names) => names.variables())]);
    return [...all].filter((variable) => {
      const entity = this.lookUp(variable.name.toLowerCase());
      return entity?.kind === 'variable' && entity.variable === variable;
    });
  }

  /** Every name that can be used here, innermost first. */
  visibleSpellings(): string[] {
    const tables = this.chain().flatMap(([table]) => (table.opened ? [table, table.opened] : [table]));
    return [...tables, ...this.module.imports].flatMap((names) => names.spellings());
  }

  /** Most names are declared by the program itself, and this finds those quickly. */
  private visibleEntry(key: string, limit: number): readonly Entity[] | undefined {
    const entry = this.entries.get(key);
    if (entry && entry.position < limit) return entry.entities;
    return this.opened?.find(key)[0] ?? this.parent?.visibleEntry(key, this.horizon);
  }

  /** This table and those around it, each with the number of its names that are visible. */
  private chain(): [SymbolTable, number][] {
    const tables: [SymbolTable, number][] = [[this, Infinity]];
    for (let table: SymbolTable = this; table.parent; table = table.parent) tables.push([table.parent, table.horizon]);
    return tables;
  }
}
