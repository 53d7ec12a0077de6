export const graphml = (body, keys = '', after = '') =>
  `<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
${keys}<graph edgedefault="directed">${body}</graph>${after}</graphml>`;

export const label = (text, attributes = '', inner = '') => `<y:NodeLabel ${attributes}>${text}${inner}</y:NodeLabel>`;

export const realizer = (tag, [x, y, width = 100, height = 40], inner = '') =>
  `<y:${tag}><y:Geometry x="${x}" y="${y}" width="${width}" height="${height}"/>${inner}</y:${tag.split(' ')[0]}>`;

export const node = (id, drawing, inside = '') =>
  `<node id="${id}"><data key="d6">${drawing}</data>${inside && `<graph>${inside}</graph>`}</node>`;

export const shape = (id, box, inner = label(id)) => node(id, realizer('ShapeNode', box, inner));

export const edge = (source, target, inner = '', kind = 'PolyLineEdge') =>
  `<edge id="${source}-${target}" source="${source}" target="${target}"><data key="d9"><y:${kind}>${inner}</y:${kind}></data></edge>`;

/** It is closed if it has a place for that. */
export function group(id, box, inside, closedAt?) {
  const states = [box, closedAt ?? [0, 60]].map((each, index) =>
    realizer('GroupNode', each, `${label(id)}<y:State closed="${!!index}"/>`),
  );
  const proxy = `<y:Realizers active="${closedAt ? 1 : 0}">${states.join('')}</y:Realizers>`;
  return node(id, `<y:ProxyAutoBoundsNode>${proxy}</y:ProxyAutoBoundsNode>`, inside);
}

/** Rows and columns are lists of a title and a size. */
export function table(id, box, rows, columns, inside) {
  const titlesOf = (kind, lanes) =>
    lanes.map(([title], index) =>
      label(title, '', `<y:ModelParameter><y:${kind}NodeLabelModelParameter id="${kind}${index}"/></y:ModelParameter>`),
    );
  const lanesOf = (kind, lanes, size, side) =>
    `<y:${kind}s>${lanes
      .map(
        ([title, length], index) =>
          `<y:${kind} id="${kind}${index}" ${size}="${length}"><y:Insets ${side}="${title ? 20 : 0}"/></y:${kind}>`,
      )
      .join('')}</y:${kind}s>`;
  const titles = [label(id), ...titlesOf('Row', rows), ...titlesOf('Column', columns)].join('');
  const lanes = lanesOf('Column', columns, 'width', 'top') + lanesOf('Row', rows, 'height', 'left');
  return node(id, realizer('TableNode', box, `${titles}<y:Table><y:Insets top="30"/>${lanes}</y:Table>`), inside);
}

export const CLASS = node(
  'c',
  realizer(
    'UMLClassNode',
    [0, 0, 140, 100],
    `${label('Order')}<y:UML stereotype="entity"><y:AttributeLabel>-id\n-total</y:AttributeLabel><y:MethodLabel>+pay()</y:MethodLabel></y:UML>`,
  ),
);

export const PLAIN = graphml(
  `<data key="t">Towns</data>
  <node id="a"><data key="n">Ayr</data><data key="p">46000</data><data key="c">true</data></node>
  <node id="b"><data key="n">Bath</data><data key="p">NaN</data><desc>A spa</desc></node>
  <edge source="a" target="b"><data key="w">1.5</data><data key="l">road</data></edge>
  <edge source="b" target="a" directed="false"/>`,
  `<key id="t" for="graph" attr.name="name" attr.type="string"/>
  <key id="n" for="node" attr.name="Name" attr.type="string"/>
  <key id="p" for="node" attr.name="people" attr.type="long"/>
  <key id="c" for="node" attr.name="coast" attr.type="boolean"><default>False</default></key>
  <key id="w" for="edge" attr.name="weight" attr.type="double"><default>1</default></key>
  <key id="l" for="edge" attr.name="label" attr.type="string"/>`,
);

/** One of each kind of yEd's nodes. */
export const DRAWN = graphml(
  CLASS +
    group('g', [200, 0, 200, 100], shape('a', [220, 40]), [300, 300]) +
    table(
      't',
      [0, 200, 240, 170],
      [
        ['Top', 60],
        ['Low', 60],
      ],
      [
        ['One', 110],
        ['Two', 110],
      ],
      shape('b', [30, 260]),
    ) +
    edge(
      'c',
      'b',
      '<y:Path sx="5" sy="0" tx="0" ty="0"><y:Point x="75" y="150"/></y:Path><y:EdgeLabel x="1" y="2" width="9" height="9">has</y:EdgeLabel>',
    ) +
    '<hyperedge><endpoint node="a"/><endpoint node="b" type="in"/></hyperedge>',
);
