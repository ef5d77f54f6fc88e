/** `pdbg slice`: prints the source with a slice marked, the slice's lines as JSON, or the slice as a program. */

import { emitSlice } from '../../analysis/slice/emit.ts';
import { linesOf, type Slice, sitesOf } from '../../analysis/slice/slice.ts';
import { UsageError } from '../../base/errors.ts';
import { displayLine, lineCount, terminalSafe } from '../../base/text/display.ts';
import { print, printBytes } from '../../host/streams.ts';
import type { FlowProgram } from '../../language/flow/graph.ts';
import { tuneForAnalysis } from './engine.ts';
import { loadProgram } from './loading.ts';
import { withSource } from './options.ts';
import { type SliceArguments, sliceFor, withSliceOptions } from './slice-options.ts';
import { defineSubcommand } from './subcommand.ts';

function asJson({ checked }: FlowProgram, slice: Slice, args: SliceArguments): string {
  const lines = linesOf(slice);
  const [own] = checked.files;
  const files = Object.fromEntries([...lines].filter(([file]) => file !== own).map(([file, at]) => [file.path, at]));
  const { span, line } = slice.criterion.site;
  const criterion = { file: span.file.path, line, variable: args.var };
  return `${JSON.stringify({ lines: lines.get(own) ?? [], files, criterion })}\n`;
}

function relationOf(subject: string, { forward, dynamic, relevant }: SliceArguments): string {
  if (!dynamic) return forward ? `that ${subject} affects` : `that affect ${subject}`;
  if (forward) return `that ${subject} affected in this run`;
  return `that ${relevant ? 'affected, or could have changed,' : 'affected'} ${subject} in this run`;
}

function titleOf({ checked, sites }: FlowProgram, slice: Slice, args: SliceArguments): string {
  const { span, line } = slice.criterion.site;
  const place = span.file === checked.files[0] ? `line ${line}` : `${span.file.path}:${line}`;
  const subject = args.var === undefined ? place : `${args.var} at ${place}`;
  const relation = relationOf(subject, args);
  const running = args.executable ? ', and what they need to run' : '';
  return terminalSafe(`Lines ${relation}${running}: ${slice.distances.size} of ${sites.length} statements`);
}

/** `▶` marks the criterion, and `▌` the rest of the slice. */
function asListing(program: FlowProgram, slice: Slice, args: SliceArguments): string {
  const { site } = slice.criterion;
  const marked = linesOf(slice);
  const files = program.checked.files.filter((file) => marked.has(file));
  const rows = [titleOf(program, slice, args)];
  for (const file of files) {
    rows.push('');
    if (program.checked.files.length > 1) rows.push(terminalSafe(file.path));
    const marks = new Map(marked.get(file)?.map((line) => [line, '▌']));
    if (file === site.span.file) marks.set(site.line, '▶');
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
    if (!args.dynamic) tuneForAnalysis();
    const program = loadProgram(args);
    const slice = await sliceFor(program, args);
    if (args.emit) printBytes(emitSlice(program, sitesOf(slice), { stopAfter: slice.stop }).text);
    else print(args.json ? asJson(program, slice, args) : asListing(program, slice, args));
    return 0;
  },
});
