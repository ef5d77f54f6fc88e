import { expect, test } from 'vitest';
import { Cancelled, complete } from '../../src/base/work.ts';
import { openDebugger } from '../support/debugger.ts';

const AREA = `var w, h, area: integer;
function product(a, b: integer): integer;
begin
  product := a + b {#product}
end;
begin
  readln(w, h); {#read}
  writeln('area:'); {#title}
  area := product(w, h); {#area}
  if area > 100 then {#if}
    writeln('large'); {#large}
  writeln(area) {#write}
end. {#end}`;

const wrongArea = () => openDebugger(AREA, { input: '3 4\n', expect: 'area:\r\n12 \r\n' });
const ENDLESS = "var i, j: integer;\nbegin i := 1;\nwhile i < 5 do {#while}\nfor j := 1 to 9 do\nwrite('')\nend.";

test('it opens at the wrong write, with both outputs and the lines that led there', () => {
  const { run, session, line } = wrongArea();
  expect(run('').at).toBe('write');
  expect(session.diagnosis.symptom()).toMatchObject({
    kind: 'wrong',
    comparison: { firstLine: 1, expected: ['area:', '12'], actual: ['area:', '7'], line: 2, column: 1 },
  });
  expect(session.slices.view().lines.map((place) => place.line)).toEqual(
    ['product', 'read', 'area', 'write'].map(line),
  );
  expect(run('suspects').suspects[0]).toMatchObject({ line: line('product'), step: 3 });
});

test('a right output leaves the run at its start, and an error is met as one', () => {
  const right = openDebugger(AREA, { input: '2 2\n', expect: 'area:\n4\n' });
  expect([right.session.diagnosis.symptom().kind, right.session.position().reason]).toEqual(['none', 'start']);
  const { session } = openDebugger(AREA, { input: '2 x\n', expect: 'area:\n4\n' });
  expect([session.diagnosis.symptom().kind, session.position().reason]).toEqual(['error', 'error']);
});

test('why and why-not only tell, and their steps lead to their lines', () => {
  const { run, line } = wrongArea();
  const { origin, at } = run('why area');
  expect([at, origin.line, origin.value]).toEqual(['write', line('area'), '7']);
  expect(run('why-not #large')).toMatchObject({ at: 'write', origin: { line: line('if'), value: 'FALSE' } });
  expect(run(`goto ${origin.step}`).at).toBe('area');
  expect(run('why area')).toMatchObject({ origin: undefined, text: expect.stringContaining('nothing has assigned') });
});

test('a chain of answers leads through a call to the input, and undo walks it back', () => {
  const { run, session } = wrongArea();
  const places = ['goto-why', 'follow 1', 'follow 2', 'goto-why'].map((command) => run(command).at);
  expect(places).toEqual(['area', 'product', 'area', 'read']);
  expect(session.diagnosis.trail()).toHaveLength(4);
  run('undo', 'undo');
  expect(session.diagnosis.trail()).toHaveLength(2);
  expect(run('why-ran').at).toBe('area');
  run('goto-symptom', 'goto-why w');
  expect(session.diagnosis.trail()).toHaveLength(1);
});

test('the search goes on once the input has been typed, and again after a reload or a set', () => {
  const { run, session, edit } = openDebugger(AREA, { expect: 'area:\n12\n' });
  expect([session.position().reason, session.diagnosis.symptom()]).toEqual(['input', undefined]);
  expect(run('input 3 4', 'resume').at).toBe('write');
  run('set area := 12');
  expect(session.diagnosis.symptom()).toBeUndefined();
  expect(run('goto-symptom').text).toMatch(/what was expected/);
  edit((text) => text.replace('a + b', 'a * b'));
  expect([run('reload').at, session.diagnosis.symptom().kind]).toEqual(['write', 'none']);
});

test('with no expected output, a fault still has suspects, and why follows its operand', () => {
  const { run, line } = openDebugger('var n: integer;\nbegin\nn := 0; {#zero}\nwriteln(1 div n)\nend.');
  expect(run('suspects').suspects).toEqual([]);
  expect(run('continue', 'suspects').suspects.map((suspect) => suspect.line)).toContain(line('zero'));
  expect(run('goto-why').at).toBe('zero');
});

test('a pause names the loop that does not end', () => {
  const { shell } = openDebugger(ENDLESS);
  const task = shell.execute('continue');
  for (let turn = 0; turn < 3; turn++) task.next();
  const turn = task.throw(new Cancelled());
  expect(turn.done ? turn.value : complete(task)).toMatchObject({
    reason: 'paused',
    message: expect.stringMatching(/line 3.*nothing in it assigns i/),
  });
});

test('pausing the search for the symptom goes to that loop', () => {
  const { session, run } = openDebugger(ENDLESS, { expect: 'done\n', open: false });
  const task = session.open();
  for (let turn = 0; turn < 3; turn++) task.next();
  task.throw(new Cancelled());
  complete(task);
  expect([session.diagnosis.symptom().kind, run('').at]).toEqual(['endless', 'while']);
});

test('cancelling suspects does not make a long run an endless one', () => {
  const { shell, session, parts } = openDebugger(ENDLESS, { expect: 'done\n', open: false });
  complete(parts.tests.open());
  const task = shell.execute('suspects');
  task.next();
  expect(task.throw(new Cancelled()).value).toMatchObject({ error: 'cancelled', text: 'cancelled' });
  expect([session.diagnosis.symptom(), session.timeline().step]).toEqual([undefined, 0]);
});
