/** `pdbg slice`: prints the source with a slice marked, the slice's lines as JSON, or the slice as a program. */

import type { Argv } from 'yargs';
import type { FlowProgram } from '../flow/graph.ts';
import { parseLine } from '../flow/location.ts';
import { criterionAt } from '../slice/criterion.ts';
import { emitSlice } from '../slice/emit.ts';
import { checkSliceOptions, type DependenceKinds, linesOf, type Slice, sitesOf } from '../slice/slice.ts';
import { staticSlice } from '../slice/static.ts';
import { UsageError } from '../syntax/diagnostic.ts';
import { displayLine, lineCount, terminalSafe } from '../syntax/display.ts';
import { loadProgram } from './loading.ts';
import { single, wholeNumber, withSource } from './options.ts';
import { print, printBytes } from './streams.ts';
import { defineSubcommand } from './subcommand.ts';

export interface SliceArguments {
  readonly line?: string;
  readonly var?: string;
  readonly forward?: boolean;
  readonly executable?: boolean;
  readonly deps?: DependenceKinds;
  readonly depth?: number;
  readonly emit?: boolean;
}

function parseKinds(text: string): DependenceKinds {
  if (text === 'data' || text === 'control' || text === 'both') return text;
  throw new UsageError(`--deps is data, control or both, not '${text}'`);
}

export function withSliceOptions<Options>(yargs: Argv<Options>): Argv<Options & SliceArguments> {
  return yargs
    .option('line', { ...single('line', String), describe: 'the statement to start from: NUMBER or FILE:NUMBER' })
    .option('var', { ...single('var', String), describe: 'only this variable, element or field of it' })
    .option('forward', { type: 'boolean', describe: 'what it affects, rather than what affects it' })
    .option('executable', { type: 'boolean', describe: 'add all that the slice needs to run alone' })
    .option('deps', { ...single('deps', parseKinds), describe: 'the dependences to follow: data, control or both' })
    .option('depth', { ...wholeNumber('depth'), describe: 'follow them through at most this many statements' });
}

export function sliceFor(program: FlowProgram, args: SliceArguments): Slice {
  const { line, forward, executable, emit, deps, depth } = args;
  if (line === undefined) throw new UsageError('a slice needs --line, the statement to start from');
  const direction = forward ? 'forward' : 'backward';
  const options = { direction, executable: executable || emit, standalone: emit, deps, depth } as const;
  checkSliceOptions(options);
  return staticSlice(program, criterionAt(program, parseLine(program, line), args.var), options);
}

function asJson({ checked }: FlowProgram, slice: Slice, args: SliceArguments): string {
  const lines = linesOf(slice);
  const [own] = checked.files;
  const files = Object.fromEntries([...lines].filter(([file]) => file !== own).map(([file, at]) => [file.path, at]));
  const { span, line } = slice.criterion.site;
  const criterion = { file: span.file.path, line, variable: args.var };
  return `${JSON.stringify({ lines: lines.get(own) ?? [], files, criterion })}\n`;
}

function titleOf({ checked, sites }: FlowProgram, slice: Slice, args: SliceArguments): string {
  const { span, line } = slice.criterion.site;
  const place = span.file === checked.files[0] ? `line ${line}` : `${span.file.path}:${line}`;
  const subject = args.var === undefined ? place : `${args.var} at ${place}`;
  const relation = args.forward ? `that ${subject} affects` : `that affect ${subject}`;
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
  run(args) {
    if (args.emit && args.json) throw new UsageError('--emit and --json cannot go together: each is all the output');
    const program = loadProgram(args);
    const slice = sliceFor(program, args);
    if (args.emit) printBytes(emitSlice(program, sitesOf(slice)).text);
    else print(args.json ? asJson(program, slice, args) : asListing(program, slice, args));
    return 0;
  },
});
