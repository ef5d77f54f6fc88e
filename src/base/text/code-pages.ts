/** The libraries that convert and detect encodings. Loading either takes longer than running a small program. */
import { createRequire } from 'node:module';

/** The Windows and DOS code pages in which Pascal is written, and UTF-16. Without a list, rare ones win by chance. */
const CANDIDATES = `cp1250 cp1251 cp1252 cp1253 cp1254 cp1255 cp1256 cp1257 cp1258 cp437 cp737 cp775 cp850 cp852 cp857
  cp862 cp866 koi8-r gb18030 big5 cp932 cp949 utf-16 utf-16-le utf-16-be`.split(/\s+/);

export function codePages(): typeof import('iconv-lite') {
  return createRequire(import.meta.url)('iconv-lite');
}

/** Undefined if the bytes are not text. */
export function detectEncoding(content: Uint8Array): string | undefined {
  const { detect }: typeof import('jschardet') = createRequire(import.meta.url)('jschardet');
  return detect(content, { detectEncodings: CANDIDATES }).encoding?.toLowerCase();
}
