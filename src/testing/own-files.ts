/** Contest programs often read `SUM.INP` and write `SUM.OUT`. This finds which file the input is, and which the answer. */

import type { Bytes } from '../base/source.ts';
import { displayText } from '../base/text/display.ts';
import { encodeText } from '../base/text/encoding.ts';
import { partsOf } from '../language/flow/effects.ts';
import type { FlowProgram } from '../language/flow/graph.ts';
import type { Expression } from '../language/semantics/expression.ts';
import type { ProgramIo, WrittenText } from '../runtime/io/program-io.ts';
import { isSameFile, type Routing } from '../runtime/io/routing.ts';
import type { JudgeSettings } from './case.ts';
import { trimmed } from './mismatch.ts';

interface FileUse {
  /** It reads a variable or a key from standard input, or hands `input` to a routine that may. */
  readonly readsConsole: boolean;
  readonly writesConsole: boolean;
  readonly writesOtherText: boolean;
}

const uses = new WeakMap<FlowProgram, FileUse>();

export function fileUseOf(program: FlowProgram): FileUse {
  const known = uses.get(program);
  if (known) return known;
  const { input, output, error } = program.checked.standardFiles;
  const is = (part: Expression, ...files: unknown[]): boolean =>
    part.kind === 'variable' && files.includes(part.variable);
  let [readsConsole, writesConsole, writesOtherText] = [false, false, false];
  const note = (part: Expression): void => {
    if (part.kind === 'call') readsConsole ||= part.args.some((it) => is(it, input));
    if (part.kind === 'call') writesConsole ||= part.args.some((it) => is(it, output));
    if (part.kind === 'buffer') readsConsole ||= is(part.file, input);
    if (part.kind !== 'builtin') return;
    const { traits, effects } = part.builtin;
    readsConsole ||= traits.usesKeyboard === true || (traits.fileOperation === 'readText' && is(part.args[0], input));
    writesConsole ||= effects.file === 'emit' && is(part.args[0], output);
    writesOtherText ||= effects.file === 'emit' && !is(part.args[0], output, error);
  };
  for (const node of program.nodes) partsOf(node).forEach(note);
  const use = { readsConsole, writesConsole, writesOtherText };
  uses.set(program, use);
  return use;
}

/** Which file the input stands for. `diskWins`: a file of that name on the disk is read in its place. */
export function inputRouting(program: FlowProgram, { inputFile }: JudgeSettings, diskWins: boolean): Routing {
  if (inputFile !== undefined) return { inputFile: encodeText(inputFile, program.checked.files[0].encoding) };
  return fileUseOf(program).readsConsole ? {} : { firstFile: diskWins ? 'ifMissing' : 'always' };
}

/** The text file that holds the answer: the one that is named, or else the only one of a run that printed nothing. */
export function answerFileOf(io: ProgramIo, named: Bytes | undefined): WrittenText | undefined {
  const written = io.writtenTexts();
  if (named !== undefined) return written.find(({ name }) => isSameFile(name, named));
  return written.length === 1 && trimmed(io.output.text()) === '' ? written[0] : undefined;
}

/** What a run that goes on has answered so far. A file counts only if the program has no way to print instead. */
export function answerSoFar(program: FlowProgram, io: ProgramIo): Bytes {
  const file = fileUseOf(program).writesConsole ? undefined : answerFileOf(io, io.routing.outputFile);
  return file?.text() ?? io.output.text();
}

function quote({ name }: WrittenText, program: FlowProgram): string {
  return `'${displayText(name, program.checked.files[0].encoding)}'`;
}

/** Free Pascal keeps the end of a text file in a buffer, which only `close` or `flush` saves. */
export function unclosedAnswer(program: FlowProgram, answer: WrittenText | undefined): string | undefined {
  if (!answer?.isUnflushed) return undefined;
  return `${quote(answer, program)} is never closed, so under Free Pascal its end is lost`;
}

/** What to add to the message about a wrong output, when the answer may be in a file that was not compared. */
export function otherAnswerHint(program: FlowProgram, io: ProgramIo, answer: WrittenText | undefined): string {
  if (answer) return '';
  const [written, named] = [io.writtenTexts(), io.routing.outputFile];
  if (named !== undefined)
    return `; the program wrote no file '${displayText(named, program.checked.files[0].encoding)}'`;
  if (written.length === 0) return '';
  const names = written.map((file) => quote(file, program)).join(' and ');
  return `; the program also wrote ${names}: --output-file NAME compares a file in place of the console`;
}
