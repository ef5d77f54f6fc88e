/** The unit `character`: what kind of character a UTF-16 code is, by Unicode's general categories. */

import { Fault } from '../values/fault.ts';
import { inCase } from '../values/wide-text.ts';
import { type Declared, partial, pure } from './declare.ts';

/** Not expressions yet: V8 would build the set of each as pdbg starts. */
const KINDS: Readonly<Record<string, string>> = {
  IsControl: '\\p{Cc}',
  IsDigit: '\\p{Nd}',
  IsLetter: '\\p{L}',
  IsLetterOrDigit: '[\\p{L}\\p{Nd}]',
  IsLower: '\\p{Ll}',
  IsNumber: '\\p{N}',
  IsPunctuation: '\\p{P}',
  IsSeparator: '\\p{Z}',
  IsSymbol: '\\p{S}',
  IsUpper: '\\p{Lu}',
  IsWhiteSpace: '\\p{White_Space}',
};

function characterAt(text: string, index: number): string {
  if (index < 1 || index > text.length)
    throw new Fault(201, `index ${index} is outside the string's 1..${text.length}`);
  return String.fromCodePoint(text.codePointAt(index - 1) as number);
}

function changingCase(name: string, change: (text: string) => string): Declared[] {
  return [
    pure(`function ${name}|__${name}(c: widechar): widechar`, (code: number) =>
      change(String.fromCharCode(code)).charCodeAt(0),
    ),
    pure(`function ${name}|__${name}(const s: unicodestring): unicodestring`, change),
  ];
}

function testing(name: string, kind: RegExp): Declared[] {
  return [
    pure(`function ${name}|__${name}(c: widechar): boolean`, (code: number) => kind.test(String.fromCharCode(code))),
    partial(`function ${name}(const s: unicodestring; index: longint): boolean`, (text: string, index: number) =>
      kind.test(characterAt(text, index)),
    ),
  ];
}

export const characters = (): Declared[] => [
  ...Object.entries(KINDS).flatMap(([name, kind]) => testing(name, new RegExp(kind, 'u'))),
  ...changingCase('ToLower', inCase('toLowerCase', /./gsu)),
  ...changingCase('ToUpper', inCase('toUpperCase', /./gsu)),
];
