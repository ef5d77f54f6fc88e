// What the bundler must be told about the libraries.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Ink imports the React developer tools only when DEV is set, but the bundler must still resolve them. */
export const withoutDevtools = {
  name: 'without-devtools',
  setup(bundler) {
    bundler.onResolve({ filter: /^react-devtools-core$/ }, ({ path }) => ({ path, namespace: 'absent' }));
    bundler.onLoad({ filter: /.*/, namespace: 'absent' }, () => ({ contents: 'export default {}' }));
  },
};

/** Leaves out all that the command line loads on demand, except `pdbg run`. A start takes time for each function. */
export const onlyRun = {
  name: 'only-run',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ path, kind, importer }) =>
      kind === 'dynamic-import' && /[\\/]cli[\\/](main|debug|subcommands)\.ts$/.test(importer) && path !== './run.ts'
        ? { path, namespace: 'absent' }
        : undefined,
    );
    bundler.onResolve({ filter: /^node:worker_threads$/ }, ({ path }) => ({ path, namespace: 'main-thread' }));
    bundler.onLoad({ filter: /.*/, namespace: 'main-thread' }, () => ({
      contents: 'export const isMainThread = true',
    }));
  },
};

/** yargs parses a description of its own arguments on each call, to warn of a misuse. The whole bundle still does. */
export const yargsUnchecked = {
  name: 'yargs-unchecked',
  setup(bundler) {
    bundler.onLoad({ filter: /yargs[\\/]build[\\/]lib[\\/]argsert\.js$/ }, () => ({
      contents: 'export function argsert() {}',
    }));
  },
};

/** `node:module` is slow to load, and all that is wanted of it is a `require`, which the bundle is given. */
export const ownRequire = {
  name: 'own-require',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:module$/ }, ({ path }) => ({ path, namespace: 'own-require' }));
    bundler.onLoad({ filter: /.*/, namespace: 'own-require' }, () => ({
      contents: 'export const createRequire = () => require',
    }));
  },
};

/**
 * Node's streams take a tenth of a start. yargs would load them to ask for a width that it is given, and with `assert`,
 * which fails whenever it finds no package.json above the user's folder.
 */
export const yargsWithoutStreams = {
  name: 'yargs-without-streams',
  setup(bundler) {
    const shim = /yargs[\\/]lib[\\/]platform-shims[\\/]esm\.mjs$/;
    bundler.onLoad({ filter: shim }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll('process.stdout.columns', 'undefined'),
    }));
    bundler.onResolve({ filter: /^assert$/ }, ({ path, importer }) =>
      shim.test(importer) ? { path, namespace: 'on-failure' } : undefined,
    );
    bundler.onLoad({ filter: /.*/, namespace: 'on-failure' }, () => ({
      contents: `export function strictEqual(a, b) { if (!Object.is(a, b)) throw new Error('yargs: unequal values') }
        export function notStrictEqual(a, b) { if (Object.is(a, b)) throw new Error('yargs: equal values') }`,
    }));
  },
};

/** The bundle is a function's body, where `import` cannot stand. So what stays outside it comes by `require`. */
export function requiring(packages) {
  return {
    name: 'requiring',
    setup(bundler) {
      bundler.onResolve({ filter: /^[^./]/ }, ({ path, namespace }) => {
        if (namespace === 'required') return { path, external: true };
        return isBuiltin(path) || packages.includes(path) ? { path, namespace: 'required' } : undefined;
      });
      bundler.onLoad({ filter: /.*/, namespace: 'required' }, ({ path }) => ({
        contents: `module.exports = require(${JSON.stringify(path)})`,
      }));
    },
  };
}

/**
 * string-width takes 20 ms to load, and yargs needs it only to lay out help, which is ASCII here. yargs also reaches it
 * through wrap-ansi, which Ink shares, so it gets a copy of that.
 */
export const helpInAscii = {
  name: 'help-in-ascii',
  setup(bundler) {
    const isForHelp = ({ importer, namespace }) => namespace === 'help' || /[\\/](yargs|cliui)[\\/]/.test(importer);
    bundler.onResolve({ filter: /^string-width$/ }, (request) =>
      isForHelp(request) ? { path: request.path, namespace: 'length' } : undefined,
    );
    bundler.onResolve({ filter: /^wrap-ansi$/ }, async (request) => {
      if (!isForHelp(request)) return undefined;
      const { path } = await bundler.resolve(request.path, { kind: request.kind, resolveDir: request.resolveDir });
      return { path: request.path, namespace: 'help', pluginData: path };
    });
    bundler.onLoad({ filter: /.*/, namespace: 'length' }, () => ({ contents: 'export default (text) => text.length' }));
    bundler.onLoad({ filter: /.*/, namespace: 'help' }, ({ pluginData: path }) => ({
      contents: readFileSync(path),
      resolveDir: dirname(path),
    }));
  },
};

/** Two of Ink's libraries get quicker stand-ins, which say why. It comes after `helpInAscii`. */
export const quickFrames = {
  name: 'quick-frames',
  setup(bundler) {
    const standIn = (name) => ({
      path: fileURLToPath(new URL(`../../src/frontends/tui/ink/${name}.ts`, import.meta.url)),
    });
    bundler.onResolve({ filter: /^string-width$/ }, () => standIn('string-width'));
    bundler.onResolve({ filter: /^@alcalzone\/ansi-tokenize$/ }, ({ importer }) =>
      /[\\/]ink[\\/]build[\\/]output\.js$/.test(importer) ? standIn('ansi-tokenize') : undefined,
    );
  },
};
