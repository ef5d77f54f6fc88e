// Makes the package ready to run. npm calls this on install, on pack, and before the tests and the benchmarks.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { root, setUp } from './set-up.js';

/**
 * `npm install -g` of a git URL links the global package to a temporary clone, unpacks through that link, and then
 * deletes the clone. An empty folder in place of the link makes npm unpack a real copy.
 */
function replaceLinkToTemporaryClone() {
  const { npm_config_global: global, npm_config_global_prefix: prefix } = process.env;
  if (global !== 'true' || !prefix || !/[\\/]git-clone[^\\/]*[\\/]$/.test(root)) return;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'pdbg');
  if (!existsSync(installed) || realpathSync(installed) !== realpathSync(root)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

setUp();
replaceLinkToTemporaryClone();
