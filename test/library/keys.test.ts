import { expect, test } from 'vitest';
import { editorCommand, placeArguments } from '../../src/host/editor.ts';
import { firstKey } from '../../src/runtime/io/keys.ts';

test.each([
  ['Up', '[A', 72],
  ['Shift-Up', '[1;2A', 72],
  ['Ctrl-Left', '[1;5D', 115],
  ['Alt-Right', '[1;3C', 157],
  ['Ctrl-PgDn', '[6;5~', 118],
  ['Shift-F1', '[1;2P', 84],
  ['Ctrl-F9', '[20;5~', 102],
  ['Alt-F12', '[24;3~', 140],
  ['F2 on the Linux console', '[[B', 60],
  ['Alt-X', 'x', 45],
  ['a key that no PC has', '[29;2~', 0],
])('%s is one scan code, and leaves nothing behind', (_, sequence, scanCode) => {
  expect(firstKey(`\x1b${sequence}z`)).toEqual({ length: 1 + sequence.length, character: 0, scanCode });
});

test('Esc alone is a character', () => {
  expect([firstKey('\x1b'), firstKey('\x1b\x1b[A')]).toEqual(Array(2).fill({ length: 1, character: 27 }));
});

test('VISUAL comes before EDITOR', () => {
  expect([editorCommand({ VISUAL: 'vim', EDITOR: 'ed' }), editorCommand({ EDITOR: 'ed' })]).toEqual(['vim', 'ed']);
});

test.each([
  ['nano -w', ['+3', 'a.pas']],
  ['"C:\\Program Files\\VS Code\\Code.exe" --wait', ['--goto', 'a.pas:3']],
  ['notepad', ['a.pas']],
])('%s is told the line in its own way', (command, expected) => {
  expect(placeArguments(command, 'a.pas', 3)).toEqual(expected);
});
