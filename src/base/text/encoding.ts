/** From files as they are saved to the bytes that Pascal sees, and between those bytes and the text that people see. */
import { isUtf8 } from 'node:buffer';
import { refuse, UsageError } from '../errors.ts';
import { MAX_SOURCE_BYTES } from '../limits.ts';
import type { Bytes, SourceFile, Span } from '../source.ts';
import { codePages, detectEncoding } from './code-pages.ts';

const UTF8 = 'utf-8';
const SAMPLE_BYTES = 8192;

/** On a long output this is several times quicker than a regular expression. */
export function isAscii(text: string): boolean {
  return Buffer.byteLength(text) === text.length;
}

/** The name under which an `--encoding` is known here. */
function checkEncoding(name: string): string {
  if (/^utf-?8$/i.test(name)) return UTF8;
  if (codePages().encodingExists(name) && !/^(hex|base64)$/i.test(name)) return name.toLowerCase();
  throw new UsageError(`unknown encoding '${name}'; some known ones are utf-8, cp1252, cp1251, cp866 and cp437`);
}

/**
 * A text file's bytes without a byte order mark, with UTF-16 turned to UTF-8, and its line ends kept.
 * It suits a program's input, where `read(c)` must see a CR as fpc's program would.
 */
export function savedBytes(content: Uint8Array, encoding?: string): Bytes {
  const buffer = Buffer.from(content.buffer, content.byteOffset, content.length);
  // Only UTF-16 needs converting, and only it has zero bytes.
  const saved = encoding ?? (buffer.includes(0) ? detectEncoding(buffer.subarray(0, SAMPLE_BYTES)) : undefined);
  const bytes = saved !== undefined && isWide(saved) ? Buffer.from(codePages().decode(buffer, saved)) : buffer;
  return bytes.toString('latin1').replace(/^\xef\xbb\xbf/, '');
}

function isWide(encoding: string): boolean {
  return /^(utf-?(16|32)|ucs-?[24])/i.test(encoding);
}

/** The encoding that best shows some bytes. */
export function guessEncoding(bytes: Bytes): string {
  if (isAscii(bytes) || isUtf8(Buffer.from(bytes, 'latin1'))) return UTF8;
  // Lines of plain Pascal say nothing of the code page, and look like English.
  const sample = bytes.split('\n').filter((line) => !isAscii(line));
  return detectEncoding(Buffer.from(sample.join('\n').slice(0, SAMPLE_BYTES), 'latin1')) ?? UTF8;
}

/** A source or predicate file, whatever its line ends and encoding. `encoding` overrides the guess. */
export function decodeSource(path: string, content: Uint8Array, encoding?: string): SourceFile {
  if (content.length > MAX_SOURCE_BYTES) {
    const message = `this file is too large: the limit is ${MAX_SOURCE_BYTES / 2 ** 20} MB`;
    refuse({ file: sourceFile(path, ''), start: 0, end: 0 }, message);
  }
  const chosen = encoding === undefined ? undefined : checkEncoding(encoding);
  const wide = chosen !== undefined && isWide(chosen) ? chosen : undefined;
  const text = withoutEndMark(savedBytes(content, wide)).replace(/\r\n?/g, '\n');
  let shownAs = wide ? UTF8 : chosen;
  return {
    ...sourceFile(path, text),
    isMarkedUnicode: /^(efbbbf|fffe|feff)/.test(Buffer.from(content.subarray(0, 3)).toString('hex')),
    // A guess takes 0.1 s, and a run that shows no source needs none.
    get encoding(): string {
      shownAs ??= guessEncoding(text);
      return shownAs;
    },
  };
}

/** A file has wide text if it has one of these words. Only then does UTF-8 make its literals wide. */
export const WIDE_NAMES: readonly string[] =
  `widechar widestring pwidechar unicodechar unicodestring punicodechar cwstring
  utf8decode utf8encode utf8tostring wideformat unicodeformat delphiunicode`.split(/\s+/);

/** A program that is made from a file keeps that file's byte order mark, if the mark may decide what a literal means. */
export function withMarkOf(file: SourceFile, text: Bytes): Bytes {
  return file.isMarkedUnicode && !isAscii(text) && new RegExp(WIDE_NAMES.join('|'), 'i').test(file.text)
    ? `\xef\xbb\xbf${text}`
    : text;
}

/** DOS editors end a file with Ctrl-Z. */
function withoutEndMark(text: Bytes): Bytes {
  const mark = text.indexOf('\x1a');
  return mark >= 0 && !/[!-\xff]/.test(text.slice(mark)) ? text.slice(0, mark) : text;
}

/** A file of text that is already normalised. */
export function sourceFile(path: string, text: Bytes, encoding = UTF8): SourceFile {
  const lineStarts = [0];
  for (let index = text.indexOf('\n'); index >= 0; index = text.indexOf('\n', index + 1)) lineStarts.push(index + 1);
  return { path, text, encoding, lineStarts };
}

/** What the user typed, as a file of its own. With the program's encoding, its strings match the program's. */
export function typedText(text: string, encoding = UTF8, path = '<typed>'): Span {
  const file = sourceFile(path, encodeText(text.replace(/\r\n?/g, '\n'), encoding), encoding);
  return { file, start: 0, end: file.text.length };
}

/** Bytes as text. It may hold control characters: see `terminalSafe` in display.ts. */
export function decodeText(bytes: Bytes, encoding: string): string {
  if (isAscii(bytes)) return bytes;
  const buffer = Buffer.from(bytes, 'latin1');
  return encoding === UTF8 ? buffer.toString() : codePages().decode(buffer, encoding);
}

/** Text as bytes. A character that the encoding lacks becomes `?`. */
export function encodeText(text: string, encoding: string): Bytes {
  if (isAscii(text)) return text;
  return (encoding === UTF8 ? Buffer.from(text) : codePages().encode(text, encoding)).toString('latin1');
}
