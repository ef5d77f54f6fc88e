// A folder imports only from earlier rows, or from its own row. No files form a circle. See docs/architecture.md.
const rows = [
  ['base'],
  ['language/syntax', 'language/values'],
  ['language/types'],
  ['language/operators'],
  ['language/library'],
  ['language/semantics'],
  ['language/flow'],
  ['runtime'],
  ['analysis'],
  ['testing'],
  ['diagnosis'],
  ['debugger'],
  ['api'],
  ['host'],
  ['frontends/commands'],
  ['frontends/tui', 'frontends/dap'],
  ['frontends/cli'],
];

const inFolders = (folders) => `^src/(${folders.join('|')})/`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    ...rows
      .slice(0, -1)
      .map((row, index) =>
        forbid(
          `${row.join('-')}-imports-a-later-row`,
          { path: inFolders(row) },
          { path: inFolders(rows.slice(index + 1).flat()) },
        ),
      ),
    forbid('circle', { path: '^src/' }, { circular: true }),
    forbid('folder-in-no-row', { path: '^src/', pathNot: inFolders(rows.flat()) }, {}),
    forbid(
      'client-reaches-past-api',
      { path: inFolders(['frontends', 'host']) },
      { path: '^src/', pathNot: inFolders(['base', 'api', 'host', 'frontends']) },
    ),
    forbid('walker-imports-a-tier', { path: '^src/runtime/walker/' }, { path: '^src/runtime/wasm/' }),
    forbid(
      'screen-library-outside-the-screen',
      { path: '^src/', pathNot: '^src/frontends/tui/' },
      { path: 'node_modules/(ink|react)' },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
