import { expect, test } from 'vitest';
import { hasFpc, runWithFpc } from '../support/fpc.ts';
import { emitted } from './fixture.ts';
import { start } from './promise.ts';
import { type Setting, subjectOf } from './subject.ts';

/** The emitted slice prints this, here and under Free Pascal. */
function expectPrints(source: string, output: string, setting: Setting & { occurrence?: number } = {}) {
  const text = emitted(source, setting);
  const { io, execution } = start(subjectOf(text, setting));
  expect(execution.run({ time: 100_000 }).reason).toBe('end');
  expect(io.output.text()).toBe(output);
  if (hasFpc) expect(runWithFpc(text, setting).stdout).toBe(output);
  return text;
}

test('layout and comments stay, and unused declarations go', () => {
  const source = `program sums;
label 1;
const limit = 3; other = 4;
type colour = (red, green); shade = 0..other;
var
  unused, total, i: integer; { counters }
  s: shade;

procedure never; forward;

procedure never;
begin
end;

begin
  total := ord(green);
  1: s := 2;
  for i := 1 to limit do
  begin
    unused := i;
    total := total + i // adds
  end;
  writeln(total) { at }
end.
`;
  expect(expectPrints(source, '7\n')).toBe(`program sums;
const limit = 3;
type colour = (red, green);
var
  total, i: integer; { counters }

begin
  total := ord(green);
  for i := 1 to limit do
  begin
    total := total + i // adds
  end;
  writeln(total) { at }
end.
`);
});

test('an else is not captured by an inner if that loses its own', () => {
  const branches = 'if a = 1 then if a = 2 then x := 1 else y := 2 else x := 3';
  const arms = 'case a of 1: if a = 2 then x := 1 else y := 2 else x := x + 4 end';
  expectPrints(`var a, x, y: byte; begin ${branches}; ${arms};\nwriteln(x) { at }\nend.`, '7\n');
});

test('an arm that does nothing still keeps its values from the else part', () => {
  expectPrints('var a, x, y: byte; begin case a of 0: y := 1; else x := 2 end;\nwriteln(x) { at }\nend.', '0\n');
});

test('the labels of a deleted statement stay', () => {
  const source = `label 1, 2; var x, y: byte;
    begin if x = 0 then goto 1; if x = 1 then goto 2; x := 5; while y = 9 do begin 1: y := 1; 2: y := 2 end;
    writeln(x) { at }
    end.`;
  expectPrints(source, '0\n');
});

test('a handler that does nothing still catches', () => {
  const source = `{$mode objfpc} uses sysutils; var x, d: byte;
    begin try x := 1 div d; x := 2 except on e: EConvertError do x := 3; on e: EDivByZero do writeln(e.Message) end;
    writeln(x) { at }
    end.`;
  expectPrints(source, '0\n');
});

test('a constant that a directive tests stays, and an include is written out', () => {
  const source = 'const size = 2; var x, y: byte; begin {$I part.inc}\n{$if size > 1} writeln(x) {$endif} { at }\nend.';
  expect(expectPrints(source, '1\n', { files: { 'part.inc': 'x := 1; y := 2;' } })).not.toMatch(/part\.inc|y :=/);
});

test("a unit's routine runs whole, so it gets all that it reads", () => {
  const unit = `unit tools; interface var q, r: byte; procedure divide(a, b: byte);
    implementation procedure divide(a, b: byte); begin q := a; r := a div b end; end.`;
  const source = 'uses tools; var d: byte; begin d := 2; divide(6, d);\nwriteln(q) { at }\nend.';
  expectPrints(source, '6\n', { files: { 'tools.pas': unit } });
});

test('a file that the criterion writes is closed', () => {
  expect(emitted("var f: text; begin assign(f, 'a'); rewrite(f);\nwriteln(f, 1); { at }\nclose(f) end.")).toMatch(
    /close/,
  );
});

test('the program can stop at an occurrence of the criterion', () => {
  const source = 'var i: byte; begin for i := 1 to 5 do if i > 1 then\nwrite(i) { at }\nend.';
  expectPrints(source, '23', { occurrence: 2 });
});

test.each(['while next < 9 do', 'while next < 9 do if n > 0 then continue', 'repeat until next > 9'])(
  'or before the third test of %s',
  (loop) => {
    const source = `var n: byte; function next: byte; begin n := n + 1; next := n end; begin\n${loop} { at }\nend.`;
    const text = emitted(source, { occurrence: 3 }).replace('next := n', 'write(n); $&');
    const { io, execution } = start(subjectOf(text));
    execution.run({});
    expect(io.output.text()).toBe('12');
  },
);
