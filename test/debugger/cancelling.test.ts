// Analyses that run no program can be cancelled at any pause, and the debugger is then as it was.
import { expect, test } from 'vitest';
import { Cancelled } from '../../src/base/work.ts';
import { openDebugger } from '../support/debugger.ts';

const INPUT = '1 2\n';

/** Each routine calls the one before it twice. */
function chain(routines: number) {
  const routine = (n: number) =>
    `procedure p${n}(var a: longint); begin if mode > 0 then p${n - 1}(g) else p${n - 1}(a); a := a + h end;`;
  return [
    'var mode, g, h, other: longint;',
    'procedure p0(var a: longint); begin a := g end;',
    ...Array.from({ length: routines }, (_, index) => routine(index + 1)),
    'begin readln(mode, h);',
    'other := 1; {#other}',
    `p${routines}(g);`,
    'writeln(g) {#write}',
    'end.',
  ].join('\n');
}

/** One block, so that a pause between routines does not help. */
function block(statements: number) {
  const body = Array.from({ length: statements }, (_, n) => `if h > ${n} then g := g + mode;`);
  return ['var mode, g, h: longint;', 'begin readln(mode, h);', ...body, 'writeln(g) {#write}', 'end.'].join('\n');
}

function begin(source: string, command: string) {
  const bench = openDebugger(source, { input: INPUT });
  return { ...bench, start: () => bench.shell.execute(command.replace('#write', `${bench.line('write')}`)) };
}

function pausesOf(source: string, command: string, ...earlier: string[]) {
  const { run, start } = begin(source, command);
  run(...earlier);
  return [...start()].length;
}

const COMMANDS = [
  'slice --line #write',
  'slice g --line #write --executable',
  'slice --line #other --forward --executable',
  'specialize mode=1',
];

test.each(COMMANDS)('%s is cancelled wherever it has come to, and then gives what it would have', (typed) => {
  const source = chain(6);
  const command = typed.replace('#other', `${begin(source, typed).line('other')}`);
  const expected = begin(source, command).run('next', 'slice other --line #other', command);
  // A dynamic slice does some of the analysis, and leaves the dependence graph to be built.
  const earlier = ['next', 'slice --dynamic --line #other'];
  // The last pauses are those of what follows any command, and cancelling there takes nothing back.
  const pauses = pausesOf(source, command, ...earlier) - pausesOf(source, 'restart', ...earlier);
  expect(pauses).toBeGreaterThan(20);
  for (let pause = 1; pause < pauses; pause += Math.ceil(pauses / 20)) {
    const { session, run, start } = begin(source, command);
    run(...earlier);
    const state = () => [session.position(), session.slices.view(), session.program.specialization().statements];
    const before = state();
    const task = start();
    for (let turn = 0; turn < pause; turn++) task.next();
    const reply = task.throw(new Cancelled()).value;
    expect(reply).toMatchObject({ error: 'cancelled' });
    expect(state()).toEqual(before);
    expect(run(command).text).toBe(expected.text);
  }
});

test.each(['slice --line #write', 'specialize mode=1'])(
  '%s pauses the more often, the larger the program',
  (command) => {
    expect(pausesOf(chain(60), command)).toBeGreaterThan(3 * pausesOf(chain(6), command));
    expect(pausesOf(block(4000), command)).toBeGreaterThan(pausesOf(block(40), command) + 30);
  },
);
