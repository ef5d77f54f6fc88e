/** Runs the generated parser over tokens, within the limits on nesting. */

import { CompileError, refuse } from '../../base/errors.ts';
import { MAX_BRACKET_DEPTH, MAX_TREE_DEPTH } from '../../base/limits.ts';
import type { Span } from '../../base/source.ts';
import {
  type Expectation,
  SyntaxError as ParserFailure,
  parse,
  type StartRules,
  terminals,
} from './generated/parser.js';
import { CLOSE, markGenerics, OPEN } from './generics.ts';
import { explainMistake } from './mistakes.ts';
import { integerValue } from './scanner.ts';
import { spanOfTokens, type Token } from './token.ts';
import { nodeDeeperThan } from './walk.ts';
import { DIALECT_WORDS } from './words.ts';

/** What the grammar's actions use. */
export interface GrammarContext {
  readonly tokens: readonly Token[];
  /** The text was typed, or is an annotation, so it may hold quantifiers. */
  readonly typed: boolean;
  readonly isoUnaryMinus: boolean;
  readonly spanOf: (start: number, end: number) => Span;
  readonly opensList: (index: number) => boolean;
  readonly integerValue: (text: string) => bigint;
  readonly refuse: (span: Span, message: string) => never;
  /** Set by the grammar: the index of the token at which its latest action began. */
  position?: () => number;
}

const TOO_DEEP = `this is nested too deeply, or is too long a chain: the limit is ${MAX_TREE_DEPTH} levels`;

/** Text that `isPlain` has no macros or includes. */
export function parseTokens<Rule extends keyof StartRules>(
  scanned: readonly Token[],
  startRule: Rule,
  isoUnaryMinus = false,
  isPlain = false,
): StartRules[Rule] {
  const tokens = markGenerics(scanned);
  const typed = startRule !== 'File';
  const lists = findLists(tokens);
  const context: GrammarContext = {
    tokens,
    typed,
    isoUnaryMinus,
    spanOf: (start, end) => spanOfTokens(tokens, start, end),
    opensList: (index) => lists.has(index),
    integerValue,
    refuse,
  };
  const input = encode(tokens, typed ? DIALECT_WORDS : declaredWords(tokens));
  try {
    const result = parseQuickly(input, startRule, context);
    const tooDeep = nodeDeeperThan(MAX_TREE_DEPTH, result, isPlain);
    return tooDeep === undefined ? result : refuse(tooDeep.span, TOO_DEEP);
  } catch (error) {
    // The stack overflows only far past the limit.
    if (error instanceof RangeError) refuse(tokens[context.position?.() ?? 0].span, TOO_DEEP);
    if (!(error instanceof ParserFailure)) throw error;
    const expected = new Set(error.expected.flatMap(spellingsOf));
    throw new CompileError([explainMistake({ tokens, index: error.location.start.offset, expected, typed })]);
  }
}

/** Noting what was expected at each token is slow, so that is left to a second run, if the first fails. */
function parseQuickly<Rule extends keyof StartRules>(
  input: string,
  startRule: Rule,
  context: GrammarContext,
): StartRules[Rule] {
  try {
    return parse(input, { startRule, context, peg$silentFails: 1 });
  } catch (error) {
    if (!(error instanceof ParserFailure)) throw error;
    return parse(input, { startRule, context });
  }
}

/** One character for each token but the last. An invalid token gets one that no rule matches. */
function encode(tokens: readonly Token[], names: ReadonlySet<string>): string {
  const name = terminals.get('NAME');
  const literals: Partial<Record<Token['kind'], string>> = {
    integer: terminals.get('INTEGER'),
    real: terminals.get('REAL'),
    string: terminals.get('STRING'),
    invalid: '!',
    end: '',
  };
  // A member that another file declares may be called `class`, as Turbo Pascal allows.
  const isName = (key: string, index: number): boolean =>
    names.has(key) || (tokens[index - 1]?.key === '.' && DIALECT_WORDS.has(key));
  return tokens
    .map(({ kind, key }, index) =>
      key === '' ? literals[kind] : isName(key, index) ? name : (terminals.get(key) ?? name),
    )
    .join('');
}

/** The dialect words that a file uses as names, as old programs do in `procedure try(i: integer)`. */
function declaredWords(tokens: readonly Token[]): Set<string> {
  const names = new Set<string>();
  let openGenerics = 0;
  for (let index = 1; index < tokens.length - 1; index++) {
    const { key } = tokens[index];
    if (key === OPEN || key === CLOSE) openGenerics += key === OPEN ? 1 : -1;
    if (!DIALECT_WORDS.has(key) || openGenerics > 0) continue;
    const before = tokens[index - 1].key;
    const after = tokens[index + 1].key;
    const isDeclared = /^(;|\(|,|var|const|type|record)$/.test(before) && /^(:|,|=|:=)$/.test(after);
    const isEnumerated = before === ',' && after === ')' && key !== 'string';
    if (isDeclared || isEnumerated || /^(procedure|function|program|label)$/.test(before)) names.add(key);
  }
  return names;
}

/**
 * The indices of the `(` tokens that open the values of an array constant, which the grammar cannot tell from an
 * expression without parsing it twice: those that hold nothing, a comma or a colon, or start with another such.
 */
function findLists(tokens: readonly Token[]): Set<number> {
  const lists = new Set<number>();
  const open: number[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const { key, span } = tokens[index];
    if (key === '(' || key === '[') {
      if (open.push(index) > MAX_BRACKET_DEPTH) {
        refuse(span, `brackets are nested too deeply: the limit is ${MAX_BRACKET_DEPTH} levels`);
      }
    } else if (open.length > 0 && (key === ',' || key === ':' || key === ')' || key === ']')) {
      const opener = open[open.length - 1];
      const closes = key === ')' || key === ']';
      if (closes) open.pop();
      if (tokens[opener].key === '(' && (!closes || opener === index - 1 || lists.has(opener + 1))) lists.add(opener);
    } else if (key === 'begin' || key === 'then' || key === 'do') {
      open.length = 0;
    }
  }
  return lists;
}

function spellingsOf(expectation: Expectation): string[] {
  const within = (from: string, to: string): string[] =>
    [...terminals].filter(([, code]) => from <= code && code <= to).map(([spelling]) => spelling);
  switch (expectation.type) {
    case 'literal':
      return within(expectation.text, expectation.text);
    case 'class':
      return expectation.parts.flatMap((part) => (Array.isArray(part) ? within(...part) : within(part, part)));
    case 'other':
      return [expectation.description];
    case 'any':
    case 'end':
      return [];
  }
}
