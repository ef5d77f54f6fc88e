/** `pdbg shrink`: prints the smallest input that it finds on which the program fails in the same way. */

import { type Shrunk, shrink } from '../../api/stress.ts';
import { UsageError } from '../../base/errors.ts';
import { terminalSafe } from '../../base/text/display.ts';
import { counted } from '../../base/text/words.ts';
import { unlessCancelled } from '../../base/work.ts';
import { readData } from '../../host/files.ts';
import { printBytes, tell } from '../../host/streams.ts';
import { Driver, ProgressLine } from './driver.ts';
import { EXIT } from './failure.ts';
import { withJudging, withValidator } from './judge-options.ts';
import { loadJudging } from './judging.ts';
import { loadRunnableProgram } from './loading.ts';
import { withInput, withRunLimits, withSource } from './options.ts';
import { defineSubcommand } from './subcommand.ts';

/** Only the input goes to standard output, so that it can be redirected to a file. */
export function reportShrunk({ test, result, isFinished }: Shrunk, bytes: number, isLegal: boolean): void {
  const { input } = test;
  const size =
    input.length < bytes ? `shrunk from ${counted(bytes, 'byte')} to ${input.length}` : 'no smaller input fails';
  tell(
    `pdbg: ${isFinished ? size : `stopped at ${counted(input.length, 'byte')}, of ${bytes}: shrink it again to go on`}`,
  );
  tell(`pdbg: ${terminalSafe(result.message)}`);
  if (!isLegal)
    tell('pdbg: this input may break rules of the problem that pdbg cannot know: --valid PROG keeps to them');
  printBytes(Buffer.from(input).toString('latin1'));
}

export const subcommand = defineSubcommand({
  options: (yargs) => withValidator(withJudging(withRunLimits(withInput(withSource(yargs))))),
  async run(args) {
    if (args.input === undefined) throw new UsageError('shrink needs --input, an input on which the program fails');
    const program = loadRunnableProgram(args);
    const { settings, host } = loadJudging(args);
    const input = readData(args.input);
    const work = shrink(program, { name: args.input, input }, settings, host);
    const shrunk = await new Driver(new ProgressLine()).drive(unlessCancelled(work));
    if (!shrunk) throw new UsageError('stopped before the first run had ended');
    reportShrunk(shrunk, input.length, settings.valid !== undefined || shrunk.test.input === input);
    return EXIT.success;
  },
});
