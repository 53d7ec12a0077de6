// What must hold of tables, pools, pages and subgraphs after each of the monkey's steps. Each check gives its complaints.

const isNear = (a, b) => Math.abs(a - b) <= 1;
const isOnShow = (canvas, id) => canvas.graph.scopeOf(id) === canvas.scope && !!canvas.boundsOf(id);

/** An edge on a row ends at a side of that row, as it is drawn. */
export function checkRowEnds(canvas, edge) {
  const points = canvas.pathOf(edge.id)?.points;
  return ['source', 'target'].flatMap((end, index) => {
    const [table, name] = [canvas.graph.getNode(edge[end]), edge[`${end}Port`]];
    if (!table?.rows || name === undefined || table.ports?.some((port) => port.name === name)) return [];
    if (!table.rows.some((row) => row.name === name)) return `${edge.id} is on a row that has gone: ${name}`;
    const element = [...canvas.querySelectorAll('flow-node')].find(({ nodeId }) => nodeId === table.id);
    const row = element?.shadowRoot?.querySelector(`[data-row="${CSS.escape(name)}"]`);
    if (!points || !row?.checkVisibility() || table.rotation) return [];
    const { x, y } = canvas.toClientPoint(points.at(-index));
    const { left, right, top, bottom } = row.getBoundingClientRect();
    const isAtSide = Math.min(Math.abs(x - left), Math.abs(x - right)) <= 8 * canvas.viewport.zoom;
    return isAtSide && y >= top && y <= bottom
      ? []
      : `The ${end} of ${JSON.stringify(edge)} is at ${x}, ${y}, and its row at ${[left, top, right, bottom]}`;
  });
}

/** A pool's lanes follow each other in record order with no gap, and end where it does. */
export function checkPool(canvas, pool) {
  const { graph } = canvas;
  const isFolded = [pool, ...graph.ancestorsOf(pool.id)].some((node) => node.collapsed || node.hidden);
  if (!pool.group || !pool.stack || isFolded || !isOnShow(canvas, pool.id)) return [];
  const lanes = graph.nodes.filter(({ parent, group, hidden }) => parent === pool.id && group && !hidden);
  const [box, ...boxes] = [pool, ...lanes].map(({ id }) => canvas.boundsOf(id));
  const endOn = (axis, each) => each[axis] + (axis === 'x' ? each.width : each.height);
  const [across, along] = pool.stack === 'rows' ? ['y', 'x'] : ['x', 'y'];
  const isTiled = boxes.every(
    (lane, index) =>
      isNear(endOn(along, lane), endOn(along, box)) &&
      isNear(endOn(across, lane), boxes[index + 1]?.[across] ?? endOn(across, box)),
  );
  return isTiled ? [] : [`The lanes of ${JSON.stringify([pool, box])} are at ${JSON.stringify(boxes)}`];
}

/** Only what is on the page on show is seen or selected. */
export function checkPage(canvas) {
  const { graph, scope, selection } = canvas;
  const { page, nested } = graph.getNode(scope) ?? {};
  if (scope !== undefined && !page && !nested) return [`The scope on show, ${scope}, is no page or subgraph`];
  const seen = [...canvas.querySelectorAll('flow-node, flow-edge')]
    .filter((element) => element.closest('flow-canvas') === canvas)
    .filter((element) => element.matches(':state(shown)') && element.checkVisibility({ visibilityProperty: true }))
    .map((element) => element.nodeId ?? element.edgeId);
  return [...seen, ...selection.nodes, ...selection.edges]
    .filter((id) => id !== scope && graph.scopeOf(id) !== scope)
    .map((id) => `${id} is seen or selected, but is not on the page on show`);
}

/** A subgraph has one socket for each of its ports, and no other. */
export function checkSockets({ graph }, node) {
  if (!node.nested) return [];
  const ports = (node.ports ?? []).map(({ name }) => name);
  const sockets = graph.nodes.filter(({ parent, socket }) => socket && parent === node.id);
  const names = sockets.map((socket) => socket.ports?.[0]?.name);
  return String(ports.sort()) === String(names.sort())
    ? []
    : `${node.id} has the ports ${ports}, and the sockets ${JSON.stringify(sockets)}`;
}

/** An instance has its definition, and an input that replaces has one edge at most. */
export function checkWiring({ graph }, node) {
  const definition = graph.getNode(node.instanceOf);
  if (node.instanceOf && !definition) return `${node.id} has lost its definition`;
  return ((definition ?? node).ports ?? []).flatMap(({ name, whenFull }) => {
    const edges = graph.edges.filter(({ target, targetPort }) => target === node.id && targetPort === name);
    return whenFull && edges.length > 1 ? `${node.id} has several edges on ${name}: ${JSON.stringify(edges)}` : [];
  });
}
