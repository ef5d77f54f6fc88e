/** The user's editor, and noticing what it or any other program does to the source files. */

import { spawn } from 'node:child_process';
import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { SourceLine } from '../../../api/views.ts';

const COMMAND_NOT_FOUND = 127;

/** Most editors take `+LINE FILE`. Those with windows of their own want `FILE:LINE`. */
function placeArguments(editor: string, { file, line }: SourceLine): string[] {
  const name = basename(editor.split(' ')[0]);
  const path = resolve(file);
  if (/^(code|codium|cursor)$/.test(name)) return ['--goto', `${path}:${line}`];
  return /^(subl|zed)$/.test(name) ? [`${path}:${line}`] : [`+${line}`, path];
}

/** Opens the editor and waits for it. Gives what went wrong, if anything did. */
export function runEditor(place: SourceLine): Promise<string | undefined> {
  const editor = process.env.EDITOR || process.env.VISUAL || 'vi';
  const failure = `Could not start the editor "${editor}". Set EDITOR to the one that you use.`;
  // As in git, the variable is shell text, so it can hold options. The file's name is never part of that text.
  const child = spawn('sh', ['-c', `${editor} "$@"`, 'sh', ...placeArguments(editor, place)], { stdio: 'inherit' });
  return new Promise((finish) => {
    child.on('error', () => finish(failure));
    child.on('exit', (code) => finish(code === COMMAND_NOT_FOUND ? failure : undefined));
  });
}

/** Text that changes whenever the file does. */
export function fileVersion(path: string): string {
  try {
    const { mtimeMs, size } = statSync(path);
    return `${mtimeMs} ${size}`;
  } catch {
    return 'unreadable';
  }
}
