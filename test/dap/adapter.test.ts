import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { launched, startEditor } from './editor.ts';

const SQUARES = `var a: array[1..2500] of longint; i, total: longint;
function Square(n: longint): longint;
begin
  Square := n * n
end;
begin
  total := 0;
  for i := 1 to 4 do begin
    a[i] := Square(i);

    total := total + a[i];
    writeln(total)
  end
end.`;
const SPIN = 'var n: longint;\nbegin\n  while true do\n    n := 1 - n\nend.';

describe('launching', () => {
  test('with no breakpoint, it prints and exits with the code of the program', async () => {
    const { until, printed } = await launched("begin writeln(paramstr(1)); write(stderr, 'é'); halt(3) end.", {
      args: ['hi'],
    });
    expect(await until('exited', 'configurationDone')).toEqual({ exitCode: 3 });
    expect(printed).toMatchObject({ stdout: 'hi\n', stderr: 'é' });
  });

  test('stopAtEnd keeps the run to step back into, and nothing is printed twice', async () => {
    const { move, until, printed } = await launched(SQUARES, { stopAtEnd: true });
    expect(await move('configurationDone')).toMatchObject({ reason: 'end', line: 14 });
    expect([(await move('stepBack')).line, (await move('stepBack')).line]).toEqual([8, 12]);
    await move('continue');
    await until('terminated', 'continue');
    expect(printed.stdout).toBe('1\n5\n14\n30\n');
  });

  test.each([
    [{ stopOnEntry: true }, [], 'entry'],
    [{}, [{ line: 7 }], 'breakpoint'],
  ])('%j with breakpoints %j stops at the first statement', async (args, breakpoints, reason) => {
    const { move, breakAt } = await launched(SQUARES, args);
    await breakAt(...breakpoints);
    expect(await move('configurationDone')).toMatchObject({ reason, line: 7 });
  });

  test('breakpoints and configurationDone may come before the launch', async () => {
    const { ask, breakAt, move, path } = await startEditor({ 'main.pas': SQUARES });
    expect(await breakAt({ line: 4 })).toMatchObject([{ verified: false }]);
    await ask('configurationDone');
    expect(await move('launch', { program: path('main.pas') })).toMatchObject({ line: 4 });
  });

  test.each([
    [{}, /main\.pas:2:1: .*'oops'/],
    [{ program: undefined }, /"program" is missing/],
    [{ mode: 'c' }, /"mode" should be/],
    [{ program: 'gone.pas' }, /gone\.pas: there is no such file/],
  ])('%j is refused with its cause', async (args, message) => {
    const { launch } = await startEditor({ 'main.pas': 'begin\noops {x} end.' });
    await expect(launch(args)).rejects.toThrow(message);
  });

  test('restart takes up the edited program, with the breakpoints', async () => {
    const { move, breakAt, value, path } = await launched(SQUARES);
    await breakAt({ line: 12 });
    await move('configurationDone');
    writeFileSync(path('main.pas'), SQUARES.replace('total := 0', 'total := 100'));
    expect((await move('restart')).line).toBe(12);
    expect(await value('total')).toBe('101');
  });

  test('a folder of tests opens at the symptom of one that fails', async () => {
    const { move, printed } = await launched(
      'var n: integer;\nbegin readln(n);\nwriteln(n + n) end.',
      { tests: '.' },
      {},
      {
        '1.in': '2',
        '1.out': '4',
        '2.in': '3',
        '2.out': '9',
      },
    );
    expect((await move('configurationDone')).line).toBe(3);
    expect(printed.console).toMatch(/9/);
  });
});

describe('breakpoints', () => {
  test('move down to a statement, and say what is wrong with them', async () => {
    const { breakAt } = await launched(SQUARES);
    expect(await breakAt({ line: 10 }, { line: 4, condition: 'm > 1' }, { line: 4, hitCondition: '%2' })).toMatchObject(
      [
        { verified: true, line: 11 },
        { verified: false, message: expect.stringMatching(/'m'/) },
        { verified: false, message: expect.stringMatching(/hit count/) },
      ],
    );
  });

  test('of another program with the same name are not taken', async () => {
    const { ask, path } = await launched(SQUARES);
    const { breakpoints } = await ask('setBreakpoints', {
      source: { path: path('old/main.pas') },
      breakpoints: [{ line: 4 }],
    });
    expect(breakpoints).toMatchObject([
      { verified: false, message: expect.stringMatching(/not a file of the program/) },
    ]);
  });

  test('take a condition, a hit count and a log message', async () => {
    const { move, breakAt, value, printed } = await launched(SQUARES);
    await breakAt(
      { line: 4, condition: 'n = 2' },
      { line: 11, hitCondition: '> 2' },
      { line: 12, logMessage: 'sum {total}' },
    );
    expect([(await move('configurationDone')).line, await value('n')]).toEqual([4, '2']);
    expect([(await move('continue')).line, await value('i')]).toEqual([11, '3']);
    expect(printed.console).toMatch(/sum 1\n.*sum 5\n/s);
  });

  test('on a routine and on data', async () => {
    const { ask, move, value } = await launched(SQUARES);
    await ask('setFunctionBreakpoints', { breakpoints: [{ name: 'square' }] });
    expect(await move('configurationDone')).toMatchObject({ reason: 'function breakpoint', name: 'Square(1)' });
    await ask('setFunctionBreakpoints', { breakpoints: [] });
    const { dataId } = await ask('dataBreakpointInfo', { name: 'a[3]' });
    await ask('setDataBreakpoints', { breakpoints: [{ dataId }] });
    expect(await move('continue')).toMatchObject({ reason: 'data breakpoint', line: 9 });
    expect(await value('a[3]')).toBe('9');
  });

  test('on exceptions, and an error always stops', async () => {
    const { ask, move } = await launched(`{$mode objfpc} uses sysutils; var n: integer;
begin try raise Exception.Create('first') except end;
writeln(1 div n) end.`);
    await ask('setExceptionBreakpoints', { filters: ['raise'] });
    expect(await move('configurationDone')).toMatchObject({ reason: 'exception', line: 2 });
    expect(await move('continue')).toMatchObject({ reason: 'exception', line: 3 });
    expect(await ask('exceptionInfo')).toMatchObject({
      breakMode: 'unhandled',
      description: expect.stringMatching(/zero/i),
    });
  });

  test('can be set while the program runs, and lines may count from 0', async () => {
    const { client, until, breakAt, ask } = await launched(
      SPIN,
      {},
      { linesStartAt1: false, supportsProgressReporting: true },
    );
    await until('progressStart', 'configurationDone');
    const [{ body }] = await Promise.all([client.waitForEvent('stopped'), breakAt({ line: 3 })]);
    expect([body.reason, (await ask('stackTrace')).stackFrames[0].line]).toEqual(['breakpoint', 3]);
  });
});

test('cancelling its progress pauses a run', async () => {
  const { until, move } = await launched(SPIN, {}, { supportsProgressReporting: true });
  const { progressId } = await until('progressStart', 'configurationDone');
  expect((await move('cancel', { progressId })).reason).toBe('pause');
});

test('variables are paged, can be set, and belong to their frame', async () => {
  const { ask, move, breakAt, value } = await launched(SQUARES);
  await breakAt({ line: 4, condition: 'n = 3' });
  const { id } = await move('configurationDone');
  const list = async (variablesReference, args = {}) =>
    (await ask('variables', { variablesReference, ...args })).variables;
  const [locals, globals] = (await ask('scopes', { frameId: id })).scopes;
  const array = (await list(globals.variablesReference)).find(({ name }) => name === 'a');
  expect(array.indexedVariables).toBe(2500);
  expect(await list(array.variablesReference, { start: 1, count: 1, filter: 'indexed' })).toMatchObject([
    { name: '[2]', value: '4' },
  ]);
  const rest = (await list(array.variablesReference)).at(-1);
  expect([rest.value, (await list(rest.variablesReference))[0].name]).toEqual(['1500 more', '[1001]']);
  await expect(value('n', id + 1)).rejects.toThrow(/'n'/);
  expect(
    await ask('setVariable', { variablesReference: locals.variablesReference, name: 'n', value: 'i + 2' }),
  ).toMatchObject({ value: '5' });
  await move('stepOut');
  expect(await value('a[3]')).toBe('25');
});

test('the console takes input when the program waits for it, and commands at any time', async () => {
  const { ask, move, type, printed } = await launched(
    'var n, sum: integer;\nbegin while not eof do begin readln(n);\nsum := sum + n end;\nwriteln(sum) end.',
    { stopAtEnd: true },
  );
  expect((await move('configurationDone')).reason).toBe('input');
  for (const line of ['20', '22']) expect((await move('evaluate', type(line))).reason).toBe('input');
  expect((await move('evaluate', type('-exec end-input'))).reason).toBe('end');
  expect(printed.stdout).toBe('42\n');
  expect((await move('evaluate', type('-exec goto-why sum'))).line).toBe(3);
  expect((await ask('evaluate', type('n'))).result).toBe('22');
  expect((await ask('completions', { text: '1 + su', column: 7 })).targets).toEqual([
    { label: 'sum', start: 5, length: 2 },
  ]);
  expect((await ask('completions', { text: '-exec why-r', column: 12 })).targets).toMatchObject([{ label: 'why-ran' }]);
});

test("an extension's requests ask why, shade a slice and add a predicate", async () => {
  const { move, until, path } = await launched(SQUARES, { stopAtEnd: true });
  await move('configurationDone');
  const { slice } = await until('pdbg/marks', 'pdbg/slice', { expression: 'a[2]' });
  expect(slice.lines).toContainEqual(expect.objectContaining({ file: path('main.pas'), line: 4 }));
  expect((await move('pdbg/why', { cursor: { file: path('main.pas'), line: 12, column: 14 } })).line).toBe(11);
  expect(await move('pdbg/detect', { text: 'zenka total < 5 at 12' })).toMatchObject({ reason: 'exception', line: 12 });
});

test('no malformed message ends the adapter', async () => {
  const { client, ask, move } = await launched(SQUARES, { stopOnEntry: true });
  await move('configurationDone');
  for (const text of [
    '{oops',
    'null',
    '{"type":"request"}',
    '{"type":"request","command":"constructor","arguments":7}',
  ]) {
    client.outputStream.write(`Content-Length: ${text.length}\r\n\r\n${text}`);
  }
  await expect(ask('variables', { variablesReference: 99 })).rejects.toThrow(/no variable 99/);
  await expect(ask('scopes', { frameId: 'top' })).rejects.toThrow(/"frameId" should be number/);
  await expect(ask('scopes', { frameId: 9 })).rejects.toThrow(/no frame/);
  await expect(ask('disassemble')).rejects.toThrow(/no request/);
  expect((await move('next')).line).toBe(8);
});
