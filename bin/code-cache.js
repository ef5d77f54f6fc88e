// V8's compiled code for the bundle, kept between starts.
//
// V8 accepts a cache from another build of Node, or from another system, and then crashes. So none is shipped: each is
// made where it is used, and its name identifies the Node binary and the bundle that it was made from.
const fs = require('node:fs');
const { dirname, isAbsolute, join } = require('node:path');

const PACKAGE = dirname(__dirname);
const WARM_UP_MILLISECONDS = 20_000;

/** All of a cache is read at the start, so `run` and each analysis have their own, without the debugger. */
const SAMPLE_COMMANDS = {
  run: ['run', 'roster.pas', '--input', 'grades.in'],
  slice: ['slice', 'grades.pas', '--line', '46', '--input', 'grades.in'],
  check: ['check', 'grades.pas'],
  specialize: ['specialize', 'grades.pas'],
  debug: ['grades.pas', '--input', 'grades.in'],
};

/** Which of the caches suits a command line. */
function useOf([subcommand, ...words]) {
  return USES.includes(subcommand) && !(subcommand === 'slice' && words.includes('--dynamic')) ? subcommand : 'debug';
}

/** `run` has a bundle of its own too, which is half as large. */
function bundleFor(use) {
  return join(PACKAGE, 'dist', use === 'run' ? 'run.js' : 'main.js');
}

function isWritable(folder) {
  try {
    fs.accessSync(folder, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function userCacheFolder() {
  const { XDG_CACHE_HOME = '', LOCALAPPDATA } = process.env;
  if (isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  if (process.platform === 'win32' && LOCALAPPDATA) return LOCALAPPDATA;
  return join(require('node:os').homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
}

/** The cache is kept in the package, unless that was installed by another user. */
function pathOf(use) {
  const [node, bundle] = [fs.statSync(process.execPath), fs.statSync(bundleFor(use))];
  const stamps = [node.ino, node.size, node.mtimeMs, bundle.size, bundle.mtimeMs].map((it) => it.toString(36));
  const folder = isWritable(PACKAGE) ? join(PACKAGE, '.cache') : join(userCacheFolder(), 'pdbg', 'code');
  return join(folder, `${[use, process.version, process.platform, process.arch, ...stamps].join('-')}.bin`);
}

/** Another process makes the cache, by running a sample that uses more of the code than this command may. */
function make(use, path) {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.accessSync(dirname(path), fs.constants.W_OK);
  const warmUp = [join(__dirname, 'warm-up.js'), path, ...SAMPLE_COMMANDS[use]];
  require('node:child_process').spawnSync(process.execPath, warmUp, {
    cwd: join(PACKAGE, 'examples'),
    input: 'q',
    env: { ...process.env, NODE_OPTIONS: '', XDG_STATE_HOME: dirname(path) },
    timeout: WARM_UP_MILLISECONDS,
    killSignal: 'SIGKILL',
    windowsHide: true,
  });
  // After a warm-up that failed, an empty file keeps every later start from trying again.
  fs.writeFileSync(path, '', { flag: 'a' });
}

/** The cache for a use, made now if this Node has none. Undefined if none can be had: pdbg then only starts slower. */
function cacheFor(use) {
  try {
    const path = pathOf(use);
    if (!fs.existsSync(path)) make(use, path);
    const cache = fs.readFileSync(path);
    return cache.length > 0 ? cache : undefined;
  } catch {
    return undefined;
  }
}

const USES = Object.keys(SAMPLE_COMMANDS);

module.exports = { USES, bundleFor, cacheFor, useOf };
