// The compiled tier does exactly what the walker does.
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Processor } from '../../src/runtime/processor.ts';
import { programs } from '../generator/program.ts';
import { assertEnginesAgree } from '../support/engines.ts';
import { run, start } from '../support/run.ts';

test('generated programs are in the same state in both engines, wherever they stop', () => {
  const property = fc.property(programs({ faults: true }), ({ source, input, seed }) => {
    assertEnginesAgree(source, seed, { input });
  });
  fc.assert(property, { seed: 4, numRuns: 100 });
});

test.each(
  ['./programs/', '../language/programs/'].flatMap((folder) =>
    readdirSync(new URL(folder, import.meta.url)).flatMap((name) => (name.endsWith('.pas') ? [folder + name] : [])),
  ),
)('%s is in the same state in both engines', (path) => {
  const source = readFileSync(new URL(path, import.meta.url), 'latin1');
  const { execution } = assertEnginesAgree(source, path.length);
  expect(execution.run({}).reason).toBe('end');
});

test.each(['library', 'references', 'files', 'characters', 'rows'])('%s.pas stays in compiled code', (name) => {
  const source = readFileSync(new URL(`./programs/${name}.pas`, import.meta.url), 'latin1');
  const { execution } = start(source, { engine: 'eager' });
  execution.run({});
  // A node that is walked takes an effort of 1, and a compiled one 1/32.
  expect(execution.effort / execution.time).toBeLessThan(0.1);
});

test('a small routine that only compiled code calls is compiled too', () => {
  const source = `var i, n: longint; procedure late; begin inc(n) end;
    begin for i := 1 to 1000000 do if i > 100000 then late end.`;
  const { execution } = start(source);
  execution.run({});
  expect(execution.effort / execution.time).toBeLessThan(0.1);
});

test.each(['tree', 'eager'] as const)(
  'a large frame is zero and unassigned at every call, in the engine %s',
  (engine) => {
    const source = `var i, stale: longint;
    procedure p(n: longint); var row: array[0..19999] of longint; k: longint;
    begin
      if n = 99 then for k := 0 to 19999 do stale := stale + row[k];
      row[n * 1021 mod 20000] := 1; row[19999] := 1; if n = 50 then fillchar(row, sizeof(row), 1)
    end;
    begin for i := 0 to 99 do p(i); write(stale) end.`;
    expect(run(source, { engine })).toMatchObject({ output: '0', notices: [{ kind: 'unassigned', line: 4 }] });
  },
);

test('calls with a large frame, and copies of a large array, stay in compiled code', () => {
  const source = `type Big = array[0..1999] of longint; var i: longint; a: Big;
    function next(given: Big): Big; var spare: array[0..99999] of longint; k: longint;
    begin for k := 0 to 999 do spare[k and 7] := k; given[0] := spare[0]; next := given end;
    begin for i := 1 to 100 do a := next(a) end.`;
  const { execution } = start(source, { engine: 'eager' });
  const walks = vi.spyOn(Processor.prototype, 'complete');
  execution.run({});
  expect(walks.mock.calls.length).toBeLessThan(100);
  walks.mockRestore();
});

test.each(['tree', 'eager'] as const)(
  'CompareByte gives a difference, and CompareWord a sign, in the engine %s',
  (engine) => {
    const source = 'var a, b: word; begin a := 5; b := 90; write(comparebyte(a, b, 2), compareword(a, b, 1)) end.';
    expect(run(source, { engine }).output).toBe('-85-1');
  },
);

test('a long string grows at its front as a short one does', () => {
  const source = `var s, kept: ansistring; i: longint;
    begin for i := 1 to 3000 do begin s := chr(48 + i mod 10) + '-' + s; if i = 2500 then kept := s end; write(s, kept) end.`;
  const upTo = (last: number) => Array.from({ length: last }, (_, index) => `${(last - index) % 10}-`).join('');
  expect(assertEnginesAgree(source, 1).io.output.text()).toBe(upTo(3000) + upTo(2500));
});

const DEEP_RECURSIONS = {
  'a result': 'function f(n: longint): int64; begin if n = 0 then f := 0 else f := f(n - 1) + n end;',
  'two calls': `function f(n: longint): int64; var half: longint;
    begin half := n div 2; if n < 2 then f := n else if odd(n) then f := f(n - 1) + half else f := f(1) + f(n - 1) + f(0) end;`,
  'a procedure': `procedure p(n: longint); var mark: longint; begin if n > 0 then p(n - 1); mark := n; total := total + mark end;
    function f(n: longint): int64; begin p(n); f := total end;`,
  'another routine between': `function f(n: longint): int64; function g: int64; begin g := f(n - 1) end;
    begin if n = 0 then f := 0 else if n mod 50 = 0 then f := g + 1 else f := f(n - 1) + 2 end;`,
  'two routines in turn': `function f(n: longint): int64; procedure p; begin total := f(n - 1) + n end;
    begin if n > 0 then p; f := total end;`,
  'a large frame between': `function f(n: longint): int64; function g: int64; var row: array[0..2000] of longint; k: longint;
      begin k := n; row[k mod 2000] := k; g := f(n - 1) + row[k mod 2000] + k end;
    begin if n = 0 then f := 0 else if n mod 500 = 0 then f := g else f := f(n - 1) + 2 end;`,
  'temporary arrays': `function g(n: longint; row: array of longint): int64;
    begin if n = 0 then g := 0 else g := g(n - 1, row) + row[1] end;
    function f(n: longint): int64; begin f := g(n, [1, 2]) end;`,
  'strings as results': `function g(n: longint): ansistring; begin if n = 0 then g := 'ab' else g := copy(g(n - 1) + 'c', 2, 9) end;
    function f(n: longint): int64; begin f := length(g(n)) end;`,
  'a second descent':
    'function f(n: longint): int64; begin f := 1; if n > 0 then f := f(n - 1) + 1; if n = 3000 then f := f(2500) end;',
};
const recursing = (routines: string) => `var total: int64; ${routines} begin writeln(f(6000)); writeln(f(4000)) end.`;

test.each(Object.entries(DEEP_RECURSIONS))('a deep recursion with %s returns alike in both engines', (_, routines) => {
  for (let seed = 0; seed < 8; seed++) assertEnginesAgree(recursing(routines), seed);
});

test.each(['a result', 'two routines in turn'] as const)(
  'a deep recursion with %s returns in compiled code',
  (name) => {
    const { execution } = start(recursing(DEEP_RECURSIONS[name]), { engine: 'eager' });
    execution.run({});
    expect(execution.effort / execution.time).toBeLessThan(0.2);
  },
);

const TYPES = ['shortint', 'byte', 'smallint', 'word', 'longint', 'longword', 'int64', 'qword'];
const EDGES = [0, 1, 2, 7, 8, 15, 16, 30, 31, 32, 52, 53, 62, 63].flatMap((bits) =>
  [-1n, 0n, 1n].flatMap((near) => [2n ** BigInt(bits) + near, near - 2n ** BigInt(bits)]),
);
const OPERATORS = ['+', '-', '*', 'div', 'mod', 'and', 'or', 'xor', 'shl', 'shr'];

const { expression } = fc.letrec((tie) => ({
  leaf: fc.constantFrom('a', 'b', 'c', 'row[i]', 'row[i + 1]', 'p^', 'r.f', '1', '3', '31', '1000000007', '4294967295'),
  expression: fc.oneof(
    { maxDepth: 3 },
    tie('leaf'),
    fc
      .tuple(tie('expression'), fc.constantFrom(...OPERATORS), tie('expression'))
      .map((parts) => `(${parts.join(' ')})`),
    fc
      .tuple(tie('leaf'), tie('leaf'), tie('leaf'), tie('leaf'))
      .map(([a, b, c, m]) => `((${a} * ${b} + ${c}) mod ${m})`),
    fc
      .tuple(fc.constantFrom('-', 'not ', 'abs', 'sqr', ...TYPES), fc.constantFrom('a', 'b', 'a + 1', 'b - c', 'p^'))
      .map(([name, operand]) => `(${name}(${operand}))`),
  ),
}));

test('integers of every width agree at the edges of their ranges', () => {
  const types = fc.array(fc.constantFrom(...TYPES), { minLength: 5, maxLength: 5 });
  const values = fc.array(fc.constantFrom(...EDGES), { minLength: 36, maxLength: 36 });
  const expressions = fc.array(expression, { minLength: 8, maxLength: 8 });
  const property = fc.property(types, values, expressions, ([ta, tb, tc, element, target], edges, all) => {
    const statements = all.map(
      (value) => `try t := ${value}; u[i] := ${value}; if ${value} < b then write('<'); write(t, u[i], same(${value}))
        except on e: exception do write(e.classname) end;`,
    );
    const source = `{$mode objfpc} uses sysutils;
      const edges: array[0..35] of int64 = (${edges.map((edge) => BigInt.asIntN(64, edge))});
      function same(x: ${target}): ${target}; begin same := x end;
      var a: ${ta}; b: ${tb}; c: ${tc}; t: ${target}; u: array[1..2] of ${target}; i, k: longint;
        row: array[1..2] of ${element}; p: ^${element}; r: packed record pad: byte; f: ${element} end;
      begin
        p := @row[2]; i := 1;
        for k := 0 to 30 do begin
          a := edges[k]; b := edges[k + 1]; c := edges[k + 2]; row[1] := edges[k + 3]; row[2] := edges[k + 4];
          r.f := edges[k + 5];
          ${statements.join('\n')}
        end
      end.`;
    const [compiled, walked] = [run(source, { engine: 'eager' }), run(source, { engine: 'tree' })];
    expect([compiled.output, compiled.notices, compiled.exitCode]).toEqual([walked.output, walked.notices, 0]);
  });
  fc.assert(property, { seed: 6, numRuns: 40 });
});

test('compiled code leaves the bytes beside a narrow variable as they are', () => {
  const source = `var small: byte; i: longint; p: ^longint;
    begin p := @small; p^ := $01020304; for i := 1 to 20 do small := i; writeln(p^) end.`;
  expect(run(source, { engine: 'eager' }).output).toBe(`${0x01020314}\n`);
});

test('numbers are read and written alike by both engines, whatever the input holds', () => {
  const words = [
    '7',
    '-7',
    '+7',
    '-0',
    '007',
    '$1f',
    '4294967296',
    '9223372036854775807',
    '1x',
    '-',
    '',
    '0',
    '-0.0',
    '2.',
    '.5',
    '-12.625',
    '0.1',
    '1e3',
    '1.2.3',
    '123456.7890123456',
  ];
  const gaps = [' ', '\t', '\n', '\r\n', '\r', ' \n\n', '\f', '\x1a'];
  const pieces = fc.array(fc.tuple(fc.constantFrom(...words), fc.constantFrom(...gaps)), { maxLength: 14 });
  const property = fc.property(pieces, fc.constantFrom('int64', 'qword', 'byte', 'double', 'extended'), (all, type) => {
    const source = `{$mode objfpc} uses sysutils; var n: ${type}; i: integer;
      procedure pass(var f, g: text);
      begin try read(f, n); write(g, n, ' '); readln(f, n); writeln(g, 'and ', n, n:3, n > 0, n < 0:6)
        except on e: exception do writeln(e.message) end end;
      begin for i := 1 to 6 do pass(input, output); pass(output, input); close(input); pass(input, output) end.`;
    const input = all.flat().join('');
    const [compiled, walked] = (['eager', 'tree'] as const).map((engine) => run(source, { input, engine }));
    expect([compiled.output, compiled.notices, compiled.exitCode]).toEqual([walked.output, walked.notices, 0]);
  });
  fc.assert(property, { seed: 7, numRuns: 100 });
});

test('characters, lines and their ends are read alike by both engines', () => {
  const input = fc.array(fc.constantFrom('a', '12', 'long words', ' ', '\t', '\n', '\r\n', '\r', '\x1a', '\0'), {
    minLength: 20,
    maxLength: 60,
  });
  const reads = [
    'read(c); write(c:2)',
    'read(s); write(s:4)',
    'readln(s); writeln(s)',
    'readln',
    'write(ord(eoln), ord(eof):2)',
  ];
  const seeks = ['write(ord(seekeof))', 'write(ord(seekeoln))', 'read(l); write(l)'];
  const statements = fc.array(fc.constantFrom(...reads, ...seeks), { minLength: 3, maxLength: 6 });
  const property = fc.property(input, statements, fc.boolean(), (pieces, all, isIso) => {
    const used = isIso ? all.filter((text) => !/seek|\([sl]\)/.test(text)) : all;
    const strings = isIso ? '' : 's: string[3]; l: ansistring;';
    const source = `program p(input, output); var c: char; i: integer; ${strings} begin for i := 1 to 12 do begin ${used.join(';')} end end.`;
    assertEnginesAgree(source, pieces.length, { input: pieces.join(''), mode: isIso ? 'iso' : 'fpc' });
  });
  fc.assert(property, { seed: 8, numRuns: 80 });
});

test('a call through a variable is not misled by other routines whose parameters look alike', () => {
  const source = `{$mode objfpc}{$H+} type first = record s: string; n: int64 end; second = record n: int64; s: string end;
    procedure decoy(constref n: longint; r: first); begin end;
    procedure meant(const n: longint; r: second); begin write(n, r.s) end;
    var p: procedure(const n: longint; r: second); r: second; i: longint; other: first;
    begin decoy(i, other); p := @meant; r.s := 'a'; for i := 1 to 3 do begin r.s := r.s + 'b'; p(i, r) end end.`;
  expect(assertEnginesAgree(source, 1).io.output.text()).toBe('1ab2abb3abbb');
});

test('a compiled read still stops for an error that ioresult has not taken', () => {
  const source = `var f: text; n: longint; begin assign(f, 'none'); {$I-} reset(f); {$I+} read(n); write(n) end.`;
  expect(run(source, { input: '5', engine: 'eager' })).toMatchObject({ output: '', exitCode: 2 });
});
