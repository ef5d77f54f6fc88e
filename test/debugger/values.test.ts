import { expect, test } from 'vitest';
import { openDebugger } from '../support/debugger.ts';
import { SQUARES, TRIANGLE } from './programs.ts';

const SHAPES = `type
  colour = (red, green, blue);
  link = ^cell;
  cell = record value: integer; next: link end;
  shape = record name: string[8]; case round: boolean of true: (radius: real); false: (w, h: byte) end;
var
  c: colour; s: shape; ring, gone: link; letters: set of char; grid: array[1..2, colour] of byte;
  word5: array[1..5] of char; d: array of longint; big: array[1..1000000] of longint;
  x: real; y: single; z: extended; line: ansistring; f: text; never: integer; action: procedure;
procedure greet; begin end;
procedure open(const items: array of longint);
begin
  never := never {#open}
end;
begin
  c := green; s.name := 'it''s'; s.round := false; s.w := 3; s.h := 4;
  new(ring); new(ring^.next); ring^.value := 1; ring^.next^.value := 2; ring^.next^.next := ring;
  new(gone); dispose(gone);
  letters := ['a'..'e', 'x', 'y', #9]; grid[2, blue] := 7; word5 := 'hello';
  setlength(d, 2); d[1] := -1; x := 0.1; y := 0.1; z := 1 / 3; line := 'a'#27'b';
  assign(f, 'out.txt'); rewrite(f); write(f, 'abc'); action := @greet;
  open(d) {#last}
end.`;

const shapes = openDebugger(SHAPES);
shapes.run('until #last');

test.each([
  ['c', 'green'],
  ['c = green', 'TRUE'],
  ['s', "(name: 'it''s'; round: FALSE; w: 3; h: 4)"],
  ['s.name[1]', "'i'"],
  ['ring^', '(value: 1; next: ^(value: 2; next: ^(value: 1; next: ^{cycle})))'],
  ['letters', "[#9, 'a'..'e', 'x', 'y']"],
  ['grid', '((0, 0, 0), (0, 0, 7))'],
  ['word5', "'hello'"],
  ['d', '(0, -1)'],
  ['x', '0.1'],
  ['y', '0.1'],
  ['x + x + x', '0.30000000000000004'],
  ['-x * 20', '-2.0'],
  ['double(1e300)', '1.0E300'],
  ['line', "'a'#27'b'"],
  ['line[3]', "'b'"],
  ["copy(line, 1, 1) + ''", "'a'"],
  ['f', "{file 'out.txt', open to write at byte 3}"],
  ['action', '@greet'],
  ['high(int64)', '9223372036854775807'],
])('%s is %s', (expression, value) => {
  expect(shapes.value(expression)).toBe(value);
});

test('a huge value is cut, and paged', () => {
  expect(shapes.value('big')).toMatch(/^\((0, ){1000,1400}…\)$/);
  const names = shapes.session.values.children('big', 999_998, 50).map(({ expression }) => expression);
  expect(names).toEqual(['big[999999]', 'big[1000000]']);
});

test('what was never assigned, or has been disposed of, says so', () => {
  expect(shapes.run('print never')).toMatchObject({ value: '0', unassigned: true });
  expect(shapes.run('print c').unassigned).toBeUndefined();
  expect(shapes.value('gone')).toMatch(/disposed/);
  expect(shapes.attempt('print gone^.value').error).toMatch(/disposed|freed/);
});

test('a list opens one cell at a time, and stops where it comes round', () => {
  const { values } = shapes.session;
  values.variables();
  const [, second] = values.children('ring', 0, 9);
  const [, back] = values.children(second.expression, 0, 9);
  expect(back).toMatchObject({ expression: 'ring^.next^.next', cycle: 'ring', childCount: 0 });
  expect(values.evaluate('grid')).toMatchObject({ matrix: true, childCount: 2 });
  expect(values.children('grid[2]', 2, 1)).toMatchObject([{ name: '[blue]', text: '7' }]);
});

test('an open array has the length of its argument', () => {
  const { run, value } = openDebugger(SHAPES);
  run('until #open');
  expect([value('items'), run('bt').text.split('\n')[0]]).toEqual(['(0, -1)', '#0 open((0, -1)) at main.pas:13']);
});

test('names are those of the selected frame, until the next move', () => {
  const { run, value, attempt } = openDebugger(TRIANGLE, { input: '2\n' });
  expect(run('until #base', 'bt').frames.map(({ routine, line }) => `${routine}:${line}`)).toEqual([
    'sum:7',
    'sum:9',
    'sum:9',
    'triangle:15',
  ]);
  run('up', 'up');
  expect(value('k')).toBe('2');
  run('frame 3');
  expect(attempt('print k').error).toMatch(/'k'/);
  expect(attempt('up').error).toMatch(/outermost/);
  expect(run('frame 2', 'set k := 10', 'finish', 'print total').value).toBe('11');
});

test('a watch is kept while its names are out of scope, but nonsense is refused', () => {
  const { run, session, attempt } = openDebugger(SQUARES);
  run('watch amount * 2');
  expect(session.stops.watches()).toMatchObject([{ problem: 'not in scope' }]);
  run('until #add');
  expect(session.stops.watches()).toMatchObject([{ value: { text: '2' } }]);
  expect(attempt('watch amuont').error).toMatch(/amount/);
});

test('what differs from the previous stop is marked', () => {
  const { run, session } = openDebugger(SQUARES);
  const changed = () => session.values.variables()[0].variables.flatMap((view) => (view.changed ? view.name : []));
  run('until #call');
  expect(changed()).toEqual([]);
  run('next');
  expect([changed(), changed()]).toEqual([['total'], ['total']]);
  run('next');
  expect(changed()).toEqual(['i']);
});

test('a line offers its variables, with their values', () => {
  const { run, session, line } = openDebugger(SQUARES);
  run('until #call', 'until #call');
  const mentions = session.sources.mentions({ file: 'main.pas', line: line('call') });
  expect(mentions.map(({ expression, column, value }) => [expression, column, value])).toEqual([
    ['total', 9, '1'],
    ['a[i]', 16, '4'],
    ['i', 18, '2'],
  ]);
});
