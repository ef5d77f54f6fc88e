// How long a static slice takes after one routine has changed, beside the first. Neither time includes compiling.
import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { noteEdit, standInFor } from '../../src/analysis/dependence/revision/stand-in.ts';
import { staticSlice } from '../../src/analysis/slice/static.ts';
import { complete } from '../../src/base/work.ts';
import { lower } from '../../src/language/flow/lower.ts';
import { compile } from '../../test/support/compile.ts';
import { command, median, printRatio, secondsOf } from '../harness.ts';
import { manyRoutines } from '../long-programs.ts';

const CALL = 'if b > 0 then p200(t, b - 1);';
const EDITS: Record<string, string> = {
  'an operator': CALL.replace('>', '>='),
  'a new statement': `${CALL} g5 := g7 + a;`,
};

function secondsBeforeAndAfter(edit: string): number[] {
  const source = [...manyRoutines(5000), '  writeln(g0)', 'end.'].join('\n');
  const [before, after] = [source, source.replace(CALL, edit)].map((text) => lower(compile(text)));
  return [before, after].map((program) => {
    if (program === after) noteEdit(before, after);
    const seconds = secondsOf(() => staticSlice(program, { site: program.main.sites[program.main.sites.length - 1] }));
    assert.equal(complete(standInFor(program)) !== undefined, program === after);
    return seconds;
  });
}

// Each round has a process of its own, since the first slice of a session also finds V8 cold.
const [chosen] = process.argv.slice(2);
if (chosen) console.log(JSON.stringify(secondsBeforeAndAfter(EDITS[chosen])));
for (const name of chosen ? [] : Object.keys(EDITS)) {
  const round = (): number[] => JSON.parse(command(process.execPath, [fileURLToPath(import.meta.url), name]));
  const rounds = Array.from({ length: 5 }, round);
  const [first, again] = [0, 1].map((index) => median(rounds.map((it) => it[index])));
  printRatio(`Slicing 5,000 lines again after an edit: ${name}`, again, 'the first slice', first, 0.25);
}
