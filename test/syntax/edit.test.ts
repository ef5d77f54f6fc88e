import { expect, test } from 'vitest';
import { SourceEditor } from '../../src/language/syntax/edit.ts';
import { parse } from './support.ts';

function edited(source, edit, others = {}) {
  const { tree, files, inclusions } = parse(source, others);
  const editor = new SourceEditor(inclusions);
  edit(editor, tree.block.body.statements, tree.block.declarations);
  const { text, origins } = editor.render(files[0]);
  return { text, origins: origins.map(({ file, line }) => `${file.path[0]}${line}`).join(' ') };
}

test('removed statements take their lines, and leave comments and one blank line', () => {
  const source = 'begin\n  a;\n\n  b(1,\n    2);\n\n  c; { why }\nend.\n';
  const result = edited(source, (editor, [, ...rest]) => {
    for (const { span } of rest) editor.removeWithSemicolon(span);
  });
  expect(result).toEqual({ text: 'begin\n  a;\n\n  { why }\nend.\n', origins: 'm1 m2 m3 m7 m8' });
});

test.each([
  ['a', 'b, c'],
  ['b', 'a, c'],
  ['bc', 'a'],
  ['ac', 'b'],
])('removing %s from a list', (removed, left) => {
  const { text } = edited('var a, b, c: byte; begin end.', (editor, _, [{ items }]) => {
    editor.removeItems(items[0].names, ({ key }) => removed.includes(key));
  });
  expect(text).toBe(`var ${left}: byte; begin end.\n`);
});

test('an outer edit wins, insertions at its edges stay, and so do directives', () => {
  const { text } = edited('begin if a then {$R+} b end.', (editor, [statement]) => {
    editor.replace(statement.thenBranch.span, 'lost');
    editor.replace(statement.span, 'c');
    editor.insertAfter(statement.span, '; d');
    editor.insertBefore(statement.span, 'e; ');
  });
  expect(text).toBe('begin e; c {$R+}; d end.\n');
});

test('includes are written in place, with their edits', () => {
  const result = edited('begin\n{$I part}\nend.\n', (editor, [a]) => editor.removeWithSemicolon(a.span), {
    'part.inc': 'a;\nb // last',
  });
  expect(result).toEqual({ text: 'begin\nb // last\nend.\n', origins: 'm1 p2 m3' });
});
