import { describe, expect, test } from 'vitest';
import { finished } from './session.ts';

describe('typed input', () => {
  const ASKS = "var a, b: integer; begin write('a? '); readln(a); write('b? '); readln(b); write(a + b) end.";

  test('a read waits for it with no effect, and it is echoed where it was asked for', () => {
    const { stop, execution, io, type } = finished(ASKS);
    expect(stop.reason).toBe('input');
    type('\n1');
    expect([execution.run({}).reason, io.inputView().offset]).toEqual(['input', 0]);
    type('2\n30\n');
    expect([execution.run({}).reason, io.output.text()]).toEqual(['end', 'a? b? 42']);
    const echoedAt = (offset) => io.insertions().flatMap(({ at, text }) => (at === offset ? text : []));
    expect([echoedAt(3).join(''), echoedAt(6).join('')]).toEqual(['\n12\n', '30\n']);
  });

  test('a restart reads it again', () => {
    const { restart, type } = finished(ASKS);
    type('1\n2\n');
    const { execution, io } = restart();
    expect([execution.run({}).reason, io.output.text()]).toEqual(['end', 'a? b? 3']);
  });

  test('a program that polls the keyboard comes to wait, and a replay polls as often', () => {
    const source = 'uses crt; var n: longint; begin repeat inc(n) until keypressed; write(n, readkey) end.';
    const { stop, execution, io, restart, type } = finished(source);
    expect(stop.reason).toBe('input');
    type('k');
    execution.run({});
    const again = restart();
    again.execution.run({});
    expect([io.output.text(), again.io.output.text()]).toEqual(['1001k', '1001k']);
  });
});

describe('crt', () => {
  const DRAWS = "uses crt; begin clrscr; textcolor(yellow); gotoxy(5, 2); write('hi'); write(wherex, wherey) end.";
  const KEYS = "uses crt; var i: integer; begin for i := 1 to 4 do write(ord(readkey), ' ') end.";

  test('it draws on a terminal', () => {
    const { world } = finished(DRAWS, { policy: 'real', terminal: true });
    expect(world.printed.output).toBe('\x1b[2J\x1b[1;1H\x1b[0;93m\x1b[2;5Hhi72');
  });

  test('anything else gets only the text', () => {
    expect(finished(DRAWS, { policy: 'real' }).world.printed.output).toBe('hi72');
  });

  test('the debugger keeps the sequences beside the output', () => {
    const { output, io } = finished(DRAWS);
    expect([output, io.insertions().at(-1)]).toEqual(['hi72', { at: 0, kind: 'control', text: '\x1b[2;5H' }]);
  });

  test('text stays inside a window', () => {
    const source = "uses crt; begin window(3, 2, 6, 9); write('abcdef'); writeln; write(wherey) end.";
    const { world } = finished(source, { policy: 'real', terminal: true });
    expect(world.printed.output).toBe('\x1b[2;3Habcd\x1b[3;3Hef\n\x1b[4;3H3');
  });

  test("a terminal's keys are a PC's, and a file's are its bytes", () => {
    const input = ['\x1b[A\n\x7f'];
    expect(finished(KEYS, { policy: 'real', terminal: true, input }).world.printed.output).toBe('0 72 13 8 ');
    expect(finished(KEYS, { policy: 'real', input }).world.printed.output).toBe('27 91 65 10 ');
  });
});
