import { expect, test } from 'vitest';
import { openDebugger } from '../support/debugger.ts';
import { SQUARES } from './programs.ts';

test.each([
  ['zenka total < 10 at #square', 'square 4, square 5'],
  ['zenka total < 30 after #call', 'call 4, call 5'],
  ['always total <> 14', 'add 3'],
  ['loop i from 1 by 1 to 4 at #for', 'for 5'],
  ['zenka total = 0 after #for', 'for 5'],
  ['zenka total = 1 at #zero', 'zero 0'],
])('%s is met at the same places in both directions', (predicate, stops) => {
  const { run, value } = openDebugger(SQUARES);
  const collect = (command) => {
    const seen = [];
    for (let stop = run(command); stop.reason === 'predicate'; stop = run(command)) {
      expect(stop.message).toMatch(/^(ZENKA|LOOP) ERROR/);
      seen.push(`${stop.at} ${value('i')}`);
    }
    return seen;
  };
  run(`detect ${predicate}`);
  expect(collect('continue').join(', ')).toBe(stops);
  expect(collect('reverse-continue').reverse().join(', ')).toBe(stops);
});

test('a step from just after a statement shows the next one', () => {
  expect(openDebugger(SQUARES).run('detect zenka total = 0 after #for', 'continue', 'step').at).toBe('total');
});

test('the past is checked, and one command goes to its first violation', () => {
  const { run, value, session, line } = openDebugger(SQUARES);
  expect(run('continue', 'detect zenka a[i] < 9 after #square').violation).toMatchObject({ line: line('square') });
  expect(session.stops.predicates()).toMatchObject([{ checks: 5 }]);
  expect(run('goto-violation')).toMatchObject({ reason: 'predicate', at: 'square', after: true });
  expect(value('i')).toBe('3');
  expect(run('detect zenka a[i] < 16 after #square').violation).toBeUndefined();
});

test('with no line, it is about the statement shown', () => {
  expect(openDebugger(SQUARES).run('until #add', 'detect zenka amount > 0').text).toMatch(/zenka amount > 0 at 5/);
});

test('a set is checked afresh, and a disabled predicate stops nothing', () => {
  const { run } = openDebugger(SQUARES);
  expect(run('detect zenka total <= 55 at #total', 'continue').reason).toBe('end');
  expect(run('restart', 'until #for', 'set total := 1', 'continue').reason).toBe('predicate');
  expect(run('disable 1', 'goto 0', 'continue').reason).toBe('end');
});

test("a comment's predicate is there from the start, and both kinds follow an edit", () => {
  const { run, edit, session } = openDebugger(SQUARES.replace('a[i] := i', '{@ zenka i < 4 } a[i] := i'));
  expect(run('detect zenka total = 55 at #total', 'continue')).toMatchObject({ reason: 'predicate', at: 'square' });
  edit((text) => `\n${text.replace('i < 4', 'i < 6')}`);
  expect(run('reload', 'continue').reason).toBe('end');
  expect(session.stops.predicates()).toMatchObject([
    { text: 'zenka total = 55 at 14', checks: 1 },
    { text: 'zenka i < 6 at 11', inSource: true },
  ]);
});

test('while a slice runs alone, a claim about what it does not compute is set aside', () => {
  const { run, session } = openDebugger(SQUARES);
  run('detect zenka total = 55 at #last', 'detect zenka a[5] = 25 at #last', 'slice --line #last', 'slice-only on');
  expect(run('continue').reason).toBe('end');
  expect(session.stops.predicates()).toMatchObject([{ problem: expect.stringContaining('slice') }, { checks: 1 }]);
});

test('predicates are saved and loaded, but never over another kind of file', () => {
  const { run, attempt, world, session } = openDebugger(SQUARES, { files: { 'notes.txt': 'precious' } });
  run('detect always total >= 0', 'detect zenka i > 0 at #square');
  expect(attempt('save-predicates notes.txt').error).toMatch(/exists/);
  run('save-predicates mine.checks', 'save-predicates mine.checks', 'delete', 'load-predicates mine.checks');
  expect(session.stops.predicates().map(({ text }) => text)).toEqual(['always total >= 0', 'zenka i > 0 at 10']);
  expect(world.contents()['notes.txt']).toBe('precious');
});

test('what is inferred from a good run catches the next edit', () => {
  const { run, edit, attempt } = openDebugger(SQUARES.replace('1..5', '1..20').replace('to 5', 'to 20'));
  expect(attempt('infer').error).toMatch(/nothing has run/);
  const { predicates } = run('continue', 'infer');
  expect(run(...predicates.map((text) => `detect ${text}`), 'restart', 'continue').reason).toBe('end');
  expect(run('infer').predicates).toEqual([]);
  edit((text) => text.replace('i * i', 'i + i'));
  expect(run('restart', 'reload', 'continue').reason).toBe('predicate');
});

test('one on a later statement of a line stays on it through a reload', () => {
  const { run, edit, session } = openDebugger('var n: integer;\nbegin n := 1; n := 2 end.');
  run('detect zenka n = 2 after 2.2');
  edit((text) => `\n${text}`);
  expect(run('reload', 'continue').reason).toBe('end');
  expect(session.stops.predicates()).toMatchObject([{ text: 'zenka n = 2 after 3.2', checks: 1 }]);
});
