// Compiles the Peggy grammar to src/syntax/generated.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import peggy from 'peggy';

const root = new URL('../', import.meta.url);

export function generateParser() {
  const folder = new URL('grammar/', root);
  if (!existsSync(folder)) return;
  const sources = readdirSync(folder).map((name) => ({
    source: name,
    text: readFileSync(new URL(name, folder), 'utf8'),
  }));
  const output = new URL('src/syntax/generated/', root);
  mkdirSync(output, { recursive: true });
  writeFileSync(new URL('parser.js', output), peggy.generate(sources, { output: 'source', format: 'es' }));
}
