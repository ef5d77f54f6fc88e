import { expect, test } from 'vitest';
import { openDebugger } from '../support/debugger.ts';

const TWO_SUMS = `var i, odds, evens: integer;
begin
  odds := 0; {#odds}
  evens := 0; {#evens}
  for i := 1 to 4 do {#for}
    if odd(i) then {#if}
      odds := odds + i {#addOdd}
    else
      evens := evens + i; {#addEven}
  writeln(evens); {#writeEvens}
  writeln(odds) {#writeOdds}
end.`;

function namesOf(lines) {
  return lines.map((line) => /#(\w+)/.exec(TWO_SUMS.split('\n')[line - 1])[1]).join(' ');
}

test.each([
  [['slice --line #writeOdds'], 'odds for if addOdd writeOdds'],
  [['until #evens', 'slice odds'], 'odds evens'],
  [['continue', 'slice evens'], 'evens for if addEven'],
  [['slice --line #evens --forward'], 'evens addEven writeEvens'],
  [['slice odds --line #writeOdds --depth 1'], 'odds addOdd writeOdds'],
  [['slice --line #writeOdds --depth 0', 'slice-depth +'], 'odds addOdd writeOdds'],
  [['slice --line #writeOdds --depth 0', 'slice-depth all'], 'odds for if addOdd writeOdds'],
  [['until #addOdd', 'slice odds --dynamic'], 'odds for if addOdd'],
  [['until #addEven', 'slice evens --dynamic --deps data'], 'evens addEven'],
  [['continue', 'slice evens --dynamic'], 'evens for if addEven'],
  [['slice --dynamic --line #addEven --occurrence 1 --forward'], 'addEven writeEvens'],
  [['break-change evens if i = 2', 'continue', 'slice evens --dynamic --deps data'], 'evens for addEven'],
  [['detect always evens < 2', 'continue', 'slice-stop'], 'evens for if addEven'],
  [['detect zenka odds > 0 after #odds', 'continue', 'slice-stop'], 'odds'],
  [['detect zenka odds < 4 after #for', 'continue', 'slice-stop'], 'odds for if addOdd'],
  [['slice --line #addOdd --deps control'], 'for if addOdd'],
])('%s', (commands, lines) => {
  expect(namesOf(openDebugger(TWO_SUMS).run(...commands).lines)).toBe(lines);
});

test('the criterion, its direct dependences and the rest are marked apart', () => {
  const { run, session } = openDebugger(TWO_SUMS);
  run('slice --line #writeOdds');
  const roles = session.sources.marks('main.pas', 3, 11).map(({ slice }) => slice ?? '-');
  expect(roles.join(' ')).toBe('direct - member member direct - - - criterion');
});

test('a slice runs alone, with breakpoints, and what it skips is seen to be skipped', () => {
  const { run, session, line, attempt } = openDebugger(TWO_SUMS);
  run('break #addEven', 'break #addOdd hit 2', 'slice --line #writeOdds', 'slice-only on');
  expect(run('continue').at).toBe('addOdd');
  expect(run('print odds')).toMatchObject({ value: '1', skipped: undefined });
  expect(run('print evens').skipped).toBe(true);
  expect(session.sources.marks('main.pas', line('addEven'), line('addEven'))).toMatchObject([
    { dead: 'skipped', breakpoint: 'inactive' },
  ]);
  expect(attempt('until #writeEvens').error).toMatch(/left out/);
  expect(run('continue')).toMatchObject({ reason: 'end', output: '4\n' });
  expect(run('slice off', 'continue').at).toBe('addEven');
});

test('what a computed pointer leads to is not shown if the slice does not compute it', () => {
  const source =
    'type pair = record x, y: integer end;\nvar p: ^pair;\nbegin new(p);\np^.x := 1;\np^.y := 2;\nwriteln(p^.x) end.';
  const { run, session } = openDebugger(source);
  expect(run('slice --line 6', 'slice-only on', 'continue', 'print p')).toMatchObject({
    value: '^…',
    skipped: undefined,
  });
  expect(session.values.children('p', 0, 2).map(({ skipped }) => skipped)).toEqual([false, true]);
});

test('a backward dynamic slice that runs alone ends at its criterion, by every way forward', () => {
  const { run, value } = openDebugger(TWO_SUMS);
  run('slice odds --dynamic --line #addOdd --occurrence 1', 'break #for if i > 0', 'slice-only on');
  const { step } = run('continue');
  for (const command of ['continue', 'step 99', 'goto 99', 'finish']) {
    expect(run('restart', command, 'step')).toMatchObject({ reason: 'end', step });
    expect(value('odds')).toBe('1');
  }
  expect(run('reverse-step').at).toBe('addOdd');
});

test('the slice of a fault is of the operands at fault', () => {
  const source = 'var a: array[1..3] of integer; i, n: integer;\nbegin i := 4;\nn := 7;\na[i] := n end.';
  expect(openDebugger(source).run('continue', 'slice-stop').lines).toEqual([2, 4]);
});
