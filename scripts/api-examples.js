// The examples of docs/api.md, each with what it should print. `api-examples.js FOLDER` writes them there.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const page = readFileSync(new URL('../docs/api.md', import.meta.url), 'utf8');

export const EXAMPLES = [...page.matchAll(/```ts\n(.*?)```\n\n```text\n(.*?)```/gs)].map(([, code, output]) => ({
  code,
  output,
}));

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [index, { code, output }] of EXAMPLES.entries()) {
    writeFileSync(join(process.argv[2], `example${index}.mts`), code);
    writeFileSync(join(process.argv[2], `example${index}.out`), output);
  }
}
