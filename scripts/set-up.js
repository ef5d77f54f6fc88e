// Installs the dependencies and builds the bundle, each only if it is missing or out of date.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../', import.meta.url));

const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

function isInstalled() {
  const { dependencies, devDependencies } = readJson('package.json');
  const locked = readJson('package-lock.json').packages;
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const folder = `node_modules/${name}`;
    return (
      existsSync(join(root, folder, 'package.json')) &&
      readJson(folder, 'package.json').version === locked[folder].version
    );
  });
}

function lastChange(folder) {
  const names = ['.', ...readdirSync(join(root, folder), { recursive: true })];
  return Math.max(...names.map((name) => statSync(join(root, folder, name)).mtimeMs));
}

function isBuilt() {
  if (!existsSync(join(root, 'dist/main.js')) || !existsSync(join(root, 'src/language/syntax/generated'))) return false;
  return lastChange('dist') >= Math.max(...['src', 'grammar', 'scripts'].map(lastChange));
}

/** Runs Node on a script. It prints on standard error, which leaves standard output to pdbg and to `npm pack`. */
function run(...args) {
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

export function setUp() {
  const installed = isInstalled();
  // During `npm install -g`, npm's own settings would make this install global and leave out the build tools.
  if (!installed)
    run(process.env.npm_execpath, 'ci', '--include=dev', '--global=false', '--ignore-scripts', `--prefix=${root}`);
  if (!installed || !isBuilt()) run('scripts/build.js');
}
