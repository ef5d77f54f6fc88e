/** The unit `character`: what kind of character a UTF-16 code is, by Unicode's general categories. */

import { Fault } from '../values/fault.ts';
import { type Declared, partial, pure } from './declare.ts';

const KINDS: Readonly<Record<string, RegExp>> = {
  IsControl: /\p{Cc}/u,
  IsDigit: /\p{Nd}/u,
  IsLetter: /\p{L}/u,
  IsLetterOrDigit: /[\p{L}\p{Nd}]/u,
  IsLower: /\p{Ll}/u,
  IsNumber: /\p{N}/u,
  IsPunctuation: /\p{P}/u,
  IsSeparator: /\p{Z}/u,
  IsSymbol: /\p{S}/u,
  IsUpper: /\p{Lu}/u,
  IsWhiteSpace: /\p{White_Space}/u,
};

function characterAt(text: string, index: number): string {
  if (index < 1 || index > text.length)
    throw new Fault(201, `index ${index} is outside the string's 1..${text.length}`);
  return String.fromCodePoint(text.codePointAt(index - 1) as number);
}

/** A character whose other case is several, as `ß`, stays as it is. */
function changingCase(name: string, change: (character: string) => string): Declared[] {
  const one = (character: string): string =>
    change(character).length === character.length ? change(character) : character;
  return [
    pure(`function ${name}|__${name}(c: widechar): widechar`, (code: number) =>
      one(String.fromCharCode(code)).charCodeAt(0),
    ),
    pure(`function ${name}|__${name}(const s: unicodestring): unicodestring`, (text: string) =>
      [...text].map(one).join(''),
    ),
  ];
}

export const characters = (): Declared[] => [
  ...Object.entries(KINDS).flatMap(([name, kind]) => [
    pure(`function ${name}|__${name}(c: widechar): boolean`, (code: number) => kind.test(String.fromCharCode(code))),
    partial(`function ${name}(const s: unicodestring; index: longint): boolean`, (text: string, index: number) =>
      kind.test(characterAt(text, index)),
    ),
  ]),
  ...changingCase('ToLower', (character) => character.toLowerCase()),
  ...changingCase('ToUpper', (character) => character.toUpperCase()),
];
