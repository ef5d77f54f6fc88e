/** The user's editor. */

import { type ChildProcess, spawn } from 'node:child_process';
import { resolve } from 'node:path';

const IS_WINDOWS = process.platform === 'win32';
/** The exit codes by which `sh` and `cmd` say that there is no such command. */
const COMMAND_NOT_FOUND = IS_WINDOWS ? [1, 9009] : [126, 127];

/** `VISUAL` names an editor that takes the whole screen, so it comes before `EDITOR`. */
export function editorCommand({ VISUAL, EDITOR }: NodeJS.ProcessEnv): string {
  return VISUAL || EDITOR || (IS_WINDOWS ? 'notepad' : 'vi');
}

/** Most editors take `+LINE FILE`. Those with windows of their own each have another way, or none. */
export function placeArguments(command: string, path: string, line: number): string[] {
  const program = /^\s*(?:"([^"]*)"|'([^']*)'|(\S*))/.exec(command)?.slice(1).join('') ?? '';
  const name = program.replace(/^.*[/\\]|\.(exe|cmd|bat)$/gi, '').toLowerCase();
  if (/^(code|code-insiders|codium|cursor)$/.test(name)) return ['--goto', `${path}:${line}`];
  if (/^(subl|zed|hx)$/.test(name)) return [`${path}:${line}`];
  if (name === 'notepad++') return [`-n${line}`, path];
  return /^(notepad|open|start)$/.test(name) ? [path] : [`+${line}`, path];
}

/** As in git, the command is shell text, so it can hold options. The file's name is never part of that text. */
function start(command: string, args: readonly string[]): ChildProcess {
  if (!IS_WINDOWS) return spawn('sh', ['-c', `${command} "$@"`, 'sh', ...args], { stdio: 'inherit' });
  const variables = args.map((argument, index) => [`PDBG_ARGUMENT_${index}`, argument]);
  const env = { ...process.env, ...Object.fromEntries(variables) };
  return spawn([command, ...variables.map(([name]) => `"%${name}%"`)].join(' '), {
    shell: true,
    stdio: 'inherit',
    env,
  });
}

/** Opens the editor and waits for it. Gives what went wrong, if anything did. */
export function runEditor(file: string, line: number): Promise<string | undefined> {
  const command = editorCommand(process.env);
  const failure = `Could not start the editor "${command}". Set VISUAL or EDITOR to the one that you use.`;
  const child = start(command, placeArguments(command, resolve(file), line));
  return new Promise((finish) => {
    child.on('error', () => finish(failure));
    child.on('exit', (code) => finish(code !== null && COMMAND_NOT_FOUND.includes(code) ? failure : undefined));
  });
}
