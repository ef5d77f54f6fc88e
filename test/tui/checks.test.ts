import { expect, test } from 'vitest';
import { openScreen } from './driver.ts';
import { MARKS, SCORES } from './programs.ts';

const PREDICATES = /Watches and predicates/;
const LOOKUP = `var a: array[1..10] of integer; i, k: integer;
begin
  readln(k);
  for i := 1 to 10 do
    a[i] := i;
  writeln(a[k]);
  if i > 20 then
    writeln('never')
end.`;

test('p offers a template, and a violation stops the run and explains itself', async () => {
  const screen = await openScreen(MARKS, { input: SCORES });
  await screen.send(':7\rp');
  expect(screen.text()).toMatch(/Predicate › zenka .*(at|after) 7/);
  await screen.press('End Ctrl-U');
  await screen.send('zenka total < 100 after 7\rc');
  expect(screen.text()).toMatch(/✗▷ 7 [\s\S]*ZENKA ERROR[\s\S]*110/);
  await screen.press('V');
  expect(screen.text()).toMatch(/15 [▌▏] +total := 0/);
});

test.each([
  ['a condition in the gap', ':9\rpvalue < 50', 'zenka value < 50 at 9'],
  ['a comparison where a value was asked for', ':7\rptotal < 100', 'zenka total < 100 at 7'],
  ['a bare condition', ':7\rp\x05\x15total < 100', 'zenka total < 100 at 7'],
  ['a whole predicate in the gap', ':9\rpassert count <= 3 at 8', 'assert count <= 3 at 8'],
  ['always, in the gap', ':9\rpalways total >= 0', 'always total >= 0'],
  ['a loop with no place', ':22\rp\x05\x15loop i from 1 by 1', 'loop i from 1 by 1 at 22'],
])('p takes %s', async (_, keys, predicate) => {
  const screen = await openScreen(MARKS, { input: SCORES });
  await screen.enter(keys);
  expect(screen.text()).toContain(`predicate 1: ${predicate} (`);
});

test('p says what zenka means, and stays open on a mistake', async () => {
  const screen = await openScreen(MARKS, { input: SCORES });
  await screen.send(':9\rp');
  expect(screen.text()).toContain('"zenka" means "assert"');
  await screen.enter('valu < 50');
  expect(screen.text()).toMatch(/valu\b[\s\S]*Predicate › zenka valu < 50 at 9/);
});

test('a predicate that failed in the past says so, and one key goes there', async () => {
  const screen = await openScreen(MARKS, { input: SCORES });
  await screen.send('c:detect zenka value < 50 at 7\r');
  expect(screen.pane(PREDICATES)).toMatch(/✗ zenka .* failed/);
  await screen.press('v');
  expect(screen.text()).toMatch(/▶ 7 .*value=70/);
});

test('the pane edits, disables and deletes a predicate', async () => {
  const screen = await openScreen(MARKS, { input: SCORES });
  await screen.send(':detect zenka value < 50 at 7\r\t\te');
  await screen.press('Left Left Left Left Left 0 Enter c');
  expect(screen.pane(PREDICATES)).toMatch(/◆ zenka value < 500 at 7 +3×/);
  await screen.press('Space');
  expect(screen.pane(PREDICATES)).toMatch(/◇ .* off/);
  await screen.press('d');
  expect(screen.pane(PREDICATES)).not.toContain('zenka');
});

test('proposed predicates can be picked', async () => {
  const screen = await openScreen(
    'var i, s: integer;\nbegin\ns := 0;\nfor i := 1 to 40 do\ns := s + 3;\nwrite(s)\nend.',
  );
  await screen.press('c i Enter Esc');
  expect(screen.pane(PREDICATES)).toMatch(/◆ (loop|zenka|always)/);
});

test('verdicts stand in the gutter, ranges beside values on request, and P guards a check that may fail', async () => {
  const screen = await openScreen(LOOKUP, { input: '11\n' });
  expect(screen.text()).toMatch(/^ {3}5 .*\n\? {2}6 .*\n.*\n {3}8 ∅/m);
  await screen.command('until 5');
  expect(screen.pane(/Variables/)).not.toContain('1..10');
  await screen.press('I');
  expect(screen.pane(/Variables/)).toMatch(/i +1 +1\.\.10/);
  await screen.press('j');
  expect(screen.text()).toMatch(/^ \? .*1\.\.10/m);
  await screen.press('P c');
  expect(screen.text()).toContain('ZENKA ERROR');
});

test("a trap is marked, and explained on the cursor's line", async () => {
  const screen = await openScreen(
    'var n: integer;\nbegin\n  readln(n);\n  if n < 0 then;\n    n := -n;\n  writeln(n)\nend.',
  );
  await screen.press('j');
  expect(screen.text()).toMatch(/^~ ›4 [\s\S]*^ ~ .*;/m);
});
