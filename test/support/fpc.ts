// Free Pascal as the oracle: compiles and runs a source in a temporary folder. Bytes travel as latin1 strings.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const hasFpc = spawnSync('fpc', ['-iV']).stdout?.toString().startsWith('3.2') ?? false;

export interface CompileOptions {
  mode?: 'fpc' | 'objfpc' | 'tp' | 'delphi' | 'iso';
  /** Units, includes and data files to put beside the source, by name. */
  files?: Record<string, string>;
  flags?: string[];
}

export interface RunOptions {
  input?: string;
  args?: string[];
}

export interface FpcResult {
  exitCode: number;
  stdout: string;
  stderr: string;
}

const RUN_TIMEOUT_MS = 20_000;

/** Compiles once, and lets `use` run the program as often as it likes. Throws fpc's messages if it refuses. */
export function withFpcProgram<T>(
  source: string,
  { mode = 'fpc', files = {}, flags = [] }: CompileOptions,
  use: (run: (options?: RunOptions) => FpcResult, folder: string) => T,
): T {
  const folder = mkdtempSync(join(tmpdir(), 'pdbg-fpc-'));
  try {
    for (const [name, text] of Object.entries({ ...files, 'main.pas': source })) {
      writeFileSync(join(folder, name), text, 'latin1');
    }
    const build = spawnSync('fpc', [`-M${mode}`, '-Sgc', '-l-', '-v0e', ...flags, 'main.pas'], { cwd: folder });
    if (build.status !== 0) throw new Error(`fpc refuses the program:\n${build.stdout}${build.stderr}`);
    return use((options = {}) => runProgram(folder, options), folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function runWithFpc(source: string, options: CompileOptions & RunOptions = {}): FpcResult {
  return withFpcProgram(source, options, (run) => run(options));
}

function runProgram(folder: string, { input = '', args = [] }: RunOptions): FpcResult {
  const { status, signal, stdout, stderr } = spawnSync(join(folder, 'main'), args, {
    cwd: folder,
    input: Buffer.from(input, 'latin1'),
    timeout: RUN_TIMEOUT_MS,
    maxBuffer: 1 << 28,
  });
  if (status === null) throw new Error(`fpc's program did not exit by itself (${signal})`);
  return { exitCode: status, stdout: stdout.toString('latin1'), stderr: stderr.toString('latin1') };
}
