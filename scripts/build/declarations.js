// Writes dist/index.d.ts, the library's types. It takes seconds, so only packing, and installing elsewhere, do it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateDtsBundle } from 'dts-bundle-generator';
import { root } from '../set-up.js';

const entry = { filePath: join(root, 'src/api/index.ts'), output: { noBanner: true, exportReferencedTypes: false } };
const [text] = generateDtsBundle([entry], { preferredConfigPath: join(root, 'scripts/build/tsconfig.json') });
writeFileSync(join(root, 'dist/index.d.ts'), text);
