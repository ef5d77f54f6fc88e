// Packs the VS Code extension, with pdbg inside it, as pdbg.vsix.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root, setUp } from './set-up.js';

/** The last line of vsce that runs on Node 20. It is large, so it is fetched here and not by `npm ci`. */
const VSCE = '@vscode/vsce@3.6.2';

setUp();
const { build } = await import('esbuild');
const source = join(root, 'editors/vscode');
const stage = mkdtempSync(join(tmpdir(), 'pdbg-vsix-'));

for (const name of ['package.json', 'README.md', 'pascal.tmLanguage.json'])
  cpSync(join(source, name), join(stage, name));
const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
const bundled = Object.keys(packages).filter((folder) => packages[folder].inBundle);
for (const name of ['bin', 'dist/main.js', 'dist/run.js', 'dist/units', 'examples', ...bundled]) {
  cpSync(join(root, name), join(stage, 'pdbg', name), { recursive: true });
}
await build({
  entryPoints: [join(source, 'src/extension.ts')],
  outfile: join(stage, 'extension.cjs'),
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  // The few packages that pdbg loads on demand are found from its own folder.
  define: { 'import.meta.url': 'pdbgEntry' },
  banner: { js: "const pdbgEntry = require('node:path').join(__dirname, 'pdbg/bin/pdbg.js');" },
  logLevel: 'warning',
});

const options = ['--no-dependencies', '--allow-missing-repository', '--skip-license'];
const vsce = ['exec', '--yes', '--ignore-scripts', '--', VSCE, 'package', ...options, '--out', join(root, 'pdbg.vsix')];
const { status } = spawnSync(process.execPath, [process.env.npm_execpath, ...vsce], { cwd: stage, stdio: 'inherit' });
rmSync(stage, { recursive: true, force: true });
process.exit(status ?? 1);
