/**
 * Checks a program and the units that it uses. A unit's interface is checked before anything that uses it, and its
 * implementation after the interfaces that it needs, so implementations may use one another.
 */

import { basename, extname } from 'node:path';
import { type ParsedFile, parseFile } from '../syntax/parse.ts';
import type { SourceFile, Span } from '../syntax/source.ts';
import type * as syntax from '../syntax/tree.ts';
import type { CheckOptions } from './check.ts';
import type { Compilation } from './compilation.ts';
import { Context } from './context.ts';
import { checkBlock, reportMissingBodies } from './declarations/routines.ts';
import type { Entity, Names, RoutineDraft } from './entities.ts';
import { fail } from './mistakes.ts';
import { type Module, SymbolTable } from './symbol-table.ts';
import type { Routine } from './symbols.ts';

const GRAPHICS_UNITS = /^((ptc|win|sdl)?graph(abc|3)?|forms|interfaces|graphics|gl|glut|sdl2?)$/;

/** Units of Free Pascal and Turbo Pascal that pdbg lacks. Naming one does no harm. */
const OTHER_UNITS = new RegExp(
  `^(${`classes cthreads cmem cwstring windows windos unix baseunix linux unixtype ctypes types variants typinfo objpas
  contnrs fgl generics\\..* objects printer overlay strings heaptrc lineinfo process keyboard video mouse character
  custapp inifiles regexpr lazutf8 fileutil shellapi mmsystem dynlibs fpjson jsonparser fphttpclient db sqldb ucomplex matrix sockets syncobjs`.replace(
    /\s+/g,
    '|',
  )})$`,
);

/** Each of these brings `sysutils` with it, and so turns faults into exceptions. */
const USERS_OF_SYSUTILS = /^(sysutils|math|strutils|dateutils|classes|variants|typinfo|contnrs|fgl|custapp|process)$/;

const MOST_NESTED_UNITS = 100;

interface LoadedUnit {
  /** Undefined while its interface is being checked. */
  exports?: Names;
}

export class Loader {
  readonly parsed: ParsedFile[] = [];
  readonly initializations: Routine[] = [];
  readonly finalizations: Routine[] = [];
  private readonly units = new Map<string, LoadedUnit>();
  /** Implementations that wait for an interface that is still being checked. */
  private readonly postponed: (() => void)[] = [];
  private openInterfaces = 0;
  private depth = 0;

  constructor(
    private readonly compilation: Compilation,
    private readonly options: CheckOptions,
  ) {}

  program(file: SourceFile): Routine {
    const parsed = this.parse(file);
    const { tree } = parsed;
    if (tree.kind === 'unit') fail(tree.name.span, `'${tree.name.name}' is a unit; open the program that uses it`);
    const name = tree.heading?.name.name ?? basename(file.path, extname(file.path));
    const main = this.compilation.addRoutine({
      name,
      kind: 'program',
      span: tree.span,
      end: tree.block.body.endKeyword,
    });
    const context = this.open(parsed, main, tree.heading?.name);
    this.use(context, tree.uses);
    checkBlock(context, tree.block);
    return main;
  }

  private parse(file: SourceFile): ParsedFile {
    const parsed = parseFile(file, { mode: this.options.mode, findInclude: this.options.findInclude });
    this.parsed.push(parsed);
    return parsed;
  }

  private open(parsed: ParsedFile, routine: RoutineDraft, name?: syntax.Identifier): Context {
    const { compilation } = this;
    const implicit = compilation.library.implicitUnits(parsed.mode);
    const module: Module = { compilation, parsed, imports: [...implicit], missingUnits: [] };
    const scope = new SymbolTable(module, routine);
    routine.scope = scope;
    module.imports.push(unitName('System', implicit[implicit.length - 1]));
    if (name) module.imports.push(unitName(name.name, scope));
    return new Context(scope);
  }

  private use(context: Context, clause: syntax.UsesClause | undefined): void {
    const { imports, missingUnits } = context.scope.module;
    for (const used of clause?.items ?? []) {
      const { name } = used;
      const key = name.key.replace(/^system\./, '');
      if (key === 'system') continue;
      const exports = this.load(used, key);
      if (exports) {
        imports.unshift(exports);
        imports.push(unitName(name.name, exports));
        context.record(name, { kind: 'unit', name: name.name });
      } else if (GRAPHICS_UNITS.test(key)) {
        fail(name.span, `the unit '${name.name}' is not supported: pdbg has no graphics or windows`);
      } else {
        missingUnits.push({ name, standard: OTHER_UNITS.test(key) });
      }
    }
  }

  private load({ name, path }: syntax.UsedUnit, key: string): Names | undefined {
    const { library } = this.compilation;
    const known = this.units.get(key);
    if (known) {
      const advice = "move one of the 'uses' into an implementation part";
      return known.exports ?? fail(name.span, `the interface of '${name.name}' depends on itself; ${advice}`);
    }
    const predeclared = library.unit(key);
    const file = predeclared ? undefined : this.options.findUnit?.(name.name, name.span.file, path);
    if (file) return this.checkUnit(file, name, key);
    if (USERS_OF_SYSUTILS.test(key)) library.installExceptions();
    return predeclared;
  }

  private checkUnit(file: SourceFile, name: syntax.Identifier, key: string): Names {
    if (++this.depth > MOST_NESTED_UNITS)
      fail(name.span, `units use one another too deeply: the limit is ${MOST_NESTED_UNITS}`);
    const parsed = this.parse(file);
    const { tree } = parsed;
    if (tree.kind !== 'unit') fail(name.span, `${file.path} is a program, so it cannot be used as a unit`);
    const unit: LoadedUnit = {};
    this.units.set(key, unit);
    const context = this.open(parsed, this.unitCode(tree, 'initialization', tree.initialization), tree.name);
    this.openInterfaces++;
    this.use(context, tree.interface.uses);
    context.declarations(tree.interface.declarations);
    unit.exports = context.scope.snapshot();
    this.openInterfaces--;
    const needsOpenInterface = tree.implementation.uses !== undefined && this.openInterfaces > 0;
    if (needsOpenInterface) this.postponed.push(() => this.implement(context, tree));
    else this.completeWithPostponed(() => this.implement(context, tree));
    this.depth--;
    return unit.exports;
  }

  private completeWithPostponed(implement: () => void): void {
    if (this.openInterfaces === 0) for (const earlier of this.postponed.splice(0)) earlier();
    implement();
  }

  private implement(context: Context, tree: syntax.Unit): void {
    this.use(context, tree.implementation.uses);
    context.declarations(tree.implementation.declarations);
    reportMissingBodies(context);
    const { routine } = context.scope;
    routine.body = clauseBody(context, tree.initialization, tree.endKeyword);
    this.initializations.push(routine);
    if (!tree.finalization) return;
    const finalization = this.unitCode(tree, 'finalization', tree.finalization);
    const closing = context.within(context.scope.nested(finalization));
    finalization.scope = closing.scope;
    finalization.body = clauseBody(closing, tree.finalization, tree.endKeyword);
    this.finalizations.unshift(finalization);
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

function clauseBody(context: Context, clause: syntax.Clause | undefined, endKeyword: Span): Routine['body'] {
  return context.statement({
    kind: 'compound',
    statements: clause?.statements ?? [],
    endKeyword,
    span: clause?.span ?? endKeyword,
  });
}

/** A unit's own name, for `crt.clrscr`. Any other meaning of the name hides it. */
function unitName(name: string, exports: Names): Names {
  const entities: Entity[] = [{ kind: 'unit', name, exports }];
  return { own: (key) => (key === name.toLowerCase() ? entities : []), spellings: () => [], variables: () => [] };
}
