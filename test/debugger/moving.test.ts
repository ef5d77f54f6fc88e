import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Cancelled, complete } from '../../src/base/work.ts';
import { openDebugger } from '../support/debugger.ts';
import { SQUARES, TRIANGLE } from './programs.ts';

const triangle = () => openDebugger(TRIANGLE, { input: '2\n' });
const ENDLESS = 'var i: longint;\nbegin\n  while true do {#loop}\n    i := i xor 1 {#body}\nend.';

describe.each([
  ['step enters calls', 's s s s', 'call test recurse test'],
  ['next goes over them', 'n n n n n', 'call twice write end end'],
  ['next stays in its own call of a recursive routine', 's s s n n', 'call test recurse add twice'],
  ['finish stops at the first step after the return', 's s s s fin fin', 'call test recurse test add twice'],
  ['finish stops in the next call of the same statement', 'n n s fin fin', 'call twice test test write'],
  ['finish in the main program runs to the end', 'fin', 'end'],
  ['reverse-next goes back over calls', 'c rn rn rn rn rn', 'end write twice call read read'],
  ['reverse-step goes back into them', 'n n rs rs', 'call twice add add'],
  ['reverse-finish goes to the calling statement', 's s s s rf rf rf', 'call test recurse test recurse call read'],
  ['reverse-finish passes an earlier call of that statement', 'n n s fin rf', 'call twice test test twice'],
  ['undo takes back one jump at a time', 'n c restart undo undo undo', 'call end read end call read'],
])('%s', (_, commands, places) => {
  test(commands, () => {
    const { run } = triangle();
    expect(commands.split(' ').map((command) => run(command).at)).toEqual(places.split(' '));
  });
});

test('each way of arriving has its reason', () => {
  const { run } = triangle();
  const commands = ['rs', 's', 'rc', 'until #write', 'c', 's', 'goto 0', 'goto 999'];
  const reasons = ['start', 'step', 'start', 'step', 'end', 'end', 'start', 'end'];
  expect(commands.map((command) => run(command).reason)).toEqual(reasons);
});

test('a program with no statement is at its end at once', () => {
  expect(openDebugger('begin\nend.').run('step')).toMatchObject({ reason: 'end', line: 2, step: 0 });
});

test('any walk shows at each step what the first run showed there', () => {
  const stateOf = ({ run }) => {
    const { line, output, text } = run('variables');
    return { line, output, text };
  };
  const first = openDebugger(SQUARES);
  const states = [stateOf(first)];
  while (first.run('step').reason !== 'end') states.push(stateOf(first));
  states.push(stateOf(first));
  const move = fc.constantFrom('s', 'n', 'fin', 'c', 'rs', 'rn', 'rf', 'rc', 'undo', 'goto 7', 'restart');
  fc.assert(
    fc.property(fc.array(move, { maxLength: 20 }), (moves) => {
      const bench = openDebugger(SQUARES);
      bench.run('break #add if amount = 9');
      for (const command of moves) {
        const { step } = bench.attempt(command);
        expect(stateOf(bench)).toEqual(states[step]);
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('a fault stops before its statement, stays there, and keeps the past', () => {
  const { run, value } = openDebugger(SQUARES.replace('to 5', 'to 6'));
  const stop = run('continue');
  expect(stop).toMatchObject({ reason: 'error', at: 'square', message: expect.stringContaining('6') });
  expect(run('step')).toMatchObject({ reason: 'error', step: stop.step });
  expect(run('rs', 'rs').at).toBe('add');
  expect(value('into')).toBe('30');
});

test('set repairs a fault, lasts through a replay, and goes with restart', () => {
  const { run } = openDebugger('var n: integer;\nbegin\n  n := 0;\n  writeln(10 div n)\nend.');
  expect(run('c', 'set n := 2', 'c')).toMatchObject({ reason: 'end', output: '5\n' });
  expect(run('goto 0', 'c').output).toBe('5\n');
  expect(run('restart', 'c').reason).toBe('error');
});

test('a run that waits for input goes on with the command that it was doing', () => {
  const { run, session, value } = openDebugger(TRIANGLE);
  expect(run('until #twice')).toMatchObject({ reason: 'input', at: 'read' });
  expect(session.console.input().waitingFor).toBe('line');
  expect(run('input 3', 'resume')).toMatchObject({ reason: 'step', at: 'twice', output: '' });
  expect(value('total')).toBe('6');
  expect(run('restart', 'c').output).toBe('7\n');
  expect(session.console.transcript(100).pieces.map(({ kind, bytes }) => [kind, bytes])).toEqual([
    ['input', '3\n'],
    ['output', '7\n'],
  ]);
});

test('--max-steps bounds every way forward', () => {
  const { run } = openDebugger(ENDLESS, { maxSteps: 1000 });
  for (const command of ['continue', 'step', 'goto 5000'])
    expect(run(command)).toMatchObject({ reason: 'limit', step: 1000 });
});

test('a cancelled run pauses before a statement, and can go back from there', () => {
  const { shell, session, run } = openDebugger(ENDLESS);
  const task = shell.execute('continue');
  for (let turn = 0; turn < 3; turn++) expect(task.next().done).toBe(false);
  const turn = task.throw(new Cancelled());
  expect(turn.done ? turn.value : complete(task)).toMatchObject({ reason: 'paused' });
  const { step } = session.position();
  expect(step).toBeGreaterThan(1000);
  expect(run('rs').step).toBe(step - 1);
});

test('a cancelled search leaves the position as it was', () => {
  const { shell, session, run, value } = openDebugger(ENDLESS);
  run('goto 3000002');
  const task = shell.execute('history i');
  task.next();
  expect(task.throw(new Cancelled()).value).toMatchObject({ error: 'cancelled' });
  expect([session.timeline().step, value('i')]).toEqual([3000002, '1']);
});

test('a byte of the output leads to the write that printed it', () => {
  const { run, attempt } = openDebugger(SQUARES);
  expect(run('c', 'goto-output 7')).toMatchObject({ at: 'total', output: 'total ' });
  expect(run('goto-output 9').at).toBe('last');
  expect(attempt('goto-output 99').error).toMatch(/99/);
});

test('lines count how often they have run, up to the position', () => {
  const { run, session, line } = openDebugger(SQUARES);
  const counts = () =>
    ['for', 'add', 'last'].map((name) => session.sources.marks('main.pas', line(name), line(name))[0].count);
  run('counts on', 'c');
  expect(counts()).toEqual([6, 5, 1]);
  run('rs', 'rs', 'rs', 'rs');
  expect(counts()).toEqual([5, 4, 0]);
  run('restart');
  expect(counts()).toEqual([0, 0, 0]);
});
