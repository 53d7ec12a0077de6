import { expect } from 'chai';
import { describe, it } from 'node:test';
import { sceneOf } from '../../../../src/core/scene/scene-of.js';
import { layoutChanges, layoutDiagram } from '../../../../src/layout.js';
import { applyChanges } from '../../../../src/model.js';

const card = (id, x, fields) => ({ id, x, y: 0, width: 100, height: 40, ...fields });

describe('sceneOf', () => {
  it('sizes nodes by their text, and puts ports by the direction', () => {
    const nodes = [
      { id: 'short', label: 'A', ports: [{ name: 'next', kind: 'out' }] },
      { id: 'long', label: 'A much longer label than that' },
    ];
    const scene = sceneOf({ nodes }, { direction: 'down' });
    expect(scene.nodes.get('long').width).to.be.above(scene.nodes.get('short').width);
    expect(scene.portsOf(scene.nodes.get('short')).map(({ side }) => side)).to.eql(['bottom']);
    expect([...scene.records.nodes]).to.eql(nodes);
  });

  it('gives a collapsed group the edges that leave it', () => {
    const scene = sceneOf({
      nodes: [
        { id: 'g', group: true, collapsed: true },
        card('a', 0, { parent: 'g' }),
        card('b', 200, { parent: 'g' }),
        card('c', 600),
      ],
      edges: [
        { id: 'inside', source: 'a', target: 'b' },
        { id: 'leaving', source: 'b', target: 'c' },
      ],
    });
    expect(scene.edgesOf(scene.nodes.get('g')).map(({ id }) => id)).to.eql(['leaving']);
    expect(scene.edgesOf(scene.nodes.get('b'))).to.eql([]);
  });

  it("tells an edge's router, and its lane each way", () => {
    const edges = [
      { id: 'usual', source: 'a', target: 'b' },
      { id: 'both', source: 'a', target: 'b', line: 'straight', bidirectional: true },
    ];
    const scene = sceneOf({ nodes: [card('a', 0), card('b', 300)], edges }, { line: 'step' });
    expect([...scene.edges.values()].map((edge) => scene.builtInRouterOf(edge))).to.eql(['orth', 'normal']);
    const [there, back] = [false, true].map((isBackwards) => scene.laneOf(scene.edges.get('both'), isBackwards)[0]);
    expect([there.x, back.x]).to.eql([100, 300]);
    expect(there.y).to.be.above(20);
    expect(back.y).to.be.below(20);
  });

  it('can be laid out, which gives changes and leaves it alone', async () => {
    const diagram = { version: 1, nodes: [card('a', 9), card('b', 9)], edges: [{ id: 'e', source: 'a', target: 'b' }] };
    const scene = sceneOf(diagram);
    expect(applyChanges(diagram, await layoutChanges(scene))).to.eql(await layoutDiagram(diagram));
    expect([...scene.records.nodes]).to.eql(diagram.nodes);
  });
});
