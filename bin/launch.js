// Runs the bundle in dist/ from V8's cache of its compiled code. Another Node rejects the cache, and compiles afresh.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const bundle = join(__dirname, '..', 'dist', 'main.js');

/** All of a cache is read at the start, so `run` and a static `slice` have their own, without the debugger. */
function cachePath() {
  const [subcommand, ...words] = process.argv.slice(2);
  const hasOwn = subcommand === 'run' || (subcommand === 'slice' && !words.includes('--dynamic'));
  return `${bundle}.${hasOwn ? subcommand : 'debug'}.cache`;
}

/** The bundle is one function expression, in ASCII. */
function launch() {
  const cachedData = existsSync(cachePath()) ? readFileSync(cachePath()) : undefined;
  const script = new Script(readFileSync(bundle, 'latin1'), { filename: bundle, cachedData });
  script.runInThisContext()(require, { url: pathToFileURL(bundle).href });
  return script;
}

module.exports = { cachePath, launch };
