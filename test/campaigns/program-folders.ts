// Real programs for campaigns. Each is in a folder of its own, with its units, its data, and its input as stdin.txt.
// A mode.txt there names its mode.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { CompileError } from '../../src/base/errors.ts';
import type { Mode } from '../../src/base/source.ts';
import type { FlowNode, Site } from '../../src/language/flow/graph.ts';
import { type Subject, start } from '../slice/promise.ts';
import { subjectOf } from '../slice/subject.ts';

export interface FolderProgram extends Subject {
  readonly path: string;
  readonly mode: Mode;
}

const INPUT = 'stdin.txt';
export const MODES: readonly Mode[] = ['fpc', 'objfpc', 'tp', 'delphi', 'iso'];
const TIME_LIMIT = 200_000_000;

/** Those that compile, each in its own mode or the first that takes it. */
export function* programsUnder(root: string): Generator<FolderProgram> {
  const inputs = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((path) => basename(path) === INPUT);
  for (const input of inputs.sort()) {
    const folder = join(root, dirname(input));
    const program = programIn(folder);
    if (program) yield program;
    else console.log(`${folder}: skipped, since nothing in it compiles`);
  }
}

function programIn(folder: string): FolderProgram | undefined {
  const names = readdirSync(folder).filter((name) => statSync(join(folder, name)).isFile());
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'latin1')]));
  for (const name of names.includes(basename(folder)) ? [basename(folder)] : names) {
    for (const mode of files['mode.txt'] ? [files['mode.txt'].trim() as Mode] : MODES) {
      try {
        const subject = subjectOf(files[name], { mode, files, input: files[INPUT] });
        return { ...subject, path: join(folder, name), mode, timeLimit: TIME_LIMIT };
      } catch (error) {
        if (!(error instanceof CompileError)) throw error;
      }
    }
  }
  return undefined;
}

const argumentsOf = (node: FlowNode) =>
  node.kind === 'builtin' && node.call.builtin.effects.file === 'emit' ? node.call.args : [];

export function printsValue(node: FlowNode) {
  return argumentsOf(node).some(({ kind }, index) => index > 0 && kind !== 'constant');
}

/** The last statement that prints a value in a run or, if all print constants, the last that prints. */
export function lastOutputOf(subject: Subject): Site | undefined {
  let [last, lastWithValue]: (Site | undefined)[] = [];
  const stops = (node: FlowNode) => {
    last = node.site;
    if (printsValue(node)) lastWithValue = node.site;
    return false;
  };
  const nodes = subject.program.nodes.filter((node) => argumentsOf(node).length > 0);
  start(subject).execution.run({ time: subject.timeLimit, probes: [{ kind: 'before', nodes, stops }] });
  return lastWithValue ?? last;
}
