// `npm run campaign -- NAME ARGUMENT…` bundles and runs one of the long checks in test/campaigns.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { root } from './set-up.js';

const [name] = process.argv.splice(2, 1);
const source = join(root, 'test/campaigns', `${name}.ts`);
if (!existsSync(source)) {
  console.error('usage: npm run campaign -- NAME ARGUMENT…, where NAME is one of those in docs/testing.md');
  process.exit(2);
}
const outfile = join(root, 'bench/build', `campaign-${name}.js`);
await build({ entryPoints: [source], outfile, bundle: true, packages: 'external', format: 'esm', platform: 'node' });
await import(pathToFileURL(outfile).href);
