import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openScreen } from './driver.ts';

const REVERSE = readFileSync(new URL('../../examples/reverse.pas', import.meta.url), 'utf8');
const SMALL = { width: 80, height: 24 };
const PICTURE = /Picture/;
const LIST = 'type P = ^Node; Node = record key: longint; next: P end;\nvar head, n: P; i: longint;\n';
const listOf = (count) =>
  `${LIST}begin\nfor i := ${count} downto 1 do begin new(n); n^.key := i;\nn^.next := head;\nhead := n end;\nn := nil end.`;

const SEARCH = `var a: array[1..100000] of longint; i, lo, hi, mid: longint;
begin
  for i := 1 to 100000 do a[i] := 2 * i;
  lo := 1; hi := 100000;
  while lo <= hi do begin
    mid := (lo + hi) div 2;
    if a[mid] < 777 then lo := mid + 1 else hi := mid - 1
  end
end.`;

/** The text that stands above each `↑`. */
function markedCells(picture) {
  const rows = picture.split('\n');
  const values = rows.findLastIndex((row) => /\d/.test(row) && !/↑/.test(row));
  const cellAt = (column) =>
    [...rows[values].matchAll(/\d+/g)].find((cell) => cell.index + cell[0].length - 1 === column)?.[0];
  const marks = rows.flatMap((row) => [...row.matchAll(/↑([\w,]+)|([\w,]+)↑/g)]);
  return Object.fromEntries(marks.map((mark) => [mark[1] ?? mark[2], cellAt(mark.index + mark[0].indexOf('↑'))]));
}

test('a tree and a list that is being reversed are drawn, with what changed, forwards and back', async () => {
  const screen = await openScreen(REVERSE, SMALL);
  await screen.command('until 41');
  await screen.press('d s s s s s s');
  expect(screen.pane(PICTURE).split('\n')).toEqual([
    ' ↓cur   ↓head,prev',
    ' [30] ⇒ [70] → nil',
    '',
    ' ↓next',
    ' [10] → [60] → [20] → [40] → nil',
    '',
    '       [40]←root',
    '    ┌───┴───┐',
    '   [20]    [60]',
    '  ┌─┴──┐   ┌┴─┐',
    ' [10] [30] · [70]',
  ]);
  await screen.press('S');
  expect(screen.pane(PICTURE)).toContain('[30] ⇒ [10] → [60]');
  await screen.press('d');
  expect(screen.text()).not.toContain('Picture');
});

test('y on an arrow goes to the statement that set it', async () => {
  const screen = await openScreen(listOf(3), SMALL);
  await screen.press('c d');
  expect(screen.text()).toContain('next of [1] points to [2]');
  await screen.press('y');
  expect(screen.text()).toMatch(/▶5 [\s\S]*What set head\^\.next/);
});

test('the answer names a distant arrow by its node, and sketches the lists that its statement used', async () => {
  const screen = await openScreen(listOf(5), SMALL);
  await screen.press('c d Right Right Right Right y');
  expect(screen.text()).toMatch(/What set next of \[3\]\?[\s\S]*head = 4 → 5 → nil/);
});

test('a long list is paged, to its end and to any node', async () => {
  const screen = await openScreen(listOf(30000), SMALL);
  await screen.press('c d PgDn');
  expect(screen.pane(PICTURE)).toMatch(/head ⋯ 16 before ⋯ +\[17\]/);
  await screen.press('End');
  expect(screen.pane(PICTURE)).toContain('[30000] → nil');
  await screen.send('/12345\r');
  expect(screen.pane(PICTURE)).toContain('[12345] → [12346]');
  await screen.press('Home');
  expect(screen.pane(PICTURE)).toMatch(/↓head\n \[1\] → \[2\]/);
});

test('a deep tree opens at a node, and PgUp goes back up', async () => {
  const screen = await openScreen(
    REVERSE.replace(/push\(40\).*/, [9, 8, 7, 6, 5, 4, 3, 2].map((key) => `push(${key});`).join('')),
    SMALL,
  );
  await screen.press('c d');
  expect(screen.pane(PICTURE)).toContain('[4]⋯');
  await screen.click(/\[4\]⋯/);
  await screen.press('Enter');
  expect(screen.pane(PICTURE)).toMatch(/root › left×5\n +\[4\][\s\S]*\[2\]/);
  await screen.press('PgUp');
  expect(screen.pane(PICTURE)).toMatch(/root › left×4\n +\[5\]/);
});

test('the indexes and their bounds stand under their cells, however far apart', async () => {
  const screen = await openScreen(SEARCH);
  await screen.command('until 7');
  expect(screen.pane(/Variables/)).toMatch(/mid +50000[\s\S]*▸a .*\n.*↑lo/);
  await screen.press('d');
  expect(markedCells(screen.pane(PICTURE))).toEqual({ lo: '2', mid: '100000', hi: '200000' });
  await screen.press('c');
  expect(markedCells(screen.pane(PICTURE))).toMatchObject({ 'lo,mid': '778', hi: '776' });
});

test('numbers are bars on request, and only the part in use is drawn', async () => {
  const screen = await openScreen(
    'var a: array[1..500] of byte; i: byte;\nbegin for i := 1 to 3 do a[i] := 4 shr (i - 1) end.',
    SMALL,
  );
  await screen.press('c |');
  const picture = screen.pane(PICTURE);
  expect(picture).toMatch(/^ +4 +2 +1 ⋯$/m);
  expect(
    [4, 7, 10].map((column) => picture.split('\n').filter((row) => /[▁-█]/.test(row[column + 1] ?? '')).length),
  ).toEqual([7, 4, 2]);
});

test('Enter on a leak goes to the step that lost it', async () => {
  const screen = await openScreen(`${LIST}begin new(head); head^.key := 7;\nhead := nil;\nwriteln end.`);
  await screen.press('c M');
  expect(screen.pane(/Lost memory/)).toMatch(/1 block[\s\S]*line 4 +Node\(key: 7\)/);
  await screen.press('Enter');
  expect(screen.text()).toMatch(/▶4 +head := nil/);
});

test('the tree of calls opens a level at a time, and Enter goes to a call', async () => {
  const screen = await openScreen(
    'function f(n: byte): longint;\nbegin if n < 2 then f := n else f := f(n - 1) + f(n - 2) end;\nbegin writeln(f(20)) end.',
  );
  await screen.press('c K');
  expect(screen.pane(/Calls/)).toMatch(/^›.*▸f\(20\) = 6765 +43,782 steps from 1$/);
  await screen.press('Right');
  expect(screen.pane(/Calls/)).toMatch(/f\(19\) = 4181[\s\S]*f\(18\) = 2584/);
  await screen.press('End Enter');
  expect(screen.pane(/Stack/)).toMatch(/▸f\(18\).*\n.*f\(20\)/);
});

test('the stack folds a deep recursion, and keeps its ends in sight', async () => {
  const screen = await openScreen(
    'procedure down(n: longint);\nbegin if n = 0 then\nwriteln\nelse down(n - 1) end;\nbegin down(5000) end.',
    SMALL,
  );
  await screen.command('until 3');
  expect(screen.pane(/Stack/)).toMatch(/down\(0\).*\n +⋯ 4,999 more: down\n +down\(5000\).*\n +main/);
  await screen.press('Tab Tab Tab Down Down');
  expect(screen.pane(/Stack/)).toMatch(/›▸down\(2\)/);
});

test('a file of records is a table, also when it is only read', async () => {
  const record = (name, age) => `${String.fromCharCode(name.length)}${name.padEnd(5)}${String.fromCharCode(age, 0)}`;
  const screen = await openScreen(
    "type R = record name: string[5]; age: word end;\nvar f: file of R; x: R;\nbegin assign(f, 'p.dat'); reset(f); read(f, x) end.",
    { files: { 'p.dat': record('Ada', 36) + record('Grace', 85) } },
  );
  await screen.press('c O');
  expect(screen.pane(/Files/)).toMatch(/p\.dat +read, 2 records/);
  await screen.press('Enter');
  expect(screen.pane(/p\.dat/)).toMatch(/name +age\n +0 +'Ada' +36\n›▶1 +'Grace' +85/);
});

test('a menu is shown whole while the program waits for the choice', async () => {
  const screen = await openScreen(
    "uses crt; var i: byte;\nbegin clrscr;\nfor i := 1 to 12 do writeln('item ', i);\nreadln(i) end.",
    SMALL,
  );
  await screen.press('c');
  expect(screen.pane(/Input and output/)).toMatch(/item 1\n[\s\S]*item 12\n[\s\S]*Type the input/);
});
