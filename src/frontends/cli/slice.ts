/** `pdbg slice`: prints the source with a slice marked, the slice's lines as JSON, or the slice as a program. */

import { describeSlice, emitSlice, type Slice } from '../../api/slice.ts';
import { UsageError } from '../../base/errors.ts';
import { displayLine, lineCount, terminalSafe } from '../../base/text/display.ts';
import { print, printBytes } from '../../host/streams.ts';
import { loadProgram } from './loading.ts';
import { withSource } from './options.ts';
import { type SliceArguments, sliceFor, withSliceOptions } from './slice-options.ts';
import { defineSubcommand } from './subcommand.ts';

function asJson({ files: [own, ...others], criterion: { file, line } }: Slice, args: SliceArguments): string {
  const files = Object.fromEntries(
    others.filter(({ lines }) => lines.length > 0).map((it) => [it.file.path, it.lines]),
  );
  return `${JSON.stringify({ lines: own.lines, files, criterion: { file, line, variable: args.var } })}\n`;
}

function titleOf({ files, criterion: { file, line }, distances, total }: Slice, args: SliceArguments): string {
  const place = file === files[0].file.path ? `line ${line}` : `${file}:${line}`;
  const subject = args.var === undefined ? place : `${args.var} at ${place}`;
  const relation = describeSlice(subject, args);
  const running = args.executable ? ', and what they need to run' : '';
  return terminalSafe(`Lines ${relation}${running}: ${distances.size} of ${total} statements`);
}

/** `▶` marks the criterion, and `▌` the rest of the slice. */
function asListing(slice: Slice, args: SliceArguments): string {
  const { files, criterion } = slice;
  const rows = [titleOf(slice, args)];
  for (const { file, lines } of files.filter((it) => it.lines.length > 0)) {
    rows.push('');
    if (files.length > 1) rows.push(terminalSafe(file.path));
    const marks = new Map(lines.map((line) => [line, '▌']));
    if (file.path === criterion.file) marks.set(criterion.line, '▶');
    const width = String(lineCount(file)).length;
    for (let line = 1; line <= lineCount(file); line++) {
      rows.push(`${String(line).padStart(width)} ${marks.get(line) ?? ' '} ${displayLine(file, line)}`.trimEnd());
    }
  }
  return `${rows.join('\n')}\n`;
}

export const subcommand = defineSubcommand({
  options: (yargs) =>
    withSliceOptions(withSource(yargs))
      .option('emit', { type: 'boolean', describe: 'print the executable slice as a Pascal program' })
      .option('json', { type: 'boolean', describe: "print the slice's line numbers as JSON" }),
  async run(args) {
    if (args.emit && args.json) throw new UsageError('--emit and --json cannot go together: each is all the output');
    const program = loadProgram(args);
    const slice = await sliceFor(program, args);
    if (args.emit) printBytes(emitSlice(program, slice));
    else print(args.json ? asJson(slice, args) : asListing(slice, args));
    return 0;
  },
});
