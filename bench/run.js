// Prints the table of docs/performance.md. `npm run bench -- WORD` runs only the files of rows/ whose names hold WORD.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const bench = fileURLToPath(new URL('./', import.meta.url));
const words = process.argv.slice(2);
const files = readdirSync(`${bench}rows`).filter((file) => words.length === 0 || words.some((w) => file.includes(w)));

// Rows that call the engine directly are bundled as the package is, and each runs in a process of its own.
await build({
  entryPoints: files.map((file) => `${bench}rows/${file}`),
  outdir: `${bench}build`,
  bundle: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  target: 'node20',
  jsx: 'automatic',
  logLevel: 'warning',
});

// Extra certificates slow Node's start, which would flatter the ratios.
const { NODE_EXTRA_CA_CERTS, ...env } = process.env;
console.log('| Measure | pdbg | Peer | Result | Goal | Met |\n|---|---|---|---|---|---|');
for (const file of files) {
  const script = `${bench}build/${file.replace(/\.\w+$/, '.js')}`;
  const { status } = spawnSync(process.execPath, [script], {
    stdio: 'inherit',
    env: { ...env, NODE_ENV: 'production' },
  });
  if (status !== 0) process.exitCode = 1;
}
