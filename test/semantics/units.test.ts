import { expect, test } from 'vitest';
import { mistakesOf } from '../support/compile.ts';
import { run } from '../support/run.ts';

function unit(name: string, { above = '', below = '' } = {}) {
  const code = `initialization write('${name}') finalization write('/${name}'); flush(output) end.`;
  return { [`${name}.pas`]: `unit ${name}; interface ${above} implementation ${below} ${code}` };
}

test('a unit starts after those that it uses, and ends before them', () => {
  const files = { ...unit('a', { above: 'uses b, c;' }), ...unit('b', { below: 'uses c;' }), ...unit('c') };
  expect(run("uses a; begin write('!') end.", { files }).output).toBe('cba!/a/b/c');
});

test('implementations may use each other, and interfaces may not', () => {
  const files = {
    ...unit('a', { above: 'const one = 1; procedure p;', below: 'uses b; procedure p; begin write(two) end;' }),
    ...unit('b', { above: 'uses a; const two = one + 1;' }),
  };
  expect(run('uses a; begin p end.', { files }).output).toBe('ba2/a/b');
  const circle = { ...unit('a', { above: 'uses b;' }), ...unit('b', { above: 'uses a;' }) };
  expect(mistakesOf('uses a; begin end.', { files: circle })[0].message).toContain('depends on itself');
});

test('an implementation in such a circle may ask whether a name of system is declared', () => {
  const files = {
    ...unit('a', { below: 'uses b; {$if not declared(QWord)} wrong {$endif}' }),
    ...unit('b', { above: 'uses a;' }),
  };
  expect(mistakesOf('uses a; begin end.', { files })).toEqual([]);
});

test('the last unit wins a name, a qualifier reaches the others, and an implementation is private', () => {
  const files = {
    ...unit('a', { above: 'const n = 1;', below: 'const own = 3;' }),
    ...unit('b', { above: 'const n = 2;' }),
  };
  expect(run('uses a, b; begin write(n, a.n) end.', { files }).output).toBe('ab21/b/a');
  expect(mistakesOf('uses a; begin write(own) end.', { files })[0].message).toContain("'own' is not declared");
});

test("a program's own unit replaces a standard one, but a program of that name does not", () => {
  const source = 'uses math; begin write(max(1, 2)) end.';
  const own = unit('math', { above: 'function max(a, b: byte): byte;', below: 'function max; begin max := 7 end;' });
  expect(run(source, { files: own }).output).toBe('math7/math');
  expect(run(source, { files: { 'math.pas': 'begin end.' } }).output).toBe('2');
});

test('a unit that pdbg lacks is harmless until it is needed', () => {
  expect(mistakesOf('uses classes, cthreads, windows, mine; begin end.')).toEqual([]);
  expect(mistakesOf('uses mine;\nbegin draw; paint end.')).toEqual([
    { line: 1, message: expect.stringContaining('no mine.pas') },
  ]);
  expect(mistakesOf('uses graph; begin end.')[0].message).toContain('no graphics');
});

test('a unit that brings sysutils turns faults into exceptions', () => {
  const divide = 'var n: integer; begin write(1 div n) end.';
  expect([run(divide).exitCode, run(`uses math; ${divide}`).exitCode]).toEqual([200, 217]);
});

test("a unit's dotted name is a qualifier, also where it starts as another unit's does", () => {
  const files = {
    'shop.pas': 'unit shop; interface const n = 1; implementation end.',
    'shop.till.pas': 'unit shop.till; interface const n = 2; type TCoin = byte; implementation end.',
  };
  const source = `uses shop, shop.till, System.SysUtils; var coin: shop.till.TCoin;
    begin coin := shop.till.n; write(shop.n, System.SysUtils.IntToStr(coin), System.Ord('a')) end.`;
  expect(run(source, { files }).output).toBe('1297');
});

test("before a dot, a unit's name is not hidden by the routine of that name which it exports", () => {
  const heading = 'function grep(n: byte): byte;';
  const files = unit('grep', { above: heading, below: `${heading} begin grep := n + 1 end;` });
  expect(run('uses grep; begin write(grep.grep(1)) end.', { files }).output).toBe('grep2/grep');
});

test("an operator's body may use the result's name from the interface", () => {
  const above = 'operator ** (a, b: char) joined: string;';
  const files = unit('a', { above, below: 'operator ** (a, b: char): string; begin joined := a + b end;' });
  expect(run("uses a; begin write('x' ** 'y') end.", { files }).output).toBe('axy/a');
});
