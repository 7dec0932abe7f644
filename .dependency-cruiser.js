/** The direction of imports. `npm run lint` enforces it. */

/** A folder of `generator` imports only from the rows below its own. */
const LAYERS = [
  ['cli', 'web'],
  ['tools'],
  ['project'],
  ['vendor'],
  ['link'],
  ['phy'],
  ['core'],
  ['blocks'],
  ['line-code', 'interfaces'],
  ['options'],
  ['devices'],
  ['emit'],
  ['hdl'],
];

const within = (folders) => `^generator/(${folders.join('|')})/`;

const downwards = LAYERS.flatMap((row, index) =>
  row.map((folder) => ({
    name: `${folder}-imports-only-downwards`,
    from: { path: within([folder]) },
    to: { path: within(LAYERS.slice(0, index + 1).flat()), pathNot: within([folder]) },
  })),
);

const forbidden = [
  ...downwards,
  {
    name: 'every-folder-has-a-layer',
    from: {},
    to: { path: '^generator/[^/]+/', pathNot: within(LAYERS.flat()) },
  },
  { name: 'no-cycle', from: {}, to: { circular: true } },
  {
    name: 'only-cli-and-tools-use-node',
    from: { path: '^(generator|constraints)/', pathNot: within(['cli', 'tools']) },
    to: { dependencyTypes: ['core'] },
  },
  {
    name: 'the-pcs-knows-no-version-or-family',
    from: { path: within(['core', 'blocks', 'line-code', 'interfaces']) },
    to: { path: within(['options', 'devices']), pathNot: '/(pcs-options|line-rate)[.]ts$' },
  },
  {
    name: 'devices-are-data',
    from: { path: '^(generator/devices|constraints)/' },
    to: { path: within(['emit', 'hdl']) },
  },
];

export default {
  forbidden: forbidden.map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    // An import of a type counts too.
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
  },
};
