// Runs the bundle in dist/, which is one function expression, in ASCII.
const { readFileSync } = require('node:fs');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');
const { BUNDLE } = require('./code-cache.js');

/** `cachedData` must come from code-cache.js. Without it, V8 compiles the bundle afresh. */
function launch(cachedData) {
  const script = new Script(readFileSync(BUNDLE, 'latin1'), { filename: BUNDLE, cachedData });
  script.runInThisContext()(require, { url: pathToFileURL(BUNDLE).href });
  return script;
}

module.exports = { launch };
