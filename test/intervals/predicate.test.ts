import { expect, test } from 'vitest';
import { isWorthShowing } from '../../src/analysis/intervals/checks.ts';
import { predicateFor } from '../../src/analysis/intervals/predicate.ts';
import { openDebugger } from '../support/debugger.ts';
import { analyzed } from './support.ts';

const programWith = (statement: string) => `var a: array[1..9, 'a'..'c'] of byte; d: array of byte; s: ansistring;
  p: ^byte; n, i: integer; digit: 0..9; function f: integer; begin read(i); f := i end;
  begin readln(n); setlength(d, 3); s := 'abc'; if n < 5 then new(p);
    ${statement}
  end.`;

function predicatesFor(statement: string) {
  const { program, analysis } = analyzed(programWith(statement));
  return analysis.checks.filter(isWorthShowing).map((check) => predicateFor(program, check));
}

test.each([
  ["write(a[n, 'a'])", 'zenka (n >= 1) and (n <= 9) at 4', 9, 10],
  ['write(a[1, chr(n)])', "zenka (chr(n) >= 'a') and (chr(n) <= 'c') at 4", 99, 100],
  ['for i := 0 to n do d[i] := 0', 'zenka (i >= 0) and (i <= high(d)) at 4.2', 2, 3],
  ["if (n > 0) and (s[n] = 'a') then halt", 'zenka not (n > 0) or ((n >= 1) and (n <= length(s))) at 4', 0, 4],
  ['write(7 mod (n - 1))', 'zenka (n - 1) <> 0 at 4', 2, 1],
  ['p^ := 1', 'zenka assigned(p) at 4', 4, 5],
  ['digit := n', 'zenka (n >= 0) and (n <= 9) at 4', 9, 10],
])('%s is checked by %s', (statement, expected, good, bad) => {
  const [predicate] = predicatesFor(statement);
  expect(predicate).toBe(expected);
  const reasonOn = (input: number) =>
    openDebugger(programWith(statement), { input: `${input}\n` }).run(`detect ${predicate}`, 'continue').reason;
  expect([reasonOn(good), reasonOn(bad)]).toEqual(['end', 'predicate']);
});

test.each(['write(d[f])', 'read(i, d[i])', 'inc(digit, n)', 'for i := 1 to d[n] do'])(
  'no predicate before %s can make its check',
  (statement) => expect(predicatesFor(statement)).toEqual([undefined]),
);
