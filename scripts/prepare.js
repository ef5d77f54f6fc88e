// Makes the package ready to run. npm calls this on install, on pack, and before the tests and the benchmarks.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join, sep } from 'node:path';
import { root, setUp } from './set-up.js';

const isTemporaryClone = /[\\/]git-clone[^\\/]*[\\/]$/.test(root);

/**
 * `npm install -g` of a git URL links the global package to a temporary clone, unpacks through that link, and then
 * deletes the clone. An empty folder in place of the link makes npm unpack a real copy.
 */
function replaceLinkToTemporaryClone() {
  const { npm_config_global: global, npm_config_global_prefix: prefix } = process.env;
  if (global !== 'true' || !prefix || !isTemporaryClone) return;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'pdbg');
  if (!existsSync(installed) || realpathSync(installed) !== realpathSync(root)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

/** Whether this copy is being packed, or installed into another project, rather than worked on. */
function isForOthers() {
  const { npm_command: command, INIT_CWD: startedIn = root } = process.env;
  return (
    command === 'pack' ||
    command === 'publish' ||
    isTemporaryClone ||
    (command === 'install' && !join(startedIn, sep).startsWith(root))
  );
}

setUp();
if (isForOthers() && !existsSync(join(root, 'dist/index.d.ts'))) await import('./build/declarations.js');
replaceLinkToTemporaryClone();
