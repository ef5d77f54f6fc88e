import { describe, expect, test } from 'vitest';
import { diagnosticOf, parse } from './support.ts';

/** `¦` marks where the caret belongs. */
function expectMistake(marked, message) {
  const diagnostic = diagnosticOf(() => parse(marked.replace('¦', '')));
  expect(diagnostic.message).toContain(message);
  expect(diagnostic.span.start).toBe(marked.indexOf('¦'));
}

test.each([
  ['begin if a then b¦; else c end.', "';' before 'else'"],
  ['begin if a then begin b end¦; else c end.', "';' before 'else'"],
  ['begin a := 1 ¦else c end.', "belongs to no 'if'"],
  ['begin a := 1¦\n b := 2 end.', "';' is missing after '1'"],
  ['begin writeln(a)¦\n if a then end.', "';' is missing"],
  ['var a: byte¦\nbegin end.', "';' is missing"],
  ['program p¦\nvar a: byte; begin end.', "';' is missing"],
  ['procedure p; begin end¦\nbegin end.', "';' is missing"],
  ['begin case a of 1: b¦\n 2: c end end.', "';' is missing"],
  ['begin a ¦= 1 end.', "written ':='"],
  ['begin for i ¦= 1 to 2 do end.', "written ':='"],
  ['begin a ¦: = 1 end.', 'no space'],
  ['begin if a ¦:= 1 then end.', "to compare, write '='"],
  ['begin if a ¦== 1 then end.', "single '='"],
  ['begin if a ¦!= 1 then end.', "'<>'"],
  ['begin i¦++ end.', 'inc('],
  ['const n ¦:= 1; begin end.', "with '='"],
  ['var n ¦= integer; begin end.', "follows ':'"],
  ['begin ¦{ note end.', 'comment is not closed'],
  ["begin writeln(¦'abc);\nend.", 'string is not closed'],
  ['begin writeln(¦"abc") end.', 'single quotes'],
  ['var ¦ñ: byte; begin end.', 'letters A to Z'],
  ['begin end¦', 'full stop'],
  ['begin end¦;', 'full stop'],
  ['begin a; ¦end; b; end.', 'one too many'],
  ['begin\nwhile a do begin b;\nend¦.', "'end' is missing: the 'begin' on line 1"],
  ['procedure p;\nbegin a;\n¦procedure q; begin end; begin end.', "the 'begin' on line 2"],
  ['procedure p; begin end¦.', 'closes a routine'],
  ['begin repeat a; ¦end.', "'until' is missing"],
  ['begin a := (1 + 2¦; end.', "')' is missing"],
  ['begin a := 1 + 2¦); end.', 'closes no bracket'],
  ['begin if a ¦b := 1 end.', "expected 'then'"],
  ['begin while a ¦then b end.', "expected 'do'"],
  ['begin writeln(a ¦b) end.', "expected ',' or ')'"],
  ['begin a := ¦; end.', 'expected an expression'],
  ['var a: ¦; begin end.', 'expected a type'],
  ['var a ¦b: byte; begin end.', "expected ',' or ':'"],
  ['var ¦end: byte; begin end.', 'reserved word'],
  ['var a: byte; ¦type: char; begin end.', 'reserved word'],
  ['var a: byte; ¦begin: char; begin end.', 'reserved word'],
  ['¦var begin end.', 'declares nothing'],
  ['var a: byte; ¦a := 1 end.', "'begin' is missing"],
  ['program p; ¦a: byte; begin end.', "'var' is missing"],
  ['begin ¦var a: byte; end.', 'declarations go before'],
  ['¦', 'no program'],
])('%s', expectMistake);

describe('what is not supported is named', () => {
  test.each([
    ['begin ¦asm mov ax, "a" end end.', 'assembler'],
    ['procedure p; ¦assembler; asm end; begin end.', 'assembler'],
    ["procedure p; cdecl; ¦external 'c'; begin end.", 'external'],
    ['begin mem[$B800¦:0] := 1 end.', 'DOS memory'],
    ['{ a { b } begin ¦asm end end.', 'assembler'],
    ['¦library l; begin end.', 'libraries'],
  ])('%s', expectMistake);
});

describe('limits', () => {
  const refusal = (body) => diagnosticOf(() => parse(`begin ${body} end.`))?.message;

  test.each([
    ['500 else-ifs', 'if a then b else '.repeat(500)],
    ['a sum of 1,000 terms', `a := 1${' + 1'.repeat(999)}`],
    ['200 parentheses', `a := ${'('.repeat(200)}1${')'.repeat(200)}`],
    ['1,000 blocks', 'begin '.repeat(1000) + 'end '.repeat(1000)],
  ])('accepts %s', (_, body) => expect(refusal(body)).toBeUndefined());

  test.each([
    ['parentheses', `a := ${'('.repeat(200000)}1${')'.repeat(200000)}`],
    ['blocks', 'begin '.repeat(100000)],
    ['signs', `a := ${'- '.repeat(100000)}1`],
    ['terms', `a := 1${' + 1'.repeat(5000)}`],
    ['terms from a short macro', `{$macro on}{$define m := 1${' + 1'.repeat(5000)}} a := m`],
    ['selectors', `a${'^'.repeat(5000)} := 1`],
  ])('refuses too many %s', (_, body) => expect(refusal(body)).toMatch(/nested too deeply.*limit is \d+/));
});
