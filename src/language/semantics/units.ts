/**
 * Checks a program and the units that it uses. A unit's interface is checked before anything that uses it, and its
 * implementation after every open interface, so implementations may use one another.
 */

import { basename, extname } from 'node:path';
import { CompileError } from '../../base/errors.ts';
import type { SourceFile, Span } from '../../base/source.ts';
import { PASCAL_UNIT_NAMES } from '../library/pascal/outlines.ts';
import { LIBRARY_UNITS } from '../library/units.ts';
import { unitFileNames } from '../syntax/files.ts';
import type { ParsedFile } from '../syntax/parse.ts';
import type { SourceResolver } from '../syntax/source-set.ts';
import type * as syntax from '../syntax/tree.ts';
import { Checker } from './checker.ts';
import type { Compilation } from './compilation.ts';
import type { CheckContext } from './context.ts';
import { checkBlock, checkBody, reportMissingBodies } from './declarations/routines.ts';
import type { Names, RoutineDraft } from './entities.ts';
import { libraryNeeds, unitKey } from './library-needs.ts';
import { fail } from './mistakes.ts';
import { systemRoutine } from './objects/system.ts';
import { isGraphicsUnit, isOtherStandardUnit } from './predeclared/other-units.ts';
import { type Module, SymbolTable } from './symbol-table.ts';
import type { Routine } from './symbols.ts';
import { UnitNames } from './unit-names.ts';

const MOST_UNITS = 500;

interface LoadedUnit {
  /** Undefined while its interface is being checked. */
  exports?: Names;
  readonly uses: LoadedUnit[];
  readonly initialization: RoutineDraft;
  finalization?: Routine;
}

export class Loader {
  /** The user's files only. */
  readonly parsed: ParsedFile[] = [];
  readonly initializations: Routine[] = [];
  readonly finalizations: Routine[] = [];
  private readonly units = new Map<string, LoadedUnit>();
  /** The folders of every `{$unitpath}` so far. */
  private unitPaths: readonly string[] = [];
  private hasVariants = false;
  private readonly implementations: (() => void)[] = [];

  constructor(
    private readonly compilation: Compilation,
    private readonly resolver: SourceResolver,
    private readonly parse: (file: SourceFile) => ParsedFile,
  ) {}

  program(file: SourceFile, parsed: ParsedFile): Routine {
    const { tree } = parsed;
    if (tree.kind === 'unit') fail(tree.name.span, `'${tree.name.name}' is a unit; open the program that uses it`);
    const name = tree.heading?.name.name ?? basename(file.path, extname(file.path));
    const end = tree.block.body.endKeyword;
    const main = this.compilation.addRoutine({ name, kind: 'program', span: tree.span, end });
    this.unitPaths = parsed.unitPaths;
    this.compilation.hasLocale =
      tree.uses?.items.some((used) => ['cwstring', 'fpwidestring'].includes(unitKey(used))) ?? false;
    this.loadLibrary(parsed);
    const context = this.open(parsed, main, tree.heading?.name);
    const used = this.use(context, tree.uses);
    // An implementation may add to this list.
    for (const implement of this.implementations) implement();
    this.schedule(used, new Set());
    const exits = systemRoutine(context, '__runexits');
    if (exits) this.finalizations.unshift(exits.routine);
    checkBlock(context, tree.block);
    return main;
  }

  /** Checks what the program needs of the units that are written in Pascal. They start before the user's units. */
  private loadLibrary(main: ParsedFile): void {
    const { library } = this.compilation;
    let count = 0;
    const needs = libraryNeeds(main, (used) => {
      try {
        return ++count > MOST_UNITS ? undefined : this.ownUnit(used);
      } catch (error) {
        // The mistake is reported when the unit is loaded.
        if (error instanceof CompileError) return undefined;
        throw error;
      }
    });
    this.hasVariants = needs.files.has('variants');
    if (needs.usesSysutils) library.installExceptions();
    for (const [key, file] of needs.files) {
      const unit = this.checkInterface(this.parse(file), key);
      library.addPascalPart(key, unit.exports as Names);
      this.implementations.pop()?.();
      this.schedule([unit], new Set());
    }
  }

  private open(parsed: ParsedFile, routine: RoutineDraft, name?: syntax.Identifier): CheckContext {
    const { compilation } = this;
    const { isLibrary } = parsed.files[0];
    if (!isLibrary) this.parsed.push(parsed);
    const implicit = compilation.library.implicitUnits(parsed.mode);
    const module: Module = { compilation, parsed, imports: [...implicit], missingUnits: [] };
    const scope = new SymbolTable(module, routine);
    routine.scope = scope;
    if (parsed.switchesAt(routine.end).modeSwitches.has('unicodestrings'))
      module.imports.unshift(compilation.library.unicodeNames());
    if (isLibrary && name) module.imports.unshift(compilation.library.unit(name.key) as Names);
    if (!isLibrary && this.hasVariants) module.imports.push(compilation.library.unit('variants') as Names);
    const names = new UnitNames();
    module.imports.push(names);
    names.add('System', implicit[implicit.length - 1]);
    if (name) names.add(name.name, scope);
    return new Checker(scope);
  }

  /** Makes the units' names visible, and gives those of the units that have a source. */
  private use(context: CheckContext, clause: syntax.UsesClause | undefined): LoadedUnit[] {
    const { imports, missingUnits } = context.scope.module;
    const loaded: LoadedUnit[] = [];
    for (const used of clause?.items ?? []) {
      const { name } = used;
      const key = unitKey(used);
      if (key === 'system') continue;
      const unit = name.span.file.isLibrary ? undefined : (this.units.get(key) ?? this.load(used, key));
      if (unit) loaded.push(unit);
      const exports = unit ? exportsOf(unit, name) : this.standardUnit(name, key);
      if (exports) {
        imports.unshift(exports);
        imports.find((it) => it instanceof UnitNames)?.add(name.name, exports);
        context.record(name, { kind: 'unit', name: name.name });
      }
      if (!exports || (!unit && isOtherStandardUnit(key)))
        missingUnits.push({ name, standard: isOtherStandardUnit(key) });
    }
    return loaded;
  }

  private standardUnit(name: syntax.Identifier, key: string): Names | undefined {
    if (isGraphicsUnit(key)) {
      fail(name.span, `the unit '${name.name}' is not supported: pdbg has no graphics or windows`);
    }
    return this.compilation.library.unit(key);
  }

  private load(used: syntax.UsedUnit, key: string): LoadedUnit | undefined {
    const parsed = this.ownUnit(used);
    if (!parsed) return undefined;
    if (this.units.size >= MOST_UNITS) fail(used.name.span, `there are too many units: the limit is ${MOST_UNITS}`);
    return this.checkInterface(parsed, key);
  }

  /** A file that has a standard unit's name replaces that unit only if it is a unit that can be read. */
  private ownUnit(used: syntax.UsedUnit): ParsedFile | undefined {
    const { name, path } = used;
    const inFolders = this.unitPaths.flatMap((folder) => unitFileNames(`${folder}/${name.name}`));
    const file = this.resolver.findUnit(name.name, name.span.file, path === undefined ? inFolders : [path]);
    if (!file) return undefined;
    const key = unitKey(used);
    const isStandard = LIBRARY_UNITS.has(key) || PASCAL_UNIT_NAMES.has(key) || isOtherStandardUnit(key);
    let parsed: ParsedFile;
    try {
      parsed = this.parse(file);
    } catch (error) {
      if (isStandard && error instanceof CompileError) return undefined;
      throw error;
    }
    this.unitPaths = [...new Set([...this.unitPaths, ...parsed.unitPaths])];
    if (parsed.tree.kind === 'unit') return parsed;
    return isStandard ? undefined : fail(name.span, `${file.path} is a program, so it cannot be used as a unit`);
  }

  private checkInterface(parsed: ParsedFile, key: string): LoadedUnit {
    const tree = parsed.tree as syntax.Unit;
    const unit: LoadedUnit = { uses: [], initialization: this.unitCode(tree, 'initialization', tree.initialization) };
    if (!parsed.files[0].isLibrary) this.units.set(key, unit);
    const context = this.open(parsed, unit.initialization, tree.name);
    unit.uses.push(...this.use(context, tree.interface.uses));
    context.declarations(tree.interface.declarations);
    unit.exports = context.scope.snapshot();
    this.implementations.push(() => this.checkImplementation(context, tree, unit));
    return unit;
  }

  private checkImplementation(context: CheckContext, tree: syntax.Unit, unit: LoadedUnit): void {
    unit.uses.push(...this.use(context, tree.implementation.uses));
    context.declarations(tree.implementation.declarations);
    reportMissingBodies(context);
    checkClause(context, tree.initialization, tree.endKeyword);
    if (!tree.finalization) return;
    const finalization = this.unitCode(tree, 'finalization', tree.finalization);
    const closing = context.within(context.scope.nested(finalization));
    finalization.scope = closing.scope;
    checkClause(closing, tree.finalization, tree.endKeyword);
    unit.finalization = finalization;
  }

  /** A unit starts after those that it uses, and ends before them. */
  private schedule(units: readonly LoadedUnit[], seen: Set<LoadedUnit>): void {
    for (const unit of units) {
      if (seen.has(unit)) continue;
      seen.add(unit);
      this.schedule(unit.uses, seen);
      this.initializations.push(unit.initialization);
      if (unit.finalization) this.finalizations.unshift(unit.finalization);
    }
  }

  private unitCode(tree: syntax.Unit, kind: Routine['kind'], clause: syntax.Clause | undefined): RoutineDraft {
    return this.compilation.addRoutine({
      name: tree.name.name,
      kind,
      span: clause?.span ?? tree.endKeyword,
      end: tree.endKeyword,
    });
  }
}

function exportsOf({ exports }: LoadedUnit, name: syntax.Identifier): Names {
  const advice = "move one of the 'uses' into an implementation part";
  return exports ?? fail(name.span, `the interface of '${name.name}' depends on itself; ${advice}`);
}

function checkClause(context: CheckContext, clause: syntax.Clause | undefined, endKeyword: Span): void {
  checkBody(context, {
    kind: 'compound',
    statements: clause?.statements ?? [],
    endKeyword,
    span: clause?.span ?? endKeyword,
  });
}
