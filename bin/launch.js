// Runs a bundle in dist/, which is one function expression, in ASCII.
const { readFileSync } = require('node:fs');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');
const { bundleFor } = require('./code-cache.js');

/** `cachedData` must come from code-cache.js. Without it, V8 compiles the bundle afresh. */
function launch(use, cachedData) {
  const bundle = bundleFor(use);
  const script = new Script(readFileSync(bundle, 'latin1'), { filename: bundle, cachedData });
  script.runInThisContext()(require, { url: pathToFileURL(bundle).href });
  return script;
}

module.exports = { launch };
