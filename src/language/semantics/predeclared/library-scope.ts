/** A unit that comes with pdbg, as a scope. A declaration is parsed and checked when its name is first looked up. */

import { CompileError } from '../../../base/errors.ts';
import { sourceFile } from '../../../base/text/encoding.ts';
import type { LibraryEntry, LibraryUnit } from '../../library/catalog.ts';
import { type ParsedFile, parseFile } from '../../syntax/parse.ts';
import type * as syntax from '../../syntax/tree.ts';
import type { Passing } from '../../types/types.ts';
import { Checker } from '../checker.ts';
import type { Compilation } from '../compilation.ts';
import type { CheckContext } from '../context.ts';
import { checkHeading } from '../declarations/headings.ts';
import type { Entity, LibraryRoutineEntity, Names, RoutineDraft } from '../entities.ts';
import { SymbolTable } from '../symbol-table.ts';
import type { Variable } from '../symbols.ts';

/** Parsed declarations, by their text. They are the same for every program. */
const parsedTexts = new Map<string, ParsedFile>();

function parseDeclaration(text: string): ParsedFile {
  let parsed = parsedTexts.get(text);
  if (!parsed) {
    const file = sourceFile('<library>', `unit Predeclared; interface ${text} implementation end.`);
    parsed = parseFile(file, { mode: 'objfpc' });
    parsedTexts.set(text, parsed);
  }
  return parsed;
}

export class LibraryScope implements Names {
  /** What the checker itself declares in the unit. Except for an intrinsic, it hides the unit's own text. */
  private readonly given = new Map<string, { spelling: string; entity: Entity }>();
  private readonly found = new Map<string, readonly Entity[]>();
  private readonly declaredTexts = new Set<string>();
  private table?: SymbolTable;
  /** What the program needs of the unit's part that is written in Pascal. */
  pascalPart?: Names;

  constructor(
    private readonly compilation: Compilation,
    private readonly unit?: LibraryUnit,
    private readonly imports: () => Names[] = () => [],
  ) {}

  give(spelling: string, entity: Entity): void {
    this.given.set(spelling.toLowerCase(), { spelling, entity });
  }

  own(key: string): readonly Entity[] {
    let entities = this.found.get(key);
    if (!entities) {
      const given = this.given.get(key)?.entity;
      const entries = given && given.kind !== 'builtin' ? [] : (this.unit?.lookUp(key) ?? []);
      entities = [...(given ? [given] : []), ...entries.flatMap((entry) => this.declare(key, entry))];
      this.found.set(key, entities);
    }
    const inPascal = this.pascalPart?.own(key) ?? [];
    return inPascal.length > 0 ? [...inPascal, ...entities] : entities;
  }

  spellings(): string[] {
    return [
      ...[...this.given.values()].map(({ spelling }) => spelling),
      ...(this.unit?.names() ?? []),
      ...(this.pascalPart?.spellings() ?? []),
    ];
  }

  variables(): Variable[] {
    return [];
  }

  /** A mistake in the library's text is a bug in pdbg, and must not be shown as the program's. */
  private declare(key: string, entry: LibraryEntry): readonly Entity[] {
    const text = entry.kind === 'routine' ? `${entry.heading};` : entry.text;
    const { diagnostics } = this.compilation;
    const reported = diagnostics.length;
    try {
      const entities = this.check(key, entry, text);
      if (diagnostics.length > reported) throw new CompileError(diagnostics.slice(reported));
      return entities;
    } catch (cause) {
      if (!(cause instanceof CompileError)) throw cause;
      throw new Error(`the library's declaration "${text}" is wrong: ${cause.message}`, { cause });
    }
  }

  private check(key: string, entry: LibraryEntry, text: string): readonly Entity[] {
    const parsed = parseDeclaration(text);
    const { declarations } = (parsed.tree as syntax.Unit).interface;
    const { compilation } = this;
    // The unit has no code, so its variables are collected by a routine that is not one of the program's.
    const owner = { kind: 'initialization', locals: [] as Variable[] } as RoutineDraft;
    this.table ??= new SymbolTable(
      { compilation, parsed, imports: [this, ...this.imports()], missingUnits: [] },
      owner,
    );
    const context = new Checker(this.table, { inLibrary: true });
    if (entry.kind === 'declaration') {
      const isNew = !this.declaredTexts.has(text);
      this.declaredTexts.add(text);
      if (isNew) context.declarations(declarations);
      return this.table.own(key);
    }
    const heading = checkHeading(context, (declarations[0] as syntax.RoutineDeclaration).heading);
    const passed = (passing: Passing, names: readonly string[] = []): ReturnType<LibraryRoutineEntity['variables']> =>
      names.map((name) => ({ variable: variableNamed(context, name), passing }));
    const variables: LibraryRoutineEntity['variables'] = () => [
      ...passed('var', entry.variables),
      ...passed('const', entry.settings),
    ];
    return [{ kind: 'builtin', name: key, heading, builtin: entry.builtin, variables }];
  }
}

function variableNamed({ scope }: CheckContext, name: string): Variable {
  const entity = scope.lookUp(name.toLowerCase());
  if (entity?.kind !== 'variable') throw new Error(`the library has no variable ${name}`);
  return entity.variable;
}
