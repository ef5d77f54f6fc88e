/** The library's units, each made of the topics in this folder. */

import type { LibraryUnit } from '../library.ts';
import { bits } from './bits.ts';
import { crt } from './crt.ts';
import { unit } from './declare.ts';
import { files } from './files.ts';
import { math } from './math.ts';
import { memory } from './memory.ts';
import { program } from './program.ts';
import { reals } from './reals.ts';
import { recordFiles } from './record-files.ts';
import { statistics } from './statistics.ts';
import { strings } from './strings.ts';
import { textInput } from './text-input.ts';

const UNITS = [
  unit('system', files, textInput, recordFiles, strings, memory, reals, bits, program),
  unit('crt', crt),
  unit('math', math, statistics),
  unit('sysutils'),
  unit('strutils'),
];

export const LIBRARY_UNITS: ReadonlyMap<string, LibraryUnit> = new Map([
  ...UNITS.map((each) => [each.name, each] as const),
  ['wincrt', UNITS[1]],
]);
