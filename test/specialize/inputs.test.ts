// Which variables can be fixed, and to what.
import { expect, test } from 'vitest';
import { inputsOf } from '../../src/analysis/specialize/inputs.ts';
import { UsageError } from '../../src/base/errors.ts';
import { lower } from '../../src/language/flow/lower.ts';
import { compile } from '../support/compile.ts';
import { behaviour, specialized } from './support.ts';

const SOURCE = `type Colour = (red, green);
var n, unread, each, first, second, alone: integer; b: byte; r: real; c: char; s: string[5]; hue: Colour;
    at: array[1..2, 1..2] of integer; p: record x: integer end; more: boolean; late: integer;
procedure ask; var k: integer; begin readln(k); write(k) end;
procedure askAgain; var k, own: integer; begin readln(k, own); write(k, own) end;
procedure get(var v: integer); begin readln(v) end;
procedure getOne(var v: integer); begin readln(v) end;
begin
  readln(n, b, r); readln(c); readln(s); readln(hue); readln(at[1, 2], p.x);
  ask; askAgain; get(first); get(second); getOne(alone);
  while not eoln do read(each);
  more := not eof; if more then readln(late);
  writeln(n, b, r:0:2, c, s, hue, at[1, 2], p.x, first, second, alone, each, late, unread)
end.`;

test('the inputs are listed by the names that fix them', () => {
  const names = inputsOf(lower(compile(SOURCE))).map(({ name }) => name);
  expect(names.join(' ')).toBe('ask.k askAgain.k askAgain.own get.v alone n b r c s hue at[1,2] p.x');
});

test.each([
  ['integer', '-7', '-7'],
  ['integer', '$1F', '31'],
  ['int64', '-9223372036854775808', '-9223372036854775808'],
  ['qword', '18446744073709551615', '18446744073709551615'],
  ['real', '0.1', ' 1.0000000000000001E-001'],
  ['single', '5', ' 5.000000000E+00'],
  ['char', 'y', 'y'],
  ['char', "''''", "'"],
  ['char', '#65', 'A'],
  ['char', ' ', ' '],
  ['string', "it's = here", "it's = here"],
  ['string', "'it''s'", "it's"],
  ['string', '', ''],
  ['string', 'é', '\xc3\xa9'],
  ['(red, green)', 'Green', 'green'],
])('a variable of type %s is fixed to %s', (type, value, output) => {
  const { residual, text } = specialized(`var v: ${type}; begin readln(v); write(v) end.`, [`V=${value}`]);
  expect(text).not.toContain('read');
  expect(behaviour(residual.program, {})).toEqual({ output, exitCode: 0 });
});

test.each([
  ['ask.k=3', /procedure ask; begin write\(3\)/],
  ['own=4', /write\(k, 4\)/],
  ['AT[1][2]=5', /hue, 5, p\.x/],
  ['p.x=6', /at\[1, 2\], 6,/],
  ['alone=7', /second, 7,/],
  ['get.v=8', /p\.x, 8, 8,/],
])('%s is found', (fix, expected) => expect(specialized(SOURCE, [fix]).text).toMatch(expected));

test.each([
  ['n', /write NAME=VALUE/],
  ['hew=1', /reads no variable hew; it can fix hue,/],
  ['unread=1', /unread is never read/],
  ['k=1', /k can mean ask\.k, askAgain\.k/],
  ['n=abc', /abc: that is not an integer/],
  ['n=', /nothing: that is not an integer/],
  ['n=70000', /70000: it is outside \w+ \(-32768\.\.32767\)/],
  ['b=-1', /outside byte \(0\.\.255\)/],
  ['r=1e999', /not a number that a double can hold/],
  ['c=yes', /not one character/],
  ['s=toolong', /7 characters, and s holds 5/],
  ['hue=blue', /not one of red, green/],
  ['first=1', /main\.pas:6:.*reads other variables too, as get\.v/],
  ['each=1', /main\.pas:11:.*eof or eoln test on line 11/],
  ['late=1', /eof or eoln test on line 12/],
])('%s is refused', (fix, message) => {
  expect(() => specialized(SOURCE, [fix])).toThrow(UsageError);
  expect(() => specialized(SOURCE, [fix])).toThrow(message);
});

test('a variable is fixed once', () => expect(() => specialized(SOURCE, ['n=1', 'N=2'])).toThrow(/more than once/));

test.each([
  'repeat readln(v) until eof',
  'while true do begin if eof then break; get end',
  'while not ended do readln(v)',
  'while not seekeof do read(v)',
])('a read is controlled by the end of the input in: %s', (block) => {
  const routines = 'procedure get; begin readln(v) end; function ended: boolean; begin ended := eof end;';
  expect(() => specialized(`var v: integer; ${routines} begin ${block} end.`, ['v=1'])).toThrow(/eof or eoln/);
});

test('the end of another file does not control a read', () => {
  const source =
    "var f: text; v: integer; begin assign(f, 'a'); reset(f); while not eof(f) do begin readln(f); readln(v); write(v) end end.";
  expect(specialized(source, ['v=1']).text).toContain('write(1)');
});
