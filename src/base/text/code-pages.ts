/**
 * Guesses the code page of text that is not UTF-8. chardet knows the East Asian encodings, but neither DOS page, and it
 * is misled by text that is mostly Pascal. So each single-byte page is scored by how much its reading looks like words.
 */
import { createRequire } from 'node:module';
import type { Bytes } from '../source.ts';

// Loading either library takes longer than running a small program, and most sources need neither.
export function codePages(): typeof import('iconv-lite') {
  return createRequire(import.meta.url)('iconv-lite');
}

function detector(): typeof import('chardet') {
  return createRequire(import.meta.url)('chardet');
}

/** On a tie, the earlier one wins. */
const SINGLE_BYTE = ['cp1252', 'cp1251', 'cp866', 'cp437', 'cp850', 'cp1250', 'cp852', 'cp775', 'koi8-r'];
const MULTI_BYTE = /^(Shift_JIS|EUC-JP|EUC-KR|GB18030|Big5)$/;
const SAMPLE_BYTES = 8192;

/** Patterns, and the score for each character that they match. */
const EVIDENCE: readonly (readonly [RegExp, number])[] = [
  [/(?<![a-z])[а-яёіїє]{2,}(?![a-z])/giu, 2],
  [/(?<=[а-я])[оеаинтсрвл]/giu, 1],
  [/(?<=[a-z])\p{Script=Cyrillic}|\p{Script=Cyrillic}(?=[a-z])/giu, -2],
  [/(?<=[a-z])[ß-öø-üąćęėįłńśźżčěřšųūůžőű]|[à-öø-üąćęėįłńśźżčěřšųūůžőű](?=[a-z])/giu, 2],
  [/(?<!\S)[éàè](?!\S)|(?<=\d)[ºª°]/gu, 3],
  [/(?<=[a-z])[áéíóúãçñäöüß]|[áéíóúãçñäöü](?=[a-z])/giu, 1],
  [/[À-ž]{3,}/gu, -2],
  [/([а-я])\1{2,}/giu, -3],
  [/(?<=\p{Ll})(?![A-Z])\p{Lu}/gu, -3],
  [/[─═█▄▀░▒▓]{3,}/gu, 3],
  [/(?<!\p{L})[│║┌┐└┘╔╗╚╝├┤╠╣](?!\p{L})/gu, 2],
  [/(?<=\p{L})[^\p{L}\0-\x7f]|[^\p{L}\0-\x7f¿¡](?=\p{L})/gu, -2],
  [/[\ufffd\x80-\x9f]/gu, -4],
];

function plausibility(text: string): number {
  return EVIDENCE.reduce((sum, [pattern, score]) => sum + score * (text.match(pattern)?.join('').length ?? 0), 0);
}

export function guessCodePage(bytes: Bytes): string {
  const words = bytes.split(/[\s']+/).filter((word) => /[\x80-\xff]/.test(word));
  const sample = Buffer.from(words.join(' ').slice(0, SAMPLE_BYTES), 'latin1');
  const scores = SINGLE_BYTE.map((page) => plausibility(codePages().decode(sample, page)));
  const best = Math.max(...scores);
  const highBytes = sample.filter((byte) => byte >= 0x80).length;
  if (best < highBytes) {
    const [likeliest] = detector().analyse(sample);
    if (likeliest !== undefined && likeliest.confidence > 50 && MULTI_BYTE.test(likeliest.name)) {
      return likeliest.name.toLowerCase();
    }
  }
  return SINGLE_BYTE[scores.indexOf(best)];
}
