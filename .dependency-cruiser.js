const binding = '(transfers|transfer-data|notary)';
const rule = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    rule('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    rule('everything-resolves', {}, { couldNotResolve: true }),
    rule('source-needs-no-dev-dependency', { path: '^src/' }, { dependencyTypes: ['npm-dev'], pathNot: '@types/' }),
    rule('platform-knows-no-binding', { path: '^src/platform/' }, { path: '^src/', pathNot: '^src/platform/' }),
    rule('bindings-stand-alone', { path: `^src/${binding}/` }, { path: '^src/', pathNot: '^src/($1|platform)/' }),
    rule(
      'domain-is-pure',
      { path: '^src/([^/]+)/domain/' },
      { pathNot: ['^src/($1|platform)/domain/', '^generated/', '^node_modules/(@types/)?luxon/'] },
    ),
    rule(
      'data-plane-uses-what-bindings-export',
      { path: '^src/data-plane/' },
      { path: '^src/', pathNot: ['^src/(data-plane|platform)/', `^src/${binding}/index\\.ts$`] },
    ),
    rule(
      'outsiders-import-no-server-code',
      { path: '^src/(conformance|client)/' },
      { path: '^src/', pathNot: '^src/$1/' },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'types', 'default'] },
  },
};
