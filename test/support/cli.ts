// Runs the built command line in a folder of its own. Bytes travel as latin1 strings.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ENTRY = fileURLToPath(new URL('../../bin/pdbg.js', import.meta.url));

/** A folder with these files, which goes when the test ends. */
export function folderWith(files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), 'pdbg-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, 'latin1');
  }
  return folder;
}

export function pdbg(args: string[], files: Record<string, string> = {}, input = '') {
  const folder = folderWith(files);
  const { status, stdout, stderr } = spawnSync(process.execPath, [ENTRY, ...args], {
    cwd: folder,
    input: Buffer.from(input, 'latin1'),
    encoding: 'latin1',
    env: { ...process.env, XDG_STATE_HOME: join(folder, 'state') },
    timeout: 60_000,
  });
  return { code: status, out: stdout, err: stderr, folder };
}
