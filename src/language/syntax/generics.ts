/**
 * Tells the brackets of generics from comparisons, which the grammar cannot do without parsing twice.
 *
 *   TList<TPair<a, b>>.Create      brackets: only names stand between them
 *   f(a < b, c > d)                comparisons: a comma between them, and an operand after them
 */
import type { Token } from './token.ts';
import { RESERVED_WORDS } from './words.ts';

export const OPEN = '⟨';
export const CLOSE = '⟩';

const SEPARATORS = new Set([',', '.', ':', ';', 'record']);
/** What can stand before the name of a generic, and never before the left side of a comparison. */
const BEFORE_TYPE = /^(specialize|generic|procedure|function|type|;|:|of|\^)$/;
const LONGEST = 200;

/** The same tokens, with the keys `OPEN` and `CLOSE` for the brackets. `>>` and `>=` are split where they close. */
export function markGenerics(tokens: readonly Token[]): readonly Token[] {
  const known = new Set<string>();
  const marked: Token[] = [];
  let copied = 0;
  for (let start = 1; start < tokens.length; start++) {
    if (tokens[start].key !== '<' || !isName(tokens[start - 1])) continue;
    const end = closerOf(tokens, start, known);
    if (end === undefined) continue;
    known.add(tokens[start - 1].key);
    for (; copied < start; copied++) marked.push(tokens[copied]);
    for (; copied <= end; copied++) marked.push(...asBrackets(tokens[copied]));
    start = end;
  }
  return copied === 0 ? tokens : marked.concat(tokens.slice(copied));
}

function isName({ kind, key }: Token): boolean {
  return kind === 'word' && !RESERVED_WORDS.has(key);
}

function closerOf(tokens: readonly Token[], start: number, known: ReadonlySet<string>): number | undefined {
  let depth = 0;
  let isList = false;
  for (let index = start; index < Math.min(tokens.length - 1, start + LONGEST); index++) {
    const token = tokens[index];
    if (token.key === '<') depth++;
    else if (token.key === '>' || token.key === '>=') depth--;
    else if (token.text === '>>') depth -= 2;
    else if (SEPARATORS.has(token.key)) isList ||= token.key !== '.';
    else if (!isName(token)) return undefined;
    if (depth > 0) continue;
    if (depth < 0) return undefined;
    const isType = known.has(tokens[start - 1].key) || BEFORE_TYPE.test(tokens[start - 2]?.key);
    const isOperand = token.key === '>=' || !/^[.;),=]$/.test(tokens[index + 1].key);
    return isType || !isOperand || !isList ? index : undefined;
  }
  return undefined;
}

function asBrackets(token: Token): Token[] {
  const { key, text, span } = token;
  if (key === '<' || key === '>') return [{ ...token, key: key === '<' ? OPEN : CLOSE }];
  if (key !== '>=' && text !== '>>') return [token];
  return [
    { ...token, key: CLOSE, text: '>', span: { ...span, end: span.start + 1 } },
    { ...token, key: key === '>=' ? '=' : CLOSE, text: text[1], span: { ...span, start: span.start + 1 } },
  ];
}
