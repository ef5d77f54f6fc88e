/** Changes a source file as it is saved. Its line ends, its byte order mark and its encoding stay as they are. */

import { type Bytes, lineAt, type SourceFile } from '../../base/source.ts';
import { savedBytes } from '../../base/text/encoding.ts';
import { patched } from '../../diagnosis/suspects/edits/patches.ts';
import type { SourceEdit } from '../../language/syntax/source-set.ts';

const MARK = '\xef\xbb\xbf';

/** The ways to save text, whose bytes are UTF-8 if the file is UTF-16. */
const FORMS: readonly ((text: Bytes) => Buffer)[] = ['', MARK].flatMap((mark) => {
  const narrow = (text: Bytes): Buffer => Buffer.from(mark + text, 'latin1');
  const wide = (text: Bytes): Buffer => Buffer.from(narrow(text).toString('utf8'), 'utf16le');
  return [narrow, wide, (text: Bytes) => wide(text).swap16()];
});

/** `content` is what `file` was read from. Undefined if it is saved in a way that could not be kept. */
export function withPatches(
  content: Uint8Array,
  file: SourceFile,
  patches: readonly SourceEdit[],
): Uint8Array | undefined {
  const saved = savedBytes(content);
  const save = FORMS.find((form) => form(saved).equals(content));
  const lineEnds = [...saved.matchAll(/\r\n?|\n/g)];
  const savedOffset = (offset: number): number => {
    const line = lineAt(file, offset);
    const before = lineEnds[line - 2];
    return (before ? before.index + before[0].length : 0) + offset - file.lineStarts[line - 1];
  };
  const moved = patches.map(({ path, start, end, text }) => {
    const [lineEnd = '\n'] = lineEnds[lineAt(file, start) - 1] ?? lineEnds[0] ?? [];
    return { path, start: savedOffset(start), end: savedOffset(end), text: text.replaceAll('\n', lineEnd) };
  });
  return save?.(patched(saved, moved));
}
