import { expect, test } from 'vitest';
import { LineMap } from '../../src/debugger/persistence/line-map.ts';
import { isMemento } from '../../src/debugger/persistence/validation.ts';
import { openDebugger } from '../support/debugger.ts';
import { SQUARES, TRIANGLE } from './programs.ts';

// Lines are separated by `|`, and `*` marks the one that is followed.
test.each([
  ['lines above it', 'a := 1|*b := 2', 'x := 0|y := 0|a := 1|*b := 2'],
  ['indentation and case', 'a := 1|*b := 2|c := 3', 'x|A:=1;|*    B:=2;|c := 3'],
  ['a small change among new lines', 'a|*max := A[1]|z', 'a|writeln(i)|*max := A[i]|writeln(j)|z'],
  ['a rewrite in place', 'a|*b := 2|z', 'a|*inc(counter)|z'],
  ['a test put before it', 'a|*b := 2|z', 'a|new|*if someCondition(x) then b := 2|z'],
  ['a move', '*b := 2|c|d|e|f', 'c|d|e|f|*b := 2'],
  ['one of two equal lines', 'inc(i)|x|*inc(i)|y', 'w|inc(i)|x|*inc(i)|y'],
  ['its removal', 'a|*b := 2|z', 'a|z'],
])('a line is followed through %s', (_, before, after) => {
  const [text, marked] = [
    (lines) => lines.replace('*', '').replaceAll('|', '\n'),
    (lines) => lines.split('|').findIndex((line) => line.startsWith('*')) + 1,
  ];
  const { line, gone } = new LineMap(text(before), text(after)).follow(marked(before));
  expect(gone ? 0 : line).toBe(marked(after));
});

test('reload keeps the input, the breakpoints, the watches and the place', () => {
  const { run, edit, value, session } = openDebugger(TRIANGLE);
  run('input 3', 'break #add', 'watch k', 'c', 'c');
  edit((text) => `{ one }\n{ two }\n${text.replace('below + k', 'below + k * k')}`);
  expect(run('reload').at).toBe('add');
  expect(value('k')).toBe('2');
  expect(run('c')).toMatchObject({ at: 'add', reason: 'breakpoint' });
  expect(session.stops.watches()).toMatchObject([{ id: 2, value: { text: '3' } }]);
  expect(run('delete 1', 'c').output).toBe('15\n');
});

test('a statement that runs less often is met at its last execution, and the end is still the end', () => {
  const { run, edit, value } = openDebugger(SQUARES);
  run('break #square if i = 5', 'c');
  edit((text) => text.replace('to 5', 'to 3'));
  expect([run('reload').at, value('i')]).toEqual(['square', '3']);
  run('c');
  edit((text) => text.replace('to 3', 'to 2'));
  expect(run('reload')).toMatchObject({ reason: 'end', output: 'total 5\nlast 0\n' });
});

test('an edit that makes the program endless does not hang the reload', () => {
  const { run, edit } = openDebugger(SQUARES);
  run('until #total');
  edit((text) => text.replace('total := 0;', 'while true do;'));
  expect(run('reload')).toMatchObject({ reason: 'start', text: expect.stringContaining('no longer') });
});

test('a breakpoint whose statement is gone is disabled, and one whose names are gone says so', () => {
  const { run, edit, session } = openDebugger(SQUARES);
  run('break #zero', 'break #add if amount > 1');
  edit((text) => text.replace(/.*#zero.*\n/, '').replaceAll('amount', 'by'));
  expect(run('reload').text).toMatch(/breakpoint 1 is disabled/);
  expect(session.stops.breakpoints()).toMatchObject([
    { enabled: false },
    { problem: expect.stringContaining('amount') },
  ]);
  expect(run('c').reason).toBe('end');
});

test('a compile error is shown in the new text, and loses nothing', () => {
  const { run, attempt, edit, session, line } = openDebugger(SQUARES);
  const { step } = run('break #add', 'c');
  edit((text) => text.replace('i * i', 'i * j'));
  expect(attempt('reload')).toMatchObject({ step, error: expect.stringMatching(/^main\.pas:10:17: .*'j'/) });
  expect(session.sources.text('main.pas').lines[line('square') - 1]).toContain('i * j');
  expect(session.sources.compileErrors()).toMatchObject([{ line: 10 }]);
  expect(run('c').at).toBe('add');
  expect(session.sources.compileErrors()).toEqual([]);
});

test('what is set up survives JSON, and an edit between two starts', () => {
  const first = openDebugger(SQUARES);
  first.run('break #square hit 2 if odd(i)', 'break add log {amount}', 'break-change total', 'disable 3', 'watch i');
  const saved = JSON.parse(JSON.stringify(first.session.memento()));
  expect(isMemento(saved)).toBe(true);
  expect(isMemento({ ...saved, breakpoints: [{ id: 1, enabled: true, place: { kind: 'line' } }] })).toBe(false);
  const second = openDebugger(`\n\n${SQUARES}`);
  expect(second.session.restore(saved)).toEqual([]);
  expect(second.run('c')).toMatchObject({ at: 'square', log: ['1', '4'] });
  expect(second.run('watch total').id).toBe(5);
});
