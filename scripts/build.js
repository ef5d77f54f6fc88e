// Builds the parser, bundles the command line into dist/main.js and dist/run.js and the library into dist/index.js, writes
// the outlines of the Pascal units to dist/units, and caches code.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { cacheFor, USES } from '../bin/code-cache.js';
import { builtOutlines, writeOutlines } from './build/outlines.js';
import {
  helpInAscii,
  onlyRun,
  ownRequire,
  quickFrames,
  requiring,
  withoutDevtools,
  yargsUnchecked,
  yargsWithoutStreams,
} from './build/plugins.js';
import { generateParser } from './generate-parser.js';

const root = fileURLToPath(new URL('../', import.meta.url));

/** Node caches the code of scripts but not of modules. An async function can hold a module, `await` and all. */
async function bundle({ plugins = [], minifyIdentifiers = false } = {}) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: ['src/frontends/cli/main.ts'],
    write: false,
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    jsx: 'automatic',
    minifyWhitespace: true,
    // It writes the values of small constants into the code, where V8 would load them.
    minifySyntax: true,
    minifyIdentifiers,
    lineLimit: 200,
    // With `fetch`, Ink's layout engine would load Node's whole HTTP client just to decode a data URL.
    define: { fetch: 'undefined', 'process.env.NODE_ENV': '"production"', 'import.meta': 'importMeta' },
    banner: { js: "(async function (require, importMeta) {'use strict';" },
    footer: { js: '})' },
    plugins: [
      ...plugins,
      builtOutlines,
      withoutDevtools,
      yargsUnchecked,
      yargsWithoutStreams,
      helpInAscii,
      quickFrames,
      requiring(['@viz-js/viz']),
    ],
    logLevel: 'warning',
  });
  // esbuild escapes what is not ASCII everywhere but in regular expressions.
  return outputFiles[0].text.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The library is an ordinary module, and loads the same few packages from outside it as the command line. */
function bundleLibrary() {
  return build({
    absWorkingDir: root,
    entryPoints: ['src/api/index.ts'],
    outfile: 'dist/index.js',
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: ['@viz-js/viz'],
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    logLevel: 'warning',
  });
}

generateParser();
const [whole, run] = await Promise.all([
  bundle(),
  bundle({ plugins: [onlyRun, ownRequire, yargsUnchecked], minifyIdentifiers: true }),
]);
for (const folder of ['dist', '.cache']) rmSync(`${root}${folder}`, { recursive: true, force: true });
mkdirSync(`${root}dist`);
writeFileSync(`${root}dist/main.js`, whole);
writeFileSync(`${root}dist/run.js`, run);
writeOutlines(`${root}dist/units`);
await bundleLibrary();
for (const use of USES) cacheFor(use);
