// A debugger on a disk in memory, driven by commands. In a command, `#name` is the line whose comment is `{#name}`.

import { Session } from '../../src/api/session.ts';
import type { Mode } from '../../src/base/source.ts';
import { decodeSource } from '../../src/base/text/encoding.ts';
import { complete } from '../../src/base/work.ts';
import { Debugger } from '../../src/debugger/debugger.ts';
import { Shell } from '../../src/frontends/commands/shell.ts';
import { load } from '../../src/language/flow/compile.ts';
import { memoryWorld } from './world.ts';

export interface BenchOptions {
  /** Left out, the input is typed. */
  input?: string;
  expect?: string;
  /** A folder of tests: by name, the input and the answer. */
  tests?: Record<string, [string, string]>;
  reference?: string;
  /** Units, includes and data files, by name. */
  files?: Record<string, string>;
  mode?: Mode;
  maxSteps?: number;
  /** False leaves `session.open()` to the test. */
  open?: boolean;
}

const bytesOf = (text: string) => Buffer.from(text, 'latin1');

export function openDebugger(
  source: string,
  { input, expect, tests = {}, reference, files = {}, mode = 'fpc', maxSteps, open = true }: BenchOptions = {},
) {
  const sources: Record<string, string> = { ...files, 'main.pas': source };
  const world = memoryWorld({ files });
  const disk = {
    list: () => Object.keys(sources),
    read: (path: string) => (path in sources ? bytesOf(sources[path]) : undefined),
  };
  const parts = new Debugger({
    world,
    compile: () => load(decodeSource('main.pas', bytesOf(sources['main.pas'])), disk, { mode, forPrompt: true }),
    input: input === undefined ? undefined : bytesOf(input),
    expected: expect,
    tests: Object.entries(tests).map(([name, [text, expected]]) => ({ name, input: bytesOf(text), expected })),
    judging: {
      reference: reference && { program: load(decodeSource('ref.pas', bytesOf(reference)), disk).checked.sources },
    },
    maxSteps,
  });
  const session = new Session(parts);
  const shell = new Shell(session);
  if (open) complete(session.open());

  /** The line whose comment is `{#name}`. */
  const line = (name: string) => {
    const index = sources['main.pas'].split('\n').findIndex((text) => text.includes(`{#${name}}`));
    if (index < 0) throw new Error(`no line is marked {#${name}}`);
    return index + 1;
  };
  /** The reply, with the position and the name of its line. A command that fails gives its `error`. */
  const attempt = (command: string) => {
    const reply = complete(shell.execute(command.replace(/#([a-z]\w*)/g, (_, name) => String(line(name)))));
    const { line: number, step, file, after } = session.position();
    const at = /\{#(\w+)\}/.exec(session.sources.text(file).lines[number - 1] ?? '')?.[1];
    return { ...reply, file, line: number, at, step, after, output: session.console.output() };
  };
  /** Runs commands that must succeed, and gives the last reply. */
  const run = (...commands: string[]) =>
    commands
      .map((command) => {
        const reply = attempt(command);
        if (reply.error !== undefined) throw new Error(`${command}: ${reply.text}`);
        return reply;
      })
      .at(-1) as ReturnType<typeof attempt>;

  return {
    session,
    shell,
    parts,
    world,
    line,
    attempt,
    run,
    value: (expression: string) => run(`print ${expression}`).value,
    /** Changes a source file on the disk. */
    edit(change: (text: string) => string, path = 'main.pas') {
      sources[path] = change(sources[path]);
    },
  };
}
