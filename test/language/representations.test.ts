// Wide text, bit-packed data and conformant arrays, in the engines, the analyses and the debugger.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { observed } from '../intervals/support.ts';
import { brokenPromise as brokenDynamicPromise } from '../slice/dynamic/promise.ts';
import { brokenPromise } from '../slice/promise.ts';
import { subjectOf } from '../slice/subject.ts';
import { behaviour, specialized } from '../specialize/support.ts';
import { mistakesOf } from '../support/compile.ts';
import { openDebugger } from '../support/debugger.ts';
import { assertEnginesAgree } from '../support/engines.ts';
import { run } from '../support/run.ts';

const CONFORMANT = `{$mode iso} program conformant(output);
type colour = (red, green, blue);
var v, w: array[3..6] of integer; m: array[1..2, -1..1] of integer; c: array[colour] of integer;
function sum(a: array[lo..hi: integer] of integer): integer;
var i, s: integer;
begin
  s := 0;
  for i := lo to hi do begin s := s + a[i] * i; a[i] := 0 end;
  sum := s
end;
procedure fill(var a, b: array[lo..hi: integer] of integer; k: integer);
var i: integer;
  procedure one; begin a[i] := i * k; b[i] := a[i] + 1 end;
begin
  for i := lo to hi do one;
  writeln(sum(a):4, sum(b):4, low(a):2, high(b):2, length(a):2) {#filled}
end;
procedure rows(var a: array[l1..h1: integer; l2..h2: integer] of integer);
var i, j: integer;
begin
  for i := l1 to h1 do begin
    for j := l2 to h2 do a[i, j] := 10 * i + j;
    writeln(sum(a[i]):4, a[i][h2]:4)
  end;
  writeln(a[h1, l2]:4) {#rows}
end;
procedure say(s: packed array[l..h: integer] of char);
begin writeln(s, l:2, h:2, s[l]) end;
procedure mark(var a: array[first..last: colour] of integer);
begin a[last] := ord(last) end;
procedure apply(function g(a: array[l..h: integer] of integer): integer);
begin writeln(g(v):4) end;
begin
  fill(v, w, 2); rows(m); say('hello'); mark(c);
  writeln(v[3]:4, m[2, -1]:4, c[blue]:4);
  apply(sum)
end.`;

const program = (name: string) => readFileSync(new URL(`programs/${name}.pas`, import.meta.url), 'latin1');

describe.each([
  ['wide strings', program('wide-strings').replace('3000', '200')],
  ['wide strings with cwstring', program('wide-locale')],
  ['bit-packing', program('bit-packing')],
  ['open strings', program('open-strings')],
  ['longbool and its kin', program('truth-values').replace("; false: writeln('false')", '')],
  ['currency', program('currency')],
  [
    'the bounds of an ISO loop',
    program('iso-bounds')
      .replaceAll("writeln('never')", 'count := 9')
      .replace('count := 3;', 'write(count); count := 3;'),
  ],
  ['conformant arrays', CONFORMANT],
])('%s', (_, source) => {
  test('both engines agree', () => assertEnginesAgree(source, 1));

  test('the slices of each output statement keep their promise', () => {
    const subject = subjectOf(source);
    const writes = subject.program.nodes.filter(
      (node) => node.kind === 'builtin' && node.call.builtin.effects.file === 'emit',
    );
    const sites = new Set(writes.map(({ site }) => site).filter((site) => site && !site.span.file.isLibrary));
    expect(sites.size).toBeGreaterThan(2);
    for (const site of sites) {
      expect([site.line, brokenPromise(subject, { site }) ?? brokenDynamicPromise(subject, { site })]).toEqual([
        site.line,
        undefined,
      ]);
    }
  });

  test('the intervals hold in the run', () => expect(observed(source).violations).toEqual([]));

  test('the residual prints the same', () => {
    const { original, residual } = specialized(source);
    expect(behaviour(residual.program, {})).toEqual(behaviour(original, {}));
  });
});

describe('conformant arrays', () => {
  test('take their bounds from the argument', () => {
    expect(run(CONFORMANT).output).toBe(' 172 190 3 6 4\n   2  11\n   2  21\n  19\nhello 1 5h\n   6  19   2\n 172\n');
  });

  test('are shown with their own indices', () => {
    const { run, value } = openDebugger(CONFORMANT);
    run('until #filled');
    expect(['a', 'a[3]', 'a[4..5]', 'hi'].map(value)).toEqual(['(6, 8, 10, 12)', '6', '(8, 10)', '6']);
    run('until #rows');
    expect(['a', 'a[2, -1]', 'a[2]'].map(value)).toEqual(['((9, 10, 11), (19, 20, 21))', '19', '(19, 20, 21)']);
  });

  test('have their indices proved safe by their bounds', () => {
    const verdicts = (source: string) =>
      observed(source)
        .analysis.checks.filter(({ kind }) => kind === 'index')
        .map(({ verdict }) => verdict);
    expect(new Set(verdicts(CONFORMANT.replace('a[i] := i * k; b[i] := a[i] + 1', '')))).toEqual(new Set(['safe']));
    expect(verdicts(CONFORMANT.replace('a[i] * i', 'a[i + 1]'))).toContain('maybe');
  });

  const SMALL = `var m: array[1..2, 1..2] of byte; v: array[1..300] of byte; r: array[1..2] of real;
    procedure p(var a, b: array[lo..hi: byte] of byte); begin end;
    procedure q(var a: array[l..h: byte] of array[first..last: byte] of byte); begin a[1, 3] := 0 end;`;

  test('check each index, and the type of their bounds', () => {
    expect(run(`${SMALL} begin q(m) end.`).failure?.message).toContain(
      "the index 3 is outside the array's bounds, 1..2",
    );
    expect(run(`${SMALL} begin p(v, v) end.`).failure?.message).toContain('300 is outside byte');
  });

  test.each([
    ['p(r, r)', 'must be of type array[lo..hi: byte] of byte'],
    ['p(v, m[1])', 'share their bounds'],
    ['q(m, 1, 2, 1, 2)', 'takes 1 argument'],
  ])('refuse %s', (call, message) => {
    expect(mistakesOf(`${SMALL} begin ${call} end.`)[0]?.message).toContain(message);
  });
});

describe('wide text', () => {
  const SOURCE = `{$mode objfpc} var w: unicodestring; c: widechar; row: array[1..2] of widechar; begin
    w := 'a'#$044F#10; c := w[2]; row := w;
    w[2] := #$0436; {#change}
    w := w + #$1F600 {#last}
  end.`;

  test('is shown as its characters, before and after going back', () => {
    const { run, value } = openDebugger(SOURCE);
    run('continue');
    expect(['w', 'c', 'row', 'length(w)', 'w[4]', 'w[2] = #1078'].map(value)).toEqual([
      "'aж'#10'😀'",
      "'я'",
      "'aя'",
      '5',
      '#55357',
      'TRUE',
    ]);
    run('break #change', 'reverse-continue');
    expect(value('w')).toBe("'aя'#10");
  });

  test('is read from a literal as UTF-8 only if the source says so', () => {
    const source = "var w: unicodestring; begin w := '\xd1\x8f'; write(length(w)) end.";
    expect([source, `{$codepage utf8}${source}`].map((text) => run(text).output)).toEqual(['2', '1']);
  });

  test('is read a whole character at a time with cwstring', () => {
    const source = 'uses cwstring; var a, b: widechar; begin read(a, b); write(ord(a), ord(b):3) end.';
    expect(run(source, { input: '\xd1\x8f!' }).output).toBe('1103 33');
  });

  test('has no letter case without cwstring', () => {
    expect(run("var w: unicodestring; begin w := 'a'; write(upcase(w)) end.").exitCode).toBe(234);
  });

  test.each([
    ['', 'w=ab', 'ab\n'],
    ['uses cwstring;', 'w=я!', '\xd1\x8f!\n'],
    ['', 'w=я!', '\xd1\x8f!\n'],
  ])('can be a fixed input: %s %s', (uses, fix, input) => {
    const source = `${uses} var w: unicodestring; begin readln(w); writeln(length(w), ord(w[1]), w) end.`;
    const { original, residual } = specialized(source, [fix]);
    expect(behaviour(residual.program, {})).toEqual(behaviour(original, { input }));
  });
});

describe('bit-packed data', () => {
  const TYPES = `type pair = bitpacked record a: -2..1; b: boolean; c: char end; flags = bitpacked array[1..3] of boolean;
    var p: pair; f: flags; i: byte;`;

  test('is shown by its declared parts', () => {
    const { run, value } = openDebugger(`${TYPES} begin p.a := -2; p.b := true; p.c := 'x'; f[3] := true end.`);
    run('continue');
    expect(['p', 'p.a', 'f', 'f[3]'].map(value)).toEqual([
      "(a: -2; b: TRUE; c: 'x')",
      '-2',
      '(FALSE, FALSE, TRUE)',
      'TRUE',
    ]);
  });

  test('is watched, explained and set by the part', () => {
    const { run, value } = openDebugger(`${TYPES} begin
      p.a := 1; {#first}
      for i := 1 to 3 do f[i] := odd(i);
      p.b := true; {#second}
    end.`);
    expect(run('break-change p.b', 'continue').at).toBe('second');
    expect(run('history f[2]').writes).toHaveLength(1);
    run('set p.a := -1');
    expect(value('p')).toBe('(a: -1; b: TRUE; c: #0)');
    expect(run('restart', 'continue', 'goto-why p.a').at).toBe('first');
  });

  test('checks an index', () => {
    expect(run(`${TYPES} begin i := 4; f[i] := true end.`).failure?.message).toContain('4 is outside 1..3');
  });

  test('has no address', () => {
    const [mistake] = mistakesOf(`${TYPES} procedure q(var x: boolean); begin end; begin q(p.b) end.`);
    expect(mistake.message).toContain('is bit-packed, so it has no address');
  });
});
