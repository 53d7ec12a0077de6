// Graphs of any size that are the same in every run. No DOM in here.

/** Numbers from 0 to 1. */
export function randomFrom(seed) {
  // The first numbers from a small seed would be small too.
  let state = (seed * 1_000_003 + 12_345) % 2147483647;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** Nodes to an innermost group, and groups to a group. */
const NESTING = { nodes: 10, groups: 5 };

/** Each is given the number of nodes, `link(source, target)`, and `below(limit)` for a random whole number. */
const LINKS = {
  /** Three children to a node. One node in four has a second parent, near its first. */
  tree(n, link, below) {
    for (let id = 1; id < n; id++) {
      const parent = Math.floor((id - 1) / 3);
      link(parent, id);
      if (parent > 3 && !below(4)) link(parent - 1 - below(3), id);
    }
  },
  /** 1.5 edges to a node, between any two, and so with cycles. */
  network(n, link, below) {
    for (let count = 0; count < n * 1.5; count++) {
      const source = below(n);
      link(source, (source + 1 + below(n - 1)) % n);
    }
  },
  /** One node in fifty is a hub. The hubs form a tree, and one in ten of the others is on two of them. */
  hubs(n, link, below) {
    const hubs = Math.ceil(n / 50);
    for (let id = 1; id < n; id++) {
      const hub = below(Math.min(id, hubs));
      if (id < hubs || below(3)) link(hub, id);
      else link(id, hub);
      if (id >= hubs && hubs > 1 && !below(10)) link((hub + 1) % hubs, id);
    }
  },
  chain(n, link) {
    for (let id = 1; id < n; id++) link(id - 1, id);
  },
  /** A tree in each group. The groups form a tree too, and one node in ten has an edge from the group before its own. */
  groups(n, link, below) {
    for (let id = 1; id < n; id++) {
      const [group, place] = [Math.floor(id / NESTING.nodes), id % NESTING.nodes];
      const nodeIn = (other) => other * NESTING.nodes + below(NESTING.nodes);
      const elder = group % NESTING.groups ? group - 1 - below(group % NESTING.groups) : Math.floor(group / 3);
      link(place ? id - 1 - below(Math.min(place, 3)) : nodeIn(elder), id);
      if (place && group % NESTING.groups && !below(10)) link(nodeIn(group - 1), id);
    }
  },
};

export const FAMILIES = Object.keys(LINKS);

/** Puts the nodes in groups, and those in groups. */
function nested(nodes) {
  return nodes.flatMap((node, index) => {
    const inner = Math.floor(index / NESTING.nodes);
    const outer = Math.floor(inner / NESTING.groups);
    const opened = [];
    if (index % (NESTING.nodes * NESTING.groups) === 0)
      opened.push({ id: `area${outer}`, label: `Area ${outer}`, group: true });
    if (index % NESTING.nodes === 0)
      opened.push({ id: `team${inner}`, label: `Team ${inner}`, group: true, parent: `area${outer}` });
    return [...opened, { ...node, parent: `team${inner}` }];
  });
}

/** A document of `n` nodes with no places, not counting groups. */
export function seededGraph(family, n, seed = 1) {
  const random = randomFrom(seed);
  const below = (limit) => Math.floor(random() * limit);
  const nodes = Array.from({ length: n }, (_, id) => ({
    id: String(id),
    label: `n${id}`,
    width: 100 + below(61),
    height: 44,
  }));
  const edges = [];
  const link = (source, target) => edges.push({ id: `e${edges.length}`, source: `${source}`, target: `${target}` });
  LINKS[family](n, link, below);
  return { nodes: family === 'groups' ? nested(nodes) : nodes, edges };
}
