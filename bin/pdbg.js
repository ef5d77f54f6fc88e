#!/usr/bin/env node
// CommonJS, since starting Node's loader of modules would take a tenth of the time to a program's first statement.
const { launch } = require('./launch.js');
const { cacheFor, useOf } = require('./code-cache.js');

const use = useOf(process.argv.slice(2));
launch(use, cacheFor(use));
