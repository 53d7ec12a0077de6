import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { segmentMeets, shifted } from '../../../src/core/geometry/box.js';
import { textBoxOf } from '../../../src/core/scene/node-text.js';
import { writeDiagram } from '../../../src/formats.js';
import { stillScene } from '../../../src/formats/common/still-scene.js';
import { needing, read, run } from '../../support/formats.js';
import { piecesOf } from '../../support/scattered.js';

async function write(diagram, format) {
  const warnings: string[] = [];
  return { text: await writeDiagram(diagram, format, { onWarning: (warning) => warnings.push(warning) }), warnings };
}

/** The ids of the nodes that share each layer. */
function layersOf(nodes) {
  const layers = new Map();
  for (const { id, sameLayer } of nodes) if (sameLayer) layers.set(sameLayer, [...(layers.get(sameLayer) ?? []), id]);
  return [...layers.values()].map((ids) => ids.sort().join(' ')).sort();
}

describe("a group's direction", () => {
  const KITCHEN = `flowchart TB
    subgraph kitchen
      subgraph oven
        heat --> bake
        direction BT
      end
      direction rl %% against the rest
      subgraph shelf
        cool
      end
    end`;

  it('is read from the Mermaid subgraph that it stands in', async () => {
    const { node, meta, warnings } = await read(KITCHEN);
    expect([node.kitchen.direction, node.oven.direction, node.shelf.direction]).to.eql(['left', 'up', undefined]);
    expect([meta.layout.direction, warnings]).to.eql(['down', []]);
  });

  it('is named in a warning if Mermaid has no such direction, or it is in no subgraph', async () => {
    const { node, warnings } = await read('flowchart TB\ndirection LR\nsubgraph s\ndirection UP\na\nend');
    expect(node.s.direction).to.equal(undefined);
    expect(warnings.join()).to.include('the direction UP').and.include('in no subgraph');
  });

  for (const format of ['mermaid', 'flow'])
    it(`comes back from ${format}`, async () => {
      const { text, warnings } = await write((await read(KITCHEN)).diagram, format);
      const { node } = await read(text);
      expect([node.kitchen.direction, node.oven.direction, node.shelf.direction]).to.eql(['left', 'up', undefined]);
      expect(warnings).to.eql([]);
    });

  it('is named as lost by a format that has none', async () => {
    const { diagram } = await read(KITCHEN);
    for (const format of ['dot', 'drawio', 'xyflow', 'json-canvas', 'csv'])
      expect((await write(diagram, format)).warnings.join(), format).to.include('direction');
  });

  it("is not written to Mermaid if the value is the app's own", async () => {
    const nodes = [
      { id: 'dock', group: true, direction: 'inbound' },
      { id: 'crate', parent: 'dock' },
    ];
    const { text, warnings } = await write({ nodes, edges: [] }, 'mermaid');
    expect(text).not.to.include('direction');
    expect(warnings.join()).to.include('direction');
  });

  it('is read from ELK, where ports with no side follow it', async () => {
    const part = (id) => ({ id, width: 40, height: 40, ports: [{ id: `${id}.p` }] });
    const { node } = await read({
      id: 'root',
      layoutOptions: { 'elk.direction': 'LEFT' },
      children: [
        { id: 'rack', layoutOptions: { 'org.eclipse.elk.direction': 'DOWN' }, children: [part('a'), part('b')] },
        part('c'),
        part('d'),
      ],
      edges: [
        { id: 'ab', sources: ['a.p'], targets: ['b.p'] },
        { id: 'cd', sources: ['c.p'], targets: ['d.p'] },
      ],
    });
    expect(node.rack.direction).to.equal('down');
    expect([...'abcd'].map((id) => node[id].ports[0].side)).to.eql(['bottom', 'top', 'left', 'right']);
  });

  it('is named in a warning if ELK has no such direction', async () => {
    const children = [{ id: 'rack', layoutOptions: { direction: 'SOUTH' }, children: [{ id: 'a' }] }];
    expect((await read({ id: 'root', children })).warnings.join()).to.include('the direction SOUTH');
  });
});

describe('nodes of one layer', () => {
  it("are DOT's ranks, joined where two have a node in common", async () => {
    const { nodes, warnings } = await read(
      'digraph { {rank=same a b} {rank=same; c; d} subgraph s { e -> b; graph [rank="same"] } {rank=same f} {g h} }',
    );
    expect([layersOf(nodes), warnings]).to.eql([['a b e', 'c d'], []]);
  });

  it('include those that DOT puts first or last, with a warning', async () => {
    const { nodes, warnings } = await read('digraph { {rank=min a} {rank=source b} {rank=sink c d} }');
    expect(layersOf(nodes)).to.eql(['a b', 'c d']);
    expect(warnings.join()).to.include('first').and.include('last');
  });

  it('are those of a cluster only with newrank', async () => {
    const cluster = 'subgraph cluster_x { rank=same; a -> b }';
    expect(layersOf((await read(`digraph { ${cluster} }`)).nodes)).to.eql([]);
    expect(layersOf((await read(`digraph { newrank=true; ${cluster} }`)).nodes)).to.eql(['a b']);
  });

  it('get a warning if they are in different clusters', async () => {
    const { warnings } = await read('digraph { subgraph cluster_x { a } b; {rank=same a b} }');
    expect(warnings.join()).to.include('different clusters');
  });

  it('come back from DOT', () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.constantFrom('', 'p', 'q', 'r'), { maxLength: 12 }), async (names) => {
        const members = names.map((name, index) => ({
          id: `n${index}`,
          ...(name && { sameLayer: name }),
          ...(name === 'r' && { parent: 'box' }),
        }));
        const nodes = [{ id: 'box', group: true }, { id: 'kept', parent: 'box' }, ...members];
        const back = await read((await write({ nodes, edges: [] }, 'dot')).text);
        expect(layersOf(back.nodes)).to.eql(layersOf(nodes).filter((ids) => ids.includes(' ')));
      }),
      { seed: 7, numRuns: 30 },
    ));

  it('are level when Graphviz draws them', needing('dot'), async () => {
    const nodes = [{ id: 'a' }, { id: 'b', sameLayer: 'late' }, { id: 'c', sameLayer: 'late' }];
    const edges = ['ab', 'bc'].map(([source, target]) => ({ source, target }));
    const { text } = await write({ nodes, edges, meta: { layout: { algorithm: 'tree', direction: 'down' } } }, 'dot');
    const { objects } = JSON.parse(String(run('dot', ['-Tjson'], text)));
    const [a, b, c] = [...'abc'].map((id) => objects.find(({ name }) => name === id).pos.split(',')[1]);
    expect(b).to.equal(c).and.not.equal(a);
  });

  it('are attributes in markup, as a direction is', async () => {
    const nodes = [{ id: 'box', group: true, direction: 'up', sameLayer: 'top' }];
    const { text, warnings } = await write({ nodes, edges: [] }, 'html');
    expect(text).to.include('direction="up"').and.include('same-layer="top"');
    expect(warnings).to.eql([]);
  });
});

describe('a file with no positions, laid out as it asks', () => {
  const sceneOf = async (text) => stillScene((await read(text)).diagram);
  const middlesOf = (scene, ids) =>
    ids.map((id) => scene.nodes.get(id)).map(({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 }));
  const WAYS = { TB: ['y', 'x', 1], BT: ['y', 'x', -1], LR: ['x', 'y', 1], RL: ['x', 'y', -1] } as const;

  for (const [outer, [outerAlong, outerAcross, outerSign]] of Object.entries(WAYS)) {
    it(`has each subgraph in its own direction, in a flowchart that goes ${outer}`, async () => {
      for (const [inner, [along, across, sign]] of Object.entries(WAYS)) {
        const scene = await sceneOf(
          `flowchart ${outer}\nflour --> bakery\nsubgraph bakery\ndirection ${inner}\nmix --> prove[Let it prove] --> bake\nend`,
        );
        const [flour, bakery, ...steps] = middlesOf(scene, ['flour', 'bakery', 'mix', 'prove', 'bake']);
        expect(Math.sign(bakery[outerAlong] - flour[outerAlong]), inner).to.equal(outerSign);
        for (const index of [1, 2]) {
          expect(steps[index][across], inner).to.be.closeTo(steps[0][across], 1);
          expect(Math.sign(steps[index][along] - steps[index - 1][along]), inner).to.equal(sign);
        }
      }
    });

    it(`has the nodes of a rank in one layer, with rankdir=${outer}`, async () => {
      const scene = await sceneOf(`digraph { rankdir=${outer}; cut -> sew -> hem -> box; { rank=same; sew; hem } }`);
      const [cut, sew, hem, box] = middlesOf(scene, ['cut', 'sew', 'hem', 'box']);
      expect(hem[outerAlong]).to.be.closeTo(sew[outerAlong], 1);
      expect(hem[outerAcross]).to.be.above(sew[outerAcross]);
      for (const [from, to] of [
        [cut, sew],
        [hem, box],
      ])
        expect(Math.sign(to[outerAlong] - from[outerAlong])).to.equal(outerSign);
    });

    it(`has no edge across a title, in a flowchart that goes ${outer}`, async () => {
      const ward = (id) =>
        `subgraph ${id}s [The ward for patients who stay overnight]\n${id}\nend\ndesk --> ${id} --> home`;
      const scene = await sceneOf(`flowchart ${outer}\n${ward('a')}\n${ward('b')}`);
      const titles = ['as', 'bs'].map((id) => {
        const words = textBoxOf(scene, scene.nodes.get(id));
        return { ...words, ...shifted(words, scene.nodes.get(id)) };
      });
      expect(scene.edges.size).to.equal(4);
      for (const edge of scene.edges.values())
        for (const [from, to] of piecesOf(scene.routeOf(edge).path.flatten().points))
          for (const title of titles) expect(segmentMeets(from, to, title), edge.id).to.equal(false);
    });
  }
});
