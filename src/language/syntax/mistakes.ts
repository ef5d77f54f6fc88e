/** Says in a learner's words why the parser could go no further. The first explanation that fits is given. */
import type { Diagnostic } from '../../base/errors.ts';
import { lineOf, type Span } from '../../base/source.ts';
import type { Token } from './token.ts';
import { isKeyword } from './words.ts';

export interface Failure {
  readonly tokens: readonly Token[];
  /** The first token that no rule could take. */
  readonly index: number;
  /** What could have stood there, as the grammar spells it. */
  readonly expected: ReadonlySet<string>;
  /** The text is a typed expression or predicate, not a file. */
  readonly typed: boolean;
}

interface Scene extends Failure {
  readonly found: Token;
  readonly previous: Token;
}

type Explanation = (scene: Scene) => Diagnostic | undefined;

const CLOSERS = new Map([
  ['begin', 'end'],
  ['case', 'end'],
  ['record', 'end'],
  ['try', 'end'],
  ['repeat', 'until'],
  ['(', ')'],
  ['[', ']'],
]);

const DECLARATION_WORDS = new Set(['var', 'const', 'type', 'label', 'procedure', 'function', 'uses']);
const STATEMENT_WORDS = new Set(['begin', 'if', 'for', 'while', 'repeat', 'case', 'with', 'goto', 'try', 'raise']);

/** The tokens that are worth naming when they are missing, the likeliest first. */
const LIKELY = 'then do of to downto from by next ) ] ; : = := until implementation interface begin end'.split(' ');

/** These could follow almost any name, so they are named only when nothing else could. */
const LAST_RESORTS = ['..', '.', '(', '[', 'array', 'nested'];

const at = ({ span }: Token, message: string): Diagnostic => ({ span, message });
const after = ({ span }: Token): Span => ({ ...span, start: span.end });
const isName = (token: Token): boolean => token.kind === 'word' && !isKeyword(token.key);
const expectsStatement = ({ expected }: Scene): boolean => expected.has('while');
const expectsExpression = ({ expected }: Scene): boolean => expected.has('nil') && !expected.has('record');
const startsLine = ({ found, previous }: Scene): boolean => lineOf(found.span) > lineOf(previous.span);

function describe(token: Token, typed: boolean): string {
  if (token.kind === 'end') return typed ? 'the end of the text' : 'the end of the file';
  if (token.kind === 'string') return 'a string';
  return `'${token.text.length > 40 ? `${token.text.slice(0, 40)}…` : token.text}'`;
}

/** The innermost `begin`, `repeat`, bracket or the like that is still open before a token. */
function openConstruct({ tokens, index }: Scene): Token | undefined {
  const open: Token[] = [];
  for (const token of tokens.slice(0, index)) {
    const innermost = open.at(-1)?.key ?? '';
    const isVariantPart = token.key === 'case' && (innermost === 'record' || innermost === '(');
    if (CLOSERS.has(token.key) && !isVariantPart) open.push(token);
    else if (token.key === CLOSERS.get(innermost)) open.pop();
  }
  return open.at(-1);
}

const invalidToken: Explanation = ({ found }) => (found.kind === 'invalid' ? at(found, found.text) : undefined);

const emptyText: Explanation = ({ found, index, typed, expected }) => {
  if (expected.has('zenka')) return at(found, "a predicate starts with 'zenka', 'assert', 'loop' or 'always'");
  if (index > 0 || found.kind !== 'end') return undefined;
  return at(found, typed ? 'an expression is missing' : "there is no program here: the shortest one is 'begin end.'");
};

const badPlace: Explanation = ({ found, typed }) =>
  typed && (found.key === 'at' || found.key === 'after')
    ? at(found, `'${found.key}' must be followed by a line number, or FILE:LINE, and nothing more`)
    : undefined;

const strayElse: Explanation = ({ found, previous, typed }) => {
  if (found.key !== 'else' || typed || previous.key === 'else') return undefined;
  if (previous.key !== ';') return undefined;
  return at(previous, "a ';' before 'else' ends the 'if': remove it, or put 'begin … end' around the branch");
};

const wrongOperator: Explanation = ({ found, previous, expected, tokens, index }) => {
  if (found.key === '=' && previous.key === '=') return at(previous, "Pascal compares with a single '=', not '=='");
  if (found.key === '>' && previous.key === '=') return at(previous, "'greater or equal' is written '>='");
  if (found.key === '<' && previous.key === '=') return at(previous, "'less or equal' is written '<='");
  if (found.key === '=' && previous.key === ':') return at(previous, "':=' is written with no space inside it");
  if (found.key === '=' && expected.has(':=')) return at(found, "an assignment is written ':='; '=' only compares");
  if (found.key === '=' && expected.has(':')) return at(found, "a variable's type follows ':', not '='");
  if (found.key === ':=' && expected.has('=')) return at(found, "a declaration gives its value with '=', not ':='");
  if (found.key === ':=' && expected.has('OPERATOR')) {
    if (isName(previous) && lineOf(previous.span) > lineOf(tokens[Math.max(index - 2, 0)].span)) return undefined;
    return at(found, "':=' assigns, and cannot be part of an expression; to compare, write '='");
  }
  if ((found.key === '+' || found.key === '-') && tokens[index + 1].key === found.key && expected.has(':=')) {
    return at(found, `Pascal has no '${found.key.repeat(2)}': write ${found.key === '+' ? 'inc' : 'dec'}(…)`);
  }
  return undefined;
};

const keywordAsName: Explanation = (scene) => {
  const { found, previous, expected, tokens, index } = scene;
  const reserved = (token: Token): Diagnostic =>
    at(token, `'${token.text}' is a reserved word of Pascal, so it cannot be used as a name`);
  if (isKeyword(previous.key) && /^(:|,|:=)$/.test(found.key) && /^(var|;|,|\()$/.test(tokens[index - 2]?.key)) {
    return reserved(previous);
  }
  if (!isKeyword(found.key) || !expected.has('NAME')) return undefined;
  const isDeclared = /^(:|,|=|:=)$/.test(tokens[index + 1].key);
  return isDeclared || /^(program|procedure|function)$/.test(previous.key) ? reserved(found) : undefined;
};

const programEnd: Explanation = (scene) => {
  const { found, previous, expected } = scene;
  if (previous.key !== 'end') return undefined;
  if (expected.size === 1 && expected.has('.')) {
    const isLast = found.kind === 'end' || scene.tokens[scene.index + 1].kind === 'end';
    if (isLast) return { span: after(previous), message: "the last 'end' of a program needs a full stop: 'end.'" };
    return at(
      previous,
      "this 'end' closes the main program, but more follows: is it one too many, or a 'begin' missing?",
    );
  }
  if (found.key !== '.' || openConstruct(scene) !== undefined) return undefined;
  return at(found, "this 'end' closes a routine, so it needs ';'. The main program's 'begin … end.' must follow");
};

const unclosed: Explanation = (scene) => {
  const { found, expected } = scene;
  const opener = openConstruct(scene);
  const closer = CLOSERS.get(opener?.key ?? '');
  if (opener === undefined || closer === undefined) return undefined;
  const isBracket = closer === ')' || closer === ']';
  const cannotBeInside = isBracket
    ? /^(;|then|do|of|end|else|begin|until|to|:=|\)|\])$/.test(found.key)
    : /^(\.|end|until|procedure|function)$/.test(found.key);
  if (!expected.has(closer) || !(cannotBeInside || found.kind === 'end')) return undefined;
  const line = scene.typed ? '' : ` on line ${lineOf(opener.span)}`;
  const span = isBracket || found.kind === 'end' ? after(scene.previous) : found.span;
  return { span, message: `'${closer}' is missing: the '${opener.key}'${line} is still open` };
};

const misplaced: Explanation = (scene) => {
  const { found, previous, expected, tokens, index, typed } = scene;
  if (typed) return undefined;
  if (DECLARATION_WORDS.has(found.key) && (expectsStatement(scene) || previous.key === 'for')) {
    return at(found, `'${found.key}' cannot stand among statements: declarations go before the block's 'begin'`);
  }
  if (found.key === 'uses')
    return at(found, "there is one 'uses', before all declarations, with commas between its units");
  if (/^(var|const|type)$/.test(previous.key) && (found.key === 'begin' || DECLARATION_WORDS.has(found.key))) {
    return at(previous, `this '${previous.key}' declares nothing: add a declaration after it, or remove it`);
  }
  if (found.key === 'else' && expected.has(';')) return at(found, "this 'else' belongs to no 'if' or 'case'");
  if ((found.key === ')' || found.key === ']') && expected.has(';') && !expected.has(')')) {
    return at(found, `this '${found.key}' closes no bracket`);
  }
  const isCallOrAssignment = isName(previous) && /^(:=|\(|\[)$/.test(found.key) && tokens[index - 2]?.key === ';';
  if (isCallOrAssignment && (expected.has(':') || expected.has('=')) && !expected.has('OPERATOR')) {
    return at(previous, "'begin' is missing before this statement");
  }
  if (expected.has('var') && expected.has('begin') && isName(found) && /^[:,]$/.test(tokens[index + 1].key)) {
    return at(found, "'var' is missing before this declaration");
  }
  return undefined;
};

const missingSemicolon: Explanation = (scene) => {
  const { found, previous, expected } = scene;
  if (!expected.has(';') || previous.key === ';' || expectsStatement(scene)) return undefined;
  const startsSomething = STATEMENT_WORDS.has(found.key) || DECLARATION_WORDS.has(found.key);
  if (!startsSomething && !(isName(found) || (startsLine(scene) && found.kind !== 'symbol'))) return undefined;
  if (found.kind === 'end') return undefined;
  return { span: after(previous), message: `a ';' is missing after ${describe(previous, false)}` };
};

function expectation(scene: Scene): string {
  const { expected, typed } = scene;
  if (expectsStatement(scene)) return 'a statement';
  if (expected.has('record')) return 'a type';
  if (expectsExpression(scene)) return 'an expression';
  if (scene.previous.key === 'in' && expected.has('STRING')) return "a file's name in quotes";
  if (expected.has('begin') && expected.has('var')) return "'begin' or a declaration";
  const likely = LIKELY.filter((key) => expected.has(key));
  if (typed && expected.has('OPERATOR') && likely.length === 0) return 'an operator';
  const keys = [...(expected.has(',') ? [','] : []), ...likely.slice(0, 2)];
  const choices = [...(expected.has('NAME') ? ['a name'] : []), ...keys.map((key) => `'${key}'`)];
  const lastResort = LAST_RESORTS.find((key) => expected.has(key));
  return choices.join(' or ') || (lastResort === undefined ? 'something else' : `'${lastResort}'`);
}

const EXPLANATIONS = [
  invalidToken,
  emptyText,
  badPlace,
  strayElse,
  keywordAsName,
  programEnd,
  unclosed,
  misplaced,
  wrongOperator,
  missingSemicolon,
];

export function explainMistake(failure: Failure): Diagnostic {
  const { tokens, index, typed } = failure;
  const scene = { ...failure, found: tokens[index], previous: tokens[Math.max(index - 1, 0)] };
  for (const explanation of EXPLANATIONS) {
    const diagnostic = explanation(scene);
    if (diagnostic !== undefined) return diagnostic;
  }
  const span = scene.found.kind === 'end' ? after(scene.previous) : scene.found.span;
  return { span, message: `expected ${expectation(scene)} here, but found ${describe(scene.found, typed)}` };
}
