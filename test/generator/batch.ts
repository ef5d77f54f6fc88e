// Runs many programs under fpc for the price of one link: each becomes a unit, whose initialisation runs the main
// block when the command line names it.
import { type FpcResult, withFpcProgram } from '../support/fpc.ts';

export interface BatchProgram {
  /** Laid out as the generator does it: a heading after any `{$mode}`, and the main `begin` alone at a line's start. */
  readonly source: string;
  readonly input: string;
}

const BATCH_SIZE = 250;

/** The results, in order. Standard error holds addresses, and is not the same as a program's own. */
export function runAllWithFpc(programs: readonly BatchProgram[], flags: string[] = []): FpcResult[] {
  const results: FpcResult[] = [];
  const numbered = [...programs.entries()];
  // Linking sysutils turns every unit's run-time errors into exceptions, so its users go apart.
  const usesSysutils = ({ source }: BatchProgram) => /^uses .*\b(sysutils|math)\b/im.test(source);
  for (const wanted of [false, true]) {
    const group = numbered.filter(([, program]) => usesSysutils(program) === wanted);
    while (group.length > 0) {
      const batch = group.splice(0, BATCH_SIZE);
      const files = Object.fromEntries(batch.map(([index, { source }]) => [`u${index}.pas`, asUnit(source, index)]));
      const driver = `uses ${batch.map(([index]) => `u${index}`).join(',\n')};\nbegin\nend.\n`;
      withFpcProgram(driver, { files, flags }, (run) => {
        for (const [index, { input }] of batch) results[index] = run({ input, args: [String(index)] });
      });
    }
  }
  return results;
}

/** Keeps the line numbers. */
function asUnit(source: string, index: number): string {
  const main = source.lastIndexOf('\nbegin\n');
  const [labels = ''] = /^label .*;/m.exec(source.slice(0, source.search(/^(procedure|function|begin)\b/m))) ?? [];
  const head = source
    .slice(0, main)
    .replace(/^program .*;/im, `unit u${index}; interface implementation`)
    .replace(labels, '');
  const block = source.slice(main + 1).replace(/end\.\s*$/, 'end;');
  return `${head}\nprocedure MainBlock; ${labels} ${block}\nbegin if paramstr(1) = '${index}' then MainBlock end.\n`;
}
