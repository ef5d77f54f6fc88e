// `npm start`: sets up, then opens pdbg on the given file, or on the tutorial's example.
import { join } from 'node:path';
import { root, setUp } from './set-up.js';

setUp();
if (process.argv.length > 2) {
  // npm runs scripts in the package's folder, but the user's paths are relative to where they typed the command.
  process.chdir(process.env.INIT_CWD ?? '.');
} else {
  process.chdir(join(root, 'examples'));
  process.argv.push('grades.pas', '--input', 'grades.in', '--expect', 'grades.out');
}
await import('../bin/pdbg.js');
