/** The names that checking code declares, and those of Pascal's own that it relies on. */

import { CompileError } from '../../../base/errors.ts';
import type { Bytes } from '../../../base/source.ts';
import type { Expression } from '../../../language/semantics/expression.ts';
import type { Scope } from '../../../language/semantics/scope.ts';
import type { CheckedProgram } from '../../../language/semantics/symbols.ts';
import { isWide, type Type } from '../../../language/types/types.ts';

const INTEGERS: Readonly<Record<string, string>> = {
  '-1': 'shortint',
  '-2': 'smallint',
  '-4': 'longint',
  '-8': 'int64',
  1: 'byte',
  2: 'word',
  4: 'longword',
  8: 'qword',
};

/** A prefix that occurs nowhere in the program, so that no generated name can clash with the user's. */
export function freePrefix({ files }: CheckedProgram, predicates: readonly string[]): string {
  const texts = [...files.map(({ text }) => text), ...predicates].map((text) => text.toLowerCase());
  let prefix = 'check_';
  for (let attempt = 2; texts.some((text) => text.includes(prefix)); attempt++) prefix = `check${attempt}_`;
  return prefix;
}

export function isRedeclared(scope: Scope, name: string): boolean {
  const [meaning] = scope.meaningsOf(name);
  return meaning !== undefined && (meaning.kind === 'field' || meaning.declaration !== undefined);
}

/** A predeclared name, which the program may have taken for something else. */
export function standard(scope: Scope, name: string): string {
  return isRedeclared(scope, name) ? `system.${name}` : name;
}

function standardName(type: Type): string | undefined {
  switch (type.kind) {
    case 'integer':
      return INTEGERS[type.signed ? -type.size : type.size];
    case 'real':
      return type.precision;
    case 'boolean':
      return type.kind;
    case 'char':
      return isWide(type) ? 'widechar' : 'char';
    case 'shortString':
      return 'shortstring';
    case 'longString':
      return type.wide ? 'unicodestring' : 'ansistring';
    default:
      return undefined;
  }
}

function nameOf(scope: Scope, type: Type): string | undefined {
  const predeclared = standardName(type);
  if (predeclared) return standard(scope, predeclared);
  if (type.kind === 'pointer') return type.name ?? `^${type.target.name ?? 'byte'}`;
  if (type.kind !== 'set' || type.name) return type.name;
  const element =
    type.element?.kind === 'integer' || !type.element ? standard(scope, 'byte') : nameOf(scope, type.element);
  return element && `set of ${element}`;
}

/** The variables and procedures that checking code adds to one routine. */
export class Declarations {
  readonly variables: Bytes[] = [];
  readonly procedures: Bytes[] = [];

  constructor(
    readonly prefix: string,
    readonly scope: Scope,
  ) {}

  declare(stem: string, type: string): string {
    const name = `${this.prefix}${stem}${this.variables.length + 1}`;
    this.variables.push(`${name}: ${type}`);
    return name;
  }

  declareStandard(stem: string, type: string): string {
    return this.declare(stem, standard(this.scope, type));
  }

  /** A variable that can hold an expression's value. */
  declareLike(stem: string, { type, span }: Pick<Expression, 'type' | 'span'>): string {
    const name = nameOf(this.scope, type);
    if (name) return this.declare(stem, name);
    throw new CompileError([
      { span, message: 'to keep this value in Pascal, its type needs a name in a type section' },
    ]);
  }

  text(): Bytes {
    const section = this.variables.length === 0 ? '' : `var ${this.variables.join(';\n    ')};\n`;
    return section + this.procedures.map((procedure) => `${procedure};\n`).join('');
  }
}
