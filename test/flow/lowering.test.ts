// Each program states what it prints, and Free Pascal is asked too.
import { describe, expect, test } from 'vitest';
import { textOf } from '../../src/base/source.ts';
import { lower } from '../../src/language/flow/lower.ts';
import { start } from '../slice/promise.ts';
import { subjectOf } from '../slice/subject.ts';
import { compile } from '../support/compile.ts';
import { hasFpc, runWithFpc } from '../support/fpc.ts';

const DECLARATIONS = `{$mode objfpc} uses sysutils;
  var g, i: longint; small: smallint; b: byte; c: char; s: string; a: array[0..9] of longint; d: array of longint;
    long: ansistring; row: TBoundArray;
  function h(n: longint): longint; begin write(n); h := n end;
  function hs(n: longint): string; begin write(n); hs := 'a' end;
  function bump: longint; begin g := g + 10; small := small + 10; i := i + 1; bump := 1 end;
  procedure p(x, y: longint); begin write(' ', x, ' ', y) end;
  procedure fresh(out t: ansistring; out row: TBoundArray); begin write(length(t), length(row)) end;
  procedure reset; begin writeln; g := 1; small := 1; i := 1 end;`;

function run(source: string) {
  const { io, execution } = start(subjectOf(source));
  execution.run({});
  return { output: io.output.text(), steps: execution.step };
}

const PRINTS: [string, string, string][] = [
  ['arguments go from right to left', 'p(h(1), h(2))', '21 1 2'],
  ['operands go from left to right', 'g := h(1) + h(2) * h(3)', '123'],
  ['a target goes before its value', 'a[h(1)] := h(2)', '12'],
  ['an index with no call is read last', 'a[i] := bump + 6; write(a[2])', '7'],
  ['inc takes its amount first, and finds its target once', 'inc(a[h(1)], h(2))', '21'],
  ['a variable that is used as it lies is read after a call', 'g := g + bump; write(g)', '12'],
  ['one that is widened is read before', 'write(g + bump); small := small + bump; write(small)', '212'],
  ['a computed operand goes before', 'g := g * 2 + bump; write(g)', '3'],
  ['an argument is read after the calls of the others', 'p(bump, g + 1)', ' 1 12'],
  ['an out argument is emptied', "long := 'abc'; setlength(row, 2); fresh(long, row)", '00'],
  ['two strings go from right to left', 's := hs(1) + hs(2); if hs(3) = hs(4) then', '2143'],
  ['three go from left to right', 's := hs(1) + hs(2) + hs(3)', '123'],
  ['a width follows its value', 'write(h(1):h(2))', '12 1'],
  [
    'a short circuit skips its calls',
    'if not ((h(0) > 0) and (h(1) > 0)) then write((h(2) > 0) or (h(3) > 0))',
    '02TRUE',
  ],
  ['for takes its limit once, and ends at it', 'i := 3; for i := 1 to i + 1 do write(i); write(i)', '12344'],
  ['an empty for leaves its counter alone', 'i := 9; for i := h(3) to h(2) do; write(i)', '329'],
  ['for reaches the end of its type', 'for b := 254 to 255 do write(b); for b := 1 downto 0 do write(b)', '25425510'],
  ['for-in sees changes to an array', 'd := [1, 2, 3]; for g in d do begin d[2] := 9; write(g) end', '129'],
  ['but not to a string', "s := 'abc'; for c in s do begin s[3] := 'z'; write(c) end", 'abc'],
  ['for-in goes through the members of a set', 'for b in [0, 3, 255] do write(b)', '03255'],
  [
    'break and continue run each finally on their way',
    'for i := 1 to 3 do try try if i = 1 then continue; break finally write(i) end finally write(0) end',
    '1020',
  ],
  [
    'an exception goes to the first handler that fits, after the finally',
    "try try g := g div (g - 1) finally write('f') end " +
      'except on EConvertError do write(1); on EIntError do write(2); on Exception do write(3) end',
    'f2',
  ],
  [
    'what no handler takes goes outward',
    "try try raise Exception.Create('') except on EConvertError do write(1) end except write(2) end",
    '2',
  ],
];

describe('order and loops', () => {
  test.each(PRINTS)('%s', (_, statements, output) => {
    expect(run(`${DECLARATIONS} begin reset; ${statements} end.`).output).toBe(`\n${output}`);
  });

  test.skipIf(!hasFpc)('Free Pascal prints the same', () => {
    const source = `${DECLARATIONS} begin ${PRINTS.map(([, statements]) => `reset; ${statements};`).join('\n')} end.`;
    expect(runWithFpc(source).stdout).toBe(PRINTS.map(([, , output]) => `\n${output}`).join(''));
  });
});

test.each([
  ['for i := 1 to 3 do', 4],
  ['for i := 1 to 0 do n := 1', 1],
  ['for i in [2, 5, 255] do', 4],
  ["for c in 'ab' do n := 1", 5],
  ['while n < 2 do n := n + 1', 5],
  ['repeat until true', 1],
  ['writeln(1, 2, 3)', 1],
  ['n := f + f', 3],
  ['if (f > 0) and (f > 0) then', 3],
  ['with r[n] do begin ; end', 0],
])('%s takes %i steps', (statement, steps) => {
  const declarations = `var i, n: byte; c: char; r: array[0..1] of record x: byte end;
    function f: byte; begin f := 1 end;`;
  expect(run(`${declarations} begin ${statement} end.`).steps).toBe(steps);
});

test('the site of a structured statement is its heading', () => {
  const source =
    'var i: byte; begin if (i > 0) { why } then repeat case i of 1: end until i = 0; for i := 1 to 2 do end.';
  const headings = lower(compile(source)).sites.map(({ span }) => textOf(span));
  expect(headings).toEqual(['if (i > 0) { why } then', 'until i = 0', 'case i of', 'for i := 1 to 2 do']);
});
