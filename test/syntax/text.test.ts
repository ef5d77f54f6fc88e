import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { textOf } from '../../src/base/source.ts';
import { displayLine, formatDiagnostic, lineCount } from '../../src/base/text/display.ts';
import { decodeSource, typedText, withMarkOf } from '../../src/base/text/encoding.ts';
import { highlightLine } from '../../src/language/syntax/highlight.ts';
import { fileOf } from './support.ts';

describe('decoding', () => {
  const clean = "begin\n  writeln('да')\nend.\n";

  test.each([
    ['CRLF', Buffer.from(clean.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(clean.replaceAll('\n', '\r'))],
    ['a byte order mark', Buffer.from(`\ufeff${clean}`)],
    ['Ctrl-Z', Buffer.from(`${clean}\x1a\x1a`)],
    ['UTF-16', iconv.encode(clean, 'utf-16le', { addBOM: true })],
    ['UTF-16 with no mark', iconv.encode(clean, 'utf-16le')],
    ['big-endian UTF-16 with no mark', iconv.encode(clean, 'utf-16be')],
  ])('%s', (_, content) =>
    expect(decodeSource('main.pas', content)).toEqual({ ...fileOf(clean), isMarkedUnicode: content[0] > 0xee }),
  );

  test.each([
    ["var s: UnicodeString; begin s := 'я' end.", true],
    ["{ worldwide } begin writeln('я') end.", false],
  ])('a program made from %s needs its byte order mark: %s', (text, isNeeded) => {
    const file = decodeSource('main.pas', Buffer.from(`\ufeff${text}`));
    expect(withMarkOf(file, file.text).startsWith('\xef\xbb\xbf')).toBe(isNeeded);
  });

  test.each([
    ['cp1252', 'Ingrese un número'],
    ['cp1252', 'Opção inválida'],
    ['cp1252', 'Größe'],
    ['cp1252', 'O resultado é 1º'],
    ['cp1251', 'Привет'],
    ['cp1251', 'Введите число'],
    ['cp866', 'Введите число'],
    ['cp437', 'Ingrese el año y el número'],
    ['cp1253', 'Δώστε έναν αριθμό'],
    ['cp1255', 'הכנס מספר שלם בבקשה'],
    ['cp1254', 'Bir sayı giriniz, başka değil'],
    ['gbk', '请输入一个整数，然后我们计算它的和是多少'],
  ])('guesses %s from %s', (page, text) => {
    const line = `writeln('${text}')`;
    expect(displayLine(decodeSource('main.pas', iconv.encode(line, page)), 1)).toBe(line);
  });

  test('a named encoding wins, and the bytes stay', () => {
    const file = decodeSource('main.pas', Buffer.from([0xe4]), 'cp1251');
    expect([file.text, displayLine(file, 1), textOf(typedText('д', file.encoding))]).toEqual(['\xe4', 'д', '\xe4']);
  });

  test('an unknown encoding is refused', () => {
    expect(() => decodeSource('main.pas', Buffer.from(''), 'klingon')).toThrow(/unknown encoding/);
  });
});

describe('diagnostics', () => {
  function linesAbout(text) {
    const file = fileOf(text);
    const start = file.text.indexOf('X');
    return formatDiagnostic({ span: { file, start, end: start + 1 }, message: 'wrong\x1b[2J' }).split('\n');
  }

  test('the column counts characters, and the caret allows for tabs and wide ones', () => {
    expect(linesAbout("a\n\t'日本' X\x07")).toEqual([
      'main.pas:2:7: wrong␛[2J',
      "          '日本' X␇",
      '                 ^',
    ]);
  });

  test('a long line is cut around the caret', () => {
    const [, line, caret] = linesAbout(`${'a'.repeat(5000)}X${'b'.repeat(5000)}`);
    expect(line).toMatch(/^ {2}…a{40,60}Xb{40,60}…$/);
    expect(caret.indexOf('^')).toBe(line.indexOf('X'));
  });
});

test('highlighting works across lines, and on text that does not compile', () => {
  const file = fileOf("{$R+}IF x1 { a\nb }\t1.5 ? 'open\n");
  const pieces = (line) => highlightLine(file, line).map(({ kind, text }) => `${kind}:${text}`);
  expect(lineCount(file)).toBe(2);
  expect(pieces(1)).toEqual(['directive:{$R+}', 'keyword:IF', 'plain: ', 'identifier:x1', 'plain: ', 'comment:{ a']);
  expect(pieces(2)).toEqual(['comment:b }', 'plain:     ', 'number:1.5', 'plain: ? ', "string:'open"]);
});
