/** The predeclared names of one program: the library's units, with what the checker adds to them. */

import type { Mode, Span } from '../../../base/source.ts';
import { sourceFile } from '../../../base/text/encoding.ts';
import { PASCAL_UNIT_NAMES } from '../../library/pascal/outlines.ts';
import { declaresInPascal } from '../../library/pascal/shaking.ts';
import { LIBRARY_UNITS } from '../../library/units.ts';
import { BOOLEAN, LONG_STRING, LONGINT, pointerTo, SMALLINT, TEXT, WIDE_CHAR } from '../../types/standard-types.ts';
import type { IntegerType } from '../../types/types.ts';
import type { Compilation, Predeclared } from '../compilation.ts';
import type { Names } from '../entities.ts';
import { constant, integerConstant } from '../expressions/build.ts';
import { INTRINSICS } from '../intrinsics/table.ts';
import type { CheckedProgram } from '../symbols.ts';
import { BASIC_TYPES } from './basic-types.ts';
import { LibraryScope } from './library-scope.ts';

const NOWHERE: Span = { file: sourceFile('<library>', ''), start: 0, end: 0 };
const SHORT_INTEGER: IntegerType = { ...SMALLINT, name: 'integer' };
const LONG_INTEGER: IntegerType = { ...LONGINT, name: 'integer' };

export class Library implements Predeclared {
  readonly standardFiles: CheckedProgram['standardFiles'];
  private readonly scopes = new Map<string, LibraryScope>();

  constructor(private readonly compilation: Compilation) {
    const [input, output, error] = ['input', 'output', 'stderr'].map((name) =>
      compilation.addVariable({ name, type: TEXT, role: 'library', byReference: false }),
    );
    this.standardFiles = { input, output, error };
    const system = this.unit('system') as LibraryScope;
    const files = { Input: input, Output: output, StdOut: output, StdErr: error, ErrOutput: error };
    for (const [name, variable] of Object.entries(files)) system.give(name, { kind: 'variable', variable });
    for (const [type, names] of BASIC_TYPES) {
      for (const name of names.split(' ')) system.give(name, { kind: 'type', type });
    }
    for (const name of Object.keys(INTRINSICS)) {
      system.give(name, { kind: 'builtin', name: name.toLowerCase(), intrinsic: true });
    }
    system.give('False', { kind: 'constant', value: constant(0, BOOLEAN, NOWHERE) });
    system.give('True', { kind: 'constant', value: constant(1, BOOLEAN, NOWHERE) });
    giveInteger(system, SHORT_INTEGER);
  }

  /** The names that need no `uses`, those that win first. The last are those of `system`. */
  implicitUnits(mode: Mode): Names[] {
    const system = this.unit('system') as Names;
    if (mode === 'fpc' || mode === 'tp') return [system];
    const wider = new LibraryScope(this.compilation);
    giveInteger(wider, LONG_INTEGER);
    wider.give('PInteger', { kind: 'type', type: pointerTo(LONG_INTEGER) });
    wider.give('PString', { kind: 'type', type: pointerTo(LONG_STRING) });
    return [wider, system];
  }

  unicodeNames(): Names {
    const names = new LibraryScope(this.compilation);
    names.give('Char', { kind: 'type', type: WIDE_CHAR });
    names.give('PChar', { kind: 'type', type: pointerTo(WIDE_CHAR) });
    return names;
  }

  unit(key: string): LibraryScope | undefined {
    const unit = LIBRARY_UNITS.get(key);
    if (!unit && !PASCAL_UNIT_NAMES.has(key)) return undefined;
    let scope = this.scopes.get(unit?.name ?? key);
    if (!scope) {
      scope = new LibraryScope(this.compilation, unit, () => this.implicitUnits('objfpc'));
      this.scopes.set(unit?.name ?? key, scope);
    }
    return scope;
  }

  addPascalPart(key: string, names: Names): void {
    (this.unit(key) as LibraryScope).pascalPart = names;
  }

  /** From now on, a fault raises an exception. */
  installExceptions(): void {
    this.compilation.faultsRaise = true;
  }

  unitThatDeclares(key: string): string | undefined {
    const builtIn = [...LIBRARY_UNITS].find(([, unit]) => unit.lookUp(key).length > 0)?.[0];
    return builtIn ?? [...PASCAL_UNIT_NAMES].find((unit) => unit !== 'system' && declaresInPascal(unit, key));
  }
}

function giveInteger(scope: LibraryScope, type: IntegerType): void {
  scope.give('Integer', { kind: 'type', type });
  scope.give('MaxInt', { kind: 'constant', value: integerConstant(type.high, NOWHERE) });
}
