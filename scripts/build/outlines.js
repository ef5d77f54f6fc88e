// The command line holds no text of the Pascal units. It reads the outlines of those that a program uses, from files.
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const source = fileURLToPath(new URL('../../src/language/library/pascal/outlines.ts', import.meta.url));
const [{ text }] = buildSync({ entryPoints: [source], bundle: true, format: 'esm', write: false }).outputFiles;
const { PASCAL_UNIT_NAMES, outlineOfUnit } = await import(`data:text/javascript,${encodeURIComponent(text)}`);

export function writeOutlines(folder) {
  mkdirSync(folder);
  for (const name of PASCAL_UNIT_NAMES) writeFileSync(`${folder}/${name}.json`, JSON.stringify(outlineOfUnit(name)));
}

export const builtOutlines = {
  name: 'built-outlines',
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]pascal[\\/]outlines\.ts$/ }, () => ({
      contents: `import { readFileSync } from 'node:fs';
        export const PASCAL_UNIT_NAMES = new Set(${JSON.stringify([...PASCAL_UNIT_NAMES])});
        export const outlineOfUnit = (name) =>
          JSON.parse(readFileSync(new URL('units/' + name + '.json', import.meta.url), 'utf8'));`,
    }));
  },
};
