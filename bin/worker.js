// A worker thread of `pdbg test`. The bundle sees that it is not in the main thread.
const { launch } = require('./launch.js');
const { cacheFor } = require('./code-cache.js');

launch('debug', cacheFor('debug'));
