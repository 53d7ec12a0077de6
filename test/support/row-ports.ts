// Small tables, and edges between their rows.

export const rowsNamed = (...names) => names.map((name) => ({ name, cells: [name, 'text'] }));

export const table = (id, x, y, fields = {}) => ({
  id,
  label: id,
  x,
  y,
  width: 160,
  rows: rowsNamed('id', 'a', 'b'),
  ...fields,
});

/** An end is written `node` or `node.port`. */
export function link(id, from, to, fields = {}) {
  const [[source, sourcePort], [target, targetPort]] = [from.split('.'), to.split('.')];
  return { id, source, target, ...(sourcePort && { sourcePort }), ...(targetPort && { targetPort }), ...fields };
}
