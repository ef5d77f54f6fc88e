#!/usr/bin/env node
// CommonJS, since starting Node's loader of modules would take a tenth of the time to a program's first statement.
require('./launch.js').launch();
