const rule = (name, from, to) => ({ name, severity: 'error', from, to });
const folders = (names) => `^src/(${names.join('|')})/`;

const BINDINGS = ['transfers', 'transfer-data', 'notary'];
const BEHIND_AN_INDEX = [...BINDINGS, 'credentials', 'catalog', 'negotiations', 'datasets', 'data-plane'];
/** The files of platform/ that use no framework, clock or I/O, so that domain rules and browsers can use them. */
const PURE = '^src/platform/(refusal|time/instant|time/months|time/retry-after|json/[a-z-]+)\\.ts$';

/** What each folder of src/ may import besides itself. Imports run downward only. */
const BELOW = {
  evidence: ['platform'],
  client: ['evidence', 'platform'],
  'sdk-builder': ['platform'],
  console: ['platform', 'client', 'evidence'],
  conformance: [],
  platform: [],
  dataspace: ['platform', 'evidence'],
  'transfer-data': ['platform'],
  notary: ['platform', 'evidence'],
  credentials: ['platform', 'evidence', 'dataspace'],
  catalog: ['platform', 'evidence', 'dataspace', 'credentials'],
  negotiations: ['platform', 'evidence', 'dataspace', 'catalog'],
  transfers: ['platform', 'dataspace', 'credentials', 'negotiations'],
  datasets: ['platform', 'evidence', 'dataspace', 'notary'],
  'data-plane': ['platform', 'evidence', 'dataspace', 'catalog', 'datasets', ...BINDINGS],
  receipts: [
    'platform',
    'evidence',
    'dataspace',
    'credentials',
    'negotiations',
    'transfers',
    'notary',
    'datasets',
    'data-plane',
  ],
  joining: ['platform', 'evidence', 'dataspace', 'catalog', 'notary'],
  subscriptions: [
    'platform',
    'evidence',
    'dataspace',
    'catalog',
    'negotiations',
    'transfers',
    'transfer-data',
    'data-plane',
  ],
};

export default {
  forbidden: [
    rule('no-cycles', {}, { circular: true }),
    rule('everything-resolves', {}, { couldNotResolve: true }),
    // The console's libraries are bundled into it when it is built.
    rule(
      'source-needs-no-dev-dependency',
      { path: '^src/', pathNot: '^src/console/' },
      { dependencyTypes: ['npm-dev'], pathNot: '@types/' },
    ),
    ...Object.entries(BELOW).map(([name, below]) =>
      rule(
        `${name}-imports-downward`,
        { path: folders([name]) },
        { path: '^src/', pathNot: folders([name, ...below]) },
      ),
    ),
    rule('nothing-imports-a-command', { path: '^src/', pathNot: '^src/cli/' }, { path: '^src/cli/' }),
    rule('only-commands-import-the-demo', { path: '^src/', pathNot: '^src/(cli|demo)/' }, { path: '^src/demo/' }),
    rule(
      'every-folder-has-a-layer',
      { path: '^src/[^/]+/', pathNot: folders([...Object.keys(BELOW), 'cli', 'demo']) },
      {},
    ),
    rule(
      'domain-is-pure',
      { path: '^src/([^/]+)/domain/' },
      { pathNot: ['^src/($1|dataspace)/domain/', PURE, '^src/evidence/', '^generated/'] },
    ),
    rule('clients-have-no-server-code', { path: '^src/(client|console)/' }, { path: '^src/platform/', pathNot: PURE }),
    rule('pure-files-stay-pure', { path: PURE }, { pathNot: [PURE, '^generated/'] }),
    rule(
      'evidence-runs-in-browsers',
      { path: '^src/evidence/' },
      {
        pathNot: [
          '^src/evidence/',
          PURE,
          '^generated/',
          '^node_modules/(@ipld|@noble|asn1js|ipfs-unixfs|jose|multiformats|openpgp|pkijs)/',
        ],
      },
    ),
    rule(
      'modules-are-used-through-their-index',
      { path: folders(Object.keys(BELOW)) },
      { path: folders(BEHIND_AN_INDEX), pathNot: ['^src/$1/', '^src/[^/]+/index\\.ts$'] },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'types', 'default'] },
  },
};
