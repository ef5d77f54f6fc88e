// A folder imports only from earlier rows, or from its own row without a cycle. See docs/architecture.md.
const rows = [
  ['syntax'],
  ['operations'],
  ['semantics'],
  ['flow'],
  ['runtime', 'dependence'],
  ['trace'],
  ['slice', 'predicates', 'intervals', 'specialize'],
  ['diagnosis', 'graph'],
  ['debugger'],
  ['commands'],
  ['tui'],
  ['cli'],
];

const inFolders = (folders) => `^src/(${folders.join('|')})/`;

module.exports = {
  forbidden: [
    ...rows.slice(0, -1).map((row, index) => ({
      name: `${row.join('-')}-imports-a-later-row`,
      severity: 'error',
      from: { path: inFolders(row) },
      to: { path: inFolders(rows.slice(index + 1).flat()) },
    })),
    {
      name: 'cycle',
      severity: 'error',
      from: { path: '^src/' },
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    {
      name: 'folder-in-no-row',
      severity: 'error',
      from: { path: '^src/', pathNot: inFolders(rows.flat()) },
      to: {},
    },
    {
      name: 'screen-library-outside-the-screen',
      severity: 'error',
      from: { path: '^src/', pathNot: '^src/tui/' },
      to: { path: 'node_modules/(ink|react)' },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
