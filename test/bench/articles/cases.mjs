export const NETWORKS = {
  local: undefined,
  // Lighthouse's "slow 4G". Throughput is in bytes a second.
  mobile: { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 93_750 },
};

const SHOWN = [
  ...[1, 20].flatMap((n) => ['mermaid', 'fence', 'src'].map((adapter) => ({ adapter, n }))),
  { adapter: 'canvas', n: 1 },
];

export const ARTICLE_CASES = Object.keys(NETWORKS).flatMap((view) =>
  SHOWN.map((each) => ({ ...each, view, steps: 'articles' })),
);

/** `of(adapter, n, view, what, steps)` gives a median. */
export function articleTargets(of) {
  const share = (adapter, view, what) =>
    of(adapter, 1, view, what, 'articles') / of('mermaid', 1, view, what, 'articles');
  return ['fence', 'src'].flatMap((adapter) => [
    { name: `Article, ${adapter}, bytes: ours ÷ Mermaid`, value: share(adapter, 'local', 'kB'), target: 0.67 },
    ...Object.keys(NETWORKS).map((view) => ({
      name: `Article, ${adapter}, ${view}, time: ours ÷ Mermaid`,
      value: share(adapter, view, 'painted'),
      target: 0.5,
    })),
    {
      name: `Article, ${adapter}, scripts: 20 diagrams ÷ 1`,
      value: of(adapter, 20, 'local', 'scripts', 'articles') / of(adapter, 1, 'local', 'scripts', 'articles'),
      target: 1,
    },
  ]);
}
