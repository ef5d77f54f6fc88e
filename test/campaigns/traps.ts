// Lists the traps in real programs, each with the lines around it, to be judged by reading.
//
//   traps FOLDER    each program under FOLDER; see program-folders.ts

import { lineOf } from '../../src/base/source.ts';
import { displayLine, lineCount } from '../../src/base/text/display.ts';
import { findTraps } from '../../src/diagnosis/traps/traps.ts';
import { programsUnder } from './program-folders.ts';

const counts: Record<string, number> = {};
const totals = { programs: 0, withTraps: 0 };

for (const { program, path } of programsUnder(process.argv[2])) {
  const traps = findTraps(program);
  totals.programs++;
  if (traps.length > 0) totals.withTraps++;
  for (const { kind, span, message } of traps) {
    counts[kind] = (counts[kind] ?? 0) + 1;
    const line = lineOf(span);
    console.log(`\n${kind} ${path}:${line}: ${message}`);
    for (let near = Math.max(line - 3, 1); near <= Math.min(line + 2, lineCount(span.file)); near++) {
      console.log(`${near === line ? '>' : ' '} ${displayLine(span.file, near)}`);
    }
  }
}
console.log(totals, counts);
