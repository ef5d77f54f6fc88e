import { describe, expect, test } from 'vitest';
import { findRefusals } from '../../src/diagnosis/refusals/refusals.ts';
import { lower } from '../../src/language/flow/lower.ts';
import { compile } from '../support/compile.ts';
import { hasFpc, runWithFpc } from '../support/fpc.ts';

const messages = (source, mode) => findRefusals(lower(compile(source, { mode }))).map(({ message }) => message);

// A source, a mode that refuses it, what pdbg says there, and a mode that accepts it, if one does.
describe.each([
  ['var i: integer; begin for i := 1 to 100000 do end.', 'fpc', /100000 is outside integer/, 'objfpc'],
  ['function f: integer; begin result := 1 end; begin end.', 'fpc', /no 'result'/, 'objfpc'],
  ['begin try finally end end.', 'fpc', /no 'try'/, 'delphi'],
  ['var i: integer; begin for i := 1 to 3 do inc(i) end.', 'fpc', /counter/, 'tp'],
  ['var r: record i: byte end; begin for r.i := 1 to 3 do end.', 'fpc', /counter must be/, 'tp'],
  ['var class: integer; begin end.', 'objfpc', /reserved/, 'fpc'],
  ['program p; var p: integer; begin end.', 'fpc', /name of the program/, 'delphi'],
  ['function f: byte; var f: byte; begin end; begin end.', 'fpc', /function's result/, 'tp'],
  ['procedure p(x: byte); forward; procedure p; begin end; begin end.', 'fpc', /whole heading/, 'tp'],
  ['procedure p(x: byte); begin end; procedure p(x: real); begin end; begin end.', 'delphi', /overload/, 'fpc'],
  ['procedure p; begin end; var v: procedure; begin v := p end.', 'objfpc', /@p/, 'delphi'],
  ['type r = record x: byte end; var p: ^r; begin new(p); p.x := 1 end.', 'objfpc', /p\^\.x/, 'delphi'],
  ['label 1; procedure p; begin goto 1 end; begin p; 1: end.', 'fpc', /goto/, 'iso'],
  ['var s: string[5]; procedure p(var x: string); begin end; begin p(s) end.', 'tp', /very type/, 'fpc'],
  ['{$J-} const c: integer = 1; begin c := 2 end.', 'fpc', /constant/],
  ['{$R+} var i: byte; begin i := 300 end.', 'fpc', /outside byte/],
  ['var i: longint; begin i := i div 0 end.', 'fpc', /constant 0/],
  ["var c: char; begin write(c in ['a'..'z', 'e']) end.", 'fpc', /already has 'e'/],
  ['procedure p(x: string[5]); begin end; begin end.', 'fpc', /new type/],
  ['type r = record a, b: byte end; const c: r = (b: 1; a: 2); begin end.', 'fpc', /order/],
  [
    'procedure p(x: word; y: byte); begin end; procedure p(x: byte; y: word); begin end; var b: byte; begin p(b, b) end.',
    'fpc',
    /as well/,
  ],
])('%s', (source, mode, message, accepting) => {
  test(`is refused in mode ${mode}`, () => {
    expect(messages(source, mode)).toEqual([expect.stringMatching(message)]);
    if (accepting) expect(messages(source, accepting)).toEqual([]);
  });

  test.runIf(hasFpc)('as by fpc', () => {
    expect(() => runWithFpc(source, { mode })).toThrow(/fpc refuses/);
    if (accepting) expect(runWithFpc(source, { mode: accepting }).exitCode).toBe(0);
  });
});
