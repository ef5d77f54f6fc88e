import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { textOf } from '../../src/base/source.ts';
import { formatDiagnostic } from '../../src/base/text/display.ts';
import { typedText } from '../../src/base/text/encoding.ts';
import { parseExpression, parsePredicate } from '../../src/language/syntax/parse.ts';
import { printFile } from '../../src/language/syntax/print/declarations.ts';
import { printExpression } from '../../src/language/syntax/print/expressions.ts';
import { stringLiteral } from '../../src/language/syntax/print/literals.ts';
import { childrenOf, walk } from '../../src/language/syntax/walk.ts';
import { generateProgram } from '../generator/program.ts';
import { diagnosticOf, fixtures, parse } from './support.ts';

const expression = (text, mode?) => parseExpression(typedText(text), mode);

/** The expression with every operation in parentheses. */
function grouped(node) {
  if (node.kind === 'binary') return `(${grouped(node.left)} ${node.operator} ${grouped(node.right)})`;
  return node.kind === 'unary' ? `(${node.operator} ${grouped(node.operand)})` : printExpression(node);
}

/** A tree without its places. */
function shape(tree) {
  return JSON.stringify(tree, (_, value) => (value?.file ? undefined : typeof value === 'bigint' ? `${value}` : value));
}

describe('expressions', () => {
  test.each([
    ['a + b * c - d', '((a + (b * c)) - d)'],
    ['a < b and c', '(a < (b and c))'],
    ['not a in s', '((not a) in s)'],
    ['-a mod b', '((- a) mod b)'],
    ['-2 ** 2 * 3', '((- (2 ** 2)) * 3)'],
    ['a << 1 xor b', '((a shl 1) xor b)'],
    ['@p^.x(.1.)', '(@ p^.x[1])'],
    ['unit + try', '(unit + try)'],
    ['ok and exists i in 1..n - 1: a[i] > 0', '(ok and exists i in 1..n - 1: a[i] > 0)'],
  ])('%s', (text, expected) => expect(grouped(expression(text))).toBe(expected));

  test('an ISO minus covers the whole term', () =>
    expect(grouped(expression('-a mod b', 'iso'))).toBe('(- (a mod b))'));

  test.each([
    ['$FFFFFFFF', { kind: 'integer', value: 4294967295n }],
    ['$FFFFFFFFFFFFFFFF', { kind: 'integer', value: -1n }],
    ['18446744073709551615', { kind: 'integer', value: 2n ** 64n - 1n }],
    ['18446744073709551616', { kind: 'real' }],
    ['%101', { value: 5n }],
    ['&17', { value: 15n }],
    ['1.e2', { kind: 'real', text: '1.e2' }],
    ['12.ToString', { kind: 'field', base: { value: 12n } }],
    ["'it''s'#$41^M", { value: "it'sA\r" }],
    ["'a'#8364", { value: 'a€' }],
    ['^a', { value: '\x01' }],
    ['^[', { value: '\x1b' }],
    ['&Total', { key: 'total' }],
  ])('%s', (text, expected) => expect(expression(text)).toMatchObject(expected));

  test('a literal reads back as its bytes', () => {
    const bytes = fc.string({ unit: fc.nat(127).map((code) => String.fromCharCode(code)) });
    const readsBack = (value) => expression(stringLiteral(value)).value === value;
    fc.assert(fc.property(bytes, readsBack), { seed: 1 });
  });

  test('a long string is printed as a sum of literals that fpc takes', () => {
    expect(stringLiteral(`\n${'a'.repeat(255)}`)).toBe(`#10'${'a'.repeat(254)}' + 'a'`);
  });

  test('printing adds the parentheses that a built tree needs', () => {
    const built = { ...expression('x * y'), left: expression('a + b'), right: expression('c div d') };
    expect(printExpression(built)).toBe('(a + b) * (c div d)');
  });
});

describe('predicates', () => {
  const predicate = (text) => parsePredicate(typedText(text), (key) => key === 'gcd');

  test.each([
    ['zenka n < m after 26', { kind: 'zenka', place: { when: 'after', line: 26, file: undefined } }],
    ['ASSERT at > 0 at my dir/é-1.pas:7', { place: { when: 'at', file: 'my dir/é-1.pas', line: 7 } }],
    ['zenka at = after', { condition: { operator: '=' }, place: undefined }],
    ["zenka s = 'x at 3'", { place: undefined }],
    ['zenka forall i in 1..at:a[i] > 0 at 9', { place: { line: 9, file: undefined } }],
    ['loop a[i] from 1 by -2 to n at 5', { progression: 'by', to: { key: 'n' }, place: { line: 5 } }],
    ['loop next from 1 next 2 * next', { progression: 'next', step: { operator: '*' }, to: undefined }],
    ['always x > 0 in Gcd', { condition: { operator: '>' }, routine: { key: 'gcd' } }],
    ['always x in digits', { condition: { operator: 'in' }, routine: undefined }],
  ])('%s', (text, expected) => expect(predicate(text)).toMatchObject(expected));

  test.each([
    ['x > 0 at 3', /starts with 'zenka'/],
    ['zenka x > at 3', /expected an expression/],
    ['zenka x > 0 at', /line number/],
    ['zenka x > 0 at five', /line number/],
    ['loop i from 1 at 3', /'by' or 'next'/],
    ['always x > 0 at 3', /use 'zenka'/],
  ])('refuses %s', (text, message) => expect(diagnosticOf(() => predicate(text)).message).toMatch(message));
});

describe('whole files', () => {
  const generated = Array.from({ length: 30 }, (_, seed) => [`generated ${seed}`, generateProgram(seed).source]);

  test.each([...fixtures, ...generated])('%s: printing then parsing gives the same tree', (_, text) => {
    const { tree, mode } = parse(text);
    expect(shape(parse(`{$mode ${mode}}${printFile(tree)}`).tree)).toBe(shape(tree));
  });

  test.each(fixtures)('%s: children lie in order inside their parent', (_, text) => {
    walk(parse(text).tree, (node) => {
      const edges = [node.span.start, ...childrenOf(node).flatMap(({ span }) => [span.start, span.end]), node.span.end];
      if (node.kind !== 'parameter-group') expect(edges).toEqual(edges.toSorted((a, b) => a - b));
    });
  });

  test("a declaration's span has its semicolon, and a statement's does not", () => {
    const { block } = parse('var a, b: byte; { c }\nbegin a := (b); end.').tree;
    const [statement] = block.body.statements;
    const texts = [block.declarations[0].items[0], statement, statement.value].map(({ span }) => textOf(span));
    expect(texts).toEqual(['a, b: byte;', 'a := (b)', '(b)']);
  });

  test('a damaged file gives a tree or a diagnostic', () => {
    const scraps = fc.constantFrom(...`; ( ) [ ' { (* end begin . ^ # {$if {$else} {$i é : ,`.split(' '), '');
    const damage = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(12), fc.nat()), scraps), { minLength: 1, maxLength: 3 });
    const survives = ([, original], edits) => {
      let text = original;
      for (const [place, length, scrap] of edits) {
        const at = place % (text.length + 1);
        text = text.slice(0, at) + scrap + text.slice(at + length);
      }
      const diagnostic = diagnosticOf(() => parse(text));
      if (diagnostic) expect(formatDiagnostic(diagnostic)).toMatch(/^main\.pas:\d+:\d+: \S.*\n.*\n *\^$/);
    };
    fc.assert(fc.property(fc.constantFrom(...fixtures), damage, survives), { seed: 1, numRuns: 2000 });
  });
});
