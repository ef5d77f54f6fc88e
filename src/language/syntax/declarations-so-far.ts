/**
 * Lets `{$if}` use the program's own names. A file that is half read cannot be parsed, so the declarations that a
 * condition needs are picked out of its tokens, and checked as a small program of their own:
 *
 *   const A = 2; Unused = 1; B = A * 3; … {$if B > 5}        const A = 2; B = A * 3; const __Value = B > 5; begin end.
 *
 * Scopes are not tracked: of two declarations of a name, the later one counts.
 */

import { CompileError } from '../../base/errors.ts';
import type { Span } from '../../base/source.ts';
import type { Declarations } from './conditions.ts';
import { type Token, tokensOf } from './token.ts';

/** Checks a program, and answers for the names at its end. Throws a CompileError. */
export type TokenChecker = (tokens: readonly Token[]) => CheckedNames;

export interface CheckedNames {
  has(key: string): boolean;
  /** Undefined unless the name is an ordinal constant. */
  ordinalOf(key: string): bigint | undefined;
}

interface Declaration {
  readonly names: readonly string[];
  /** With its section's keyword first. A routine has none. */
  readonly tokens: readonly Token[];
}

const SECTIONS = new Set(['const', 'type', 'var']);
const ROUTINES = new Set(['procedure', 'function', 'constructor', 'destructor', 'operator']);

export function declarationsSoFar(tokens: readonly Token[], check: TokenChecker): Declarations {
  let found: ReturnType<typeof split> | undefined;
  const soFar = (): ReturnType<typeof split> => {
    found ??= split(tokens);
    return found;
  };
  return {
    has({ key, span }) {
      const { declarations, units } = soFar();
      if (declarations.some(({ names }) => names.includes(key))) return true;
      // The library keeps only the names that a program mentions, so a field is given this one.
      const mention = [
        ...made('type __Mention = record', span),
        ...tokensOf(span).slice(0, 1),
        ...made(': byte end ;', span),
      ];
      // The units come last, since one of them may use this file in turn.
      return [[], units].some((used) => check(programOf(used, mention, span)).has(key));
    },
    valueOf({ span }) {
      const { declarations, units } = soFar();
      const condition = tokensOf(span).slice(0, -1);
      const needed = neededBy(condition, declarations).flatMap((declaration) => declaration.tokens);
      const body = [...needed, ...made('const __Value =', span), ...condition, ...made(';', span)];
      let names: CheckedNames;
      // Most conditions need no unit, and loading one can take long.
      try {
        names = check(programOf([], body, span));
      } catch (error) {
        if (!(error instanceof CompileError) || units.length === 0) throw error;
        names = check(programOf(units, body, span));
      }
      const value = names.ordinalOf('__value');
      if (value === undefined) throw new CompileError([{ span, message: '{$if} needs a boolean or a whole number' }]);
      return value;
    },
  };
}

/** The tokens of words and symbols that have spaces between them, all placed at `span`. */
function made(text: string, span: Span): Token[] {
  return text.split(' ').map((part) => {
    const kind = /^\w/.test(part) ? 'word' : 'symbol';
    return { kind, key: part.toLowerCase(), text: part, span, includedAt: [] };
  });
}

function programOf(units: readonly (readonly Token[])[], declarations: readonly Token[], span: Span): Token[] {
  const uses = units.flatMap((list, at) => [...made(at === 0 ? 'uses' : ',', span), ...list]);
  const end: Token = { kind: 'end', key: '', text: '', span, includedAt: [] };
  const all = [
    ...uses,
    ...(uses.length > 0 ? made(';', span) : []),
    ...declarations,
    ...made('begin end .', span),
    end,
  ];
  // Tokens from includes now stand in one text.
  return all.map((token) => ({ ...token, includedAt: end.includedAt }));
}

function neededBy(condition: readonly Token[], declarations: readonly Declaration[]): Declaration[] {
  const wanted = new Set(condition.map(({ key }) => key));
  const settled = new Set<string>();
  const needed = new Set<Declaration>();
  // A pointer's target may be declared after it, so this goes round until nothing is added.
  for (let before = -1; needed.size > before; ) {
    before = needed.size;
    for (const declaration of declarations.toReversed()) {
      if (!declaration.names.some((name) => wanted.has(name) && !settled.has(name))) continue;
      needed.add(declaration);
      for (const name of declaration.names) settled.add(name);
      for (const { key } of declaration.tokens) wanted.add(key);
    }
  }
  const kept = declarations.filter((declaration) => needed.has(declaration) && declaration.tokens.length > 0);
  return kept.map(({ names, tokens }, at) => ({
    names,
    tokens: tokens[0].key === kept[at - 1]?.tokens[0].key ? tokens.slice(1) : tokens,
  }));
}

/** The complete declarations, and the contents of each `uses` clause. */
function split(tokens: readonly Token[]): { declarations: Declaration[]; units: Token[][] } {
  const declarations: Declaration[] = [];
  const units: Token[][] = [];
  let section: Token | undefined;
  for (let start = 0; start < tokens.length; ) {
    const { key } = tokens[start];
    if (SECTIONS.has(key) || /^(begin|interface|implementation)$/.test(key)) {
      section = SECTIONS.has(key) ? tokens[start] : undefined;
      start++;
      continue;
    }
    const end = endOfDeclaration(tokens, start);
    if (end === undefined) break;
    const own = tokens.slice(start, end + 1);
    if (key === 'uses') units.push(own.slice(1, -1));
    if (ROUTINES.has(key)) {
      section = undefined;
      declarations.push({ names: [own[1].key], tokens: [] });
    } else if (section && /^[=:,]$/.test(own[1]?.key)) {
      declarations.push({ names: namesIn(own, section), tokens: [section, ...own] });
    }
    start = end + 1;
  }
  return { declarations, units };
}

function namesIn(declaration: readonly Token[], section: Token): string[] {
  const split = declaration.findIndex(({ key }) => key === '=' || key === ':');
  const isEnumeration = section.key === 'type' && declaration[split + 1]?.key === '(';
  const named = isEnumeration ? declaration : declaration.slice(0, split);
  return named.filter(({ kind }) => kind === 'word').map(({ key }) => key);
}

/** The index of the `;` that ends what starts at `start`. */
function endOfDeclaration(tokens: readonly Token[], start: number): number | undefined {
  let depth = 0;
  for (let at = start; at < tokens.length; at++) {
    const { key } = tokens[at];
    if (key === '(' || key === 'record' || opensClass(tokens, at)) depth++;
    else if (key === ')' || key === 'end') depth = Math.max(depth - 1, 0);
    else if (key === ';' && depth === 0) return at;
  }
  return undefined;
}

/** `T = class(Parent);` and `T = class of U` have no `end`. */
function opensClass(tokens: readonly Token[], at: number): boolean {
  if (!/^(class|object|interface)$/.test(tokens[at].key) || !/^(=|packed)$/.test(tokens[at - 1]?.key)) return false;
  let next = at + 1;
  if (tokens[next]?.key === '(') while (next < tokens.length && tokens[next++].key !== ')');
  return tokens[next]?.key !== ';' && tokens[next]?.key !== 'of';
}
