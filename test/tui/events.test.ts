import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keyForProgram } from '../../src/frontends/tui/output/keyboard.ts';
import { EventDecoder } from '../../src/frontends/tui/terminal/events.ts';

function decode(...reads) {
  const decoder = new EventDecoder();
  const events = [...reads.flatMap((read) => decoder.push(read)), ...decoder.flush()];
  return events.map((event) => (event.kind === 'key' ? event.name : event));
}

const SEQUENCES = [
  ['\x1b[A\x1bOB\x1b[C\x1bOD', ['Up', 'Down', 'Right', 'Left']],
  ['\x1bOP\x1bOS\x1b[14~\x1b[[D', ['F1', 'F4', 'F4', 'F4']],
  ['\x1b[18~\x1b[19~\x1b[20~\x1b[24~', ['F7', 'F8', 'F9', 'F12']],
  ['\x1b[19;5~\x1b[19^\x1b[1;5P\x1bO5S', ['Ctrl-F8', 'Ctrl-F8', 'Ctrl-F1', 'Ctrl-F4']],
  ['\x1b[H\x1b[1~\x1b[7~\x1b[F\x1b[5~\x1b[6~', ['Home', 'Home', 'Home', 'End', 'PgUp', 'PgDn']],
  [
    '\x7f\b\x1b[3~\t\x1b[Z\r\x03 ',
    ['Backspace', 'Backspace', 'Delete', 'Tab', 'Shift-Tab', 'Enter', 'Ctrl-C', 'Space'],
  ],
  ['nN:я語', ['n', 'N', ':', 'я', '語']],
  ['\x1bq\x1b\x7f\x1b\x1b[A\x1b]', ['Alt-q', 'Alt-Backspace', 'Esc', 'Up', 'Esc', ']']],
  ['a\x1b[?1;2c\x1b[99~b', ['a', 'b']],
  ['\x1b[<0;12;3M\x1b[<0;12;3m', [{ kind: 'click', column: 11, row: 2 }]],
  [
    '\x1b[<65;1;1M\x1b[M`!"',
    [
      { kind: 'wheel-down', column: 0, row: 0 },
      { kind: 'wheel-up', column: 0, row: 1 },
    ],
  ],
  ['\x1b[200~q\r\x1b[Ac\x1b[201~s', [{ kind: 'paste', text: 'q\n\x1b[Ac' }, 's']],
  ['\x1b]11;rgb:ffff/ffff/dddd\x1b\\n', [{ kind: 'background', dark: false }, 'n']],
  ['\x1b]11;rgb:1e/1e/2e\x07', [{ kind: 'background', dark: true }]],
];

test.each(SEQUENCES)('decodes %j', (sent, expected) => {
  expect(decode(sent)).toEqual(expected);
});

test('it makes no difference where a read ends', () => {
  const splits = fc.tuple(fc.constantFrom(...SEQUENCES), fc.nat(40), fc.nat(40));
  fc.assert(
    fc.property(splits, ([[sent, expected], first, length]) => {
      const reads = [sent.slice(0, first), sent.slice(first, first + length), sent.slice(first + length)];
      expect(decode(...reads)).toEqual(expected);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('Esc waits a moment for the rest of a sequence, and a paste waits longer for its end', () => {
  const decoder = new EventDecoder();
  expect(decoder.push('\x1b')).toEqual([]);
  expect(decoder.patience).toBeLessThan(100);
  expect(decoder.push('[200~abc')).toEqual([]);
  expect(decoder.patience).toBeGreaterThan(1000);
  expect(decoder.flush()).toEqual([{ kind: 'paste', text: 'abc' }]);
  expect(decoder.patience).toBeUndefined();
});

test('a letter that comes well after Esc, or after two, was not pressed with Alt', () => {
  const decoder = new EventDecoder();
  decoder.push('\x1b');
  expect(decoder.push('q', 60).map(({ name }) => name)).toEqual(['Esc', 'q']);
  expect(decode('\x1b\x1bq')).toEqual(['Esc', 'Esc', 'q']);
});

test('readkey gets a character, or #0 and a scan code', () => {
  expect(['a', 'Space', 'Enter', 'Esc', 'Up', 'F1', 'Ctrl-A'].map(keyForProgram)).toEqual([
    'a',
    ' ',
    '\r',
    '\x1b',
    '\0H',
    '\0;',
    '\x01',
  ]);
});
