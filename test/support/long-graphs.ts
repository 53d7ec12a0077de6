// Documents with no positions, for layouts of many nodes. Each node has a size, so none has to be measured.

const graphOf = (count, pairs) => ({
  nodes: Array.from({ length: count }, (_, index) => ({ id: `n${index}`, width: 80, height: 40 })),
  edges: pairs.map(([source, target], index) => ({ id: `e${index}`, source: `n${source}`, target: `n${target}` })),
});

const indexesUpTo = (count) => Array.from({ length: count - 1 }, (_, index) => index + 1);

export const chainOf = (count) =>
  graphOf(
    count,
    indexesUpTo(count).map((index) => [index - 1, index]),
  );

/** Each node has three children, and every tenth a link to a node a little further on. */
export const crossLinkedTreeOf = (count) =>
  graphOf(count, [
    ...indexesUpTo(count).map((index) => [Math.floor((index - 1) / 3), index]),
    ...indexesUpTo(Math.floor(count / 10) - 2).map((index) => [index * 10, index * 10 + 1 + ((index * 7) % 19)]),
  ]);
