import { expect, test } from 'vitest';
import { openScreen } from './driver.ts';

const sum = (start: number) => `var n, i, x, s: longint;
begin
  readln(n);
  for i := 1 to n do
  begin
    read(x);
    if x < ${start} then s := s + x
  end;
  writeln(s)
end.`;
const tests = { small: ['1\n4\n', '4\n'], long: ['4\n3 70 2 9\n', '84\n'], short: ['2\n60 1\n', '61\n'] };

test('T lists the verdicts, Enter opens a test, Z shrinks it, and a reload runs the tests again', async () => {
  const screen = await openScreen(sum(50), { tests, reference: sum(1000), editor: () => sum(1000) });
  expect(screen.text()).toMatch(/test short · T: 1 of 3 pass.*is '1', but should be '61'/s);
  await screen.press('T');
  expect(screen.text()).toMatch(/small +✓ passed.*long +✗ wrong.*› ▶ short +✗ wrong/s);
  await screen.press('Up Enter');
  expect(screen.text()).toMatch(/test long.*What went wrong.*is '14', but should be '84'/s);
  await screen.press('Z');
  expect(screen.text()).toMatch(/long, shrunk.*input 1⏎50.*is '0', but should be '50'/s);
  await screen.press('e');
  expect(screen.text()).toMatch(/T: 3 of 3 pass.*The output is right/s);
});

test('with no folder T says how to give one, and Z that it needs a reference', async () => {
  const screen = await openScreen(sum(50), { input: '1\n60\n', expect: '60\n' });
  await screen.press('T');
  expect(screen.text()).toContain('start pdbg with --tests');
  await screen.press('Z');
  expect(screen.text()).toContain('--reference');
});

test('H puts the share of the steps beside each line that ran, and takes it away', async () => {
  const screen = await openScreen(sum(50), { input: '2\n1 2\n' });
  await screen.press('c H');
  expect(screen.text()).toMatch(/4 +27%▅ .*for i.*Where the 11 steps went/s);
  await screen.press('H');
  expect(screen.text()).not.toContain('27%');
});
