// What the rows share. A file in rows/ is a script that measures something beside its peer, and prints table rows.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);

/** A path from the project's root. Rows run from bench/build. */
export function projectPath(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

/** A folder that is removed when the row's script ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'pdbg-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs a command that must succeed, and gives what it prints. */
export function command(program: string, args: readonly string[], input = ''): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, { input, encoding: 'latin1', maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${error ?? stderr}`);
  return stdout;
}

/** Runs the built package. */
export function pdbg(args: readonly string[], input = ''): string {
  return command(process.execPath, [projectPath('bin/pdbg.js'), ...args], input);
}

/** Runs the built package, and gives what it prints and its peak resident memory. */
export function pdbgWithMemory(args: readonly string[]): { output: string; megabytes: number } {
  const onExit = `import { writeSync } from 'node:fs';
    process.on('exit', () => writeSync(1, '\\n' + process.resourceUsage().maxRSS));`;
  const preload = `data:text/javascript,${encodeURIComponent(onExit)}`;
  const output = command(process.execPath, ['--import', preload, projectPath('bin/pdbg.js'), ...args]);
  const end = output.lastIndexOf('\n');
  return { output: output.slice(0, end), megabytes: Number(output.slice(end)) / 1024 };
}

export function pdbgMegabytes(args: readonly string[]): number {
  return pdbgWithMemory(args).megabytes;
}

export function bareNode(): void {
  command(process.execPath, ['-e', '0']);
}

export function secondsOf(action: () => unknown): number {
  const start = performance.now();
  action();
  return (performance.now() - start) / 1000;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median seconds of each action. They take turns, so that a busy moment hurts them alike. */
export function sideBySide(actions: readonly (() => unknown)[], rounds = ROUNDS): number[] {
  const times = Array.from({ length: rounds }, () => actions.map(secondsOf));
  return actions.map((_, index) => median(times.map((round) => round[index])));
}

export function duration(seconds: number): string {
  if (seconds >= 1) return `${seconds.toFixed(2)} s`;
  return seconds >= 0.001 ? `${(seconds * 1e3).toPrecision(3)} ms` : `${(seconds * 1e6).toPrecision(3)} µs`;
}

export function printRow(measure: string, own: string, peer: string, result: string, goal: string, met: boolean): void {
  console.log(`| ${measure} | ${own} | ${peer} | ${result} | ${goal} | ${met ? 'yes' : 'no'} |`);
}

/** A row whose goal is at most `most` times the peer's time. */
export function printRatio(measure: string, seconds: number, peer: string, peerSeconds: number, most: number): void {
  const ratio = seconds / peerSeconds;
  const result = `${ratio >= 0.1 ? ratio.toFixed(2) : ratio.toPrecision(2)}×`;
  printRow(measure, duration(seconds), `${peer}: ${duration(peerSeconds)}`, result, `≤ ${most}×`, ratio <= most);
}

export function printMemory(measure: string, megabytes: number, most: number): void {
  printRow(measure, `${Math.round(megabytes)} MB`, '', '', `≤ ${most} MB`, megabytes <= most);
}
