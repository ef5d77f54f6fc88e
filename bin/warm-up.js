// `warm-up.js CACHE WORD…` runs pdbg on the words, and saves the code that V8 compiled for them. See code-cache.js.
const fs = require('node:fs');
const { dirname, join } = require('node:path');
const { useOf } = require('./code-cache.js');
const { launch } = require('./launch.js');

const KEPT_MILLISECONDS = 30 * 24 * 3600 * 1000;
const [path] = process.argv.splice(2, 1);

/** Each update of Node or pdbg leaves caches behind. One that is still in use is simply made again. */
function removeOldCaches(folder) {
  for (const file of fs.readdirSync(folder).map((name) => join(folder, name))) {
    if (Date.now() - fs.statSync(file).mtimeMs > KEPT_MILLISECONDS) fs.rmSync(file);
  }
}

/** V8 does not check a cache for damage, so it gets its name only once it is whole. */
function save(script) {
  const draft = `${path}.${process.pid}.tmp`;
  fs.writeFileSync(draft, script.createCachedData(), { flush: true });
  fs.renameSync(draft, path);
  removeOldCaches(dirname(path));
}

// The screen takes the pipes for a terminal, draws its frames into one, and reads its keys from the other.
Object.assign(process.stdin, { isTTY: true, setRawMode: () => process.stdin });
Object.assign(process.stdout, { isTTY: true });

const script = launch(useOf(process.argv.slice(2)));
process.on('exit', () => save(script));
