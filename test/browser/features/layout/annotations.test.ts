import { expect } from 'chai';
import '../../../../src/index.js';
import { registerLayout } from '../../../../src/layout.js';
import { edge, mount, node, nodeOf, positionOf } from '../../../support/canvas.js';

const CONTENT = node('a', 300, 200) + node('b', 100, 300) + node('note', 500, 400, 'annotation');
const rectOf = (canvas, id) => nodeOf(canvas, id).getBoundingClientRect();

describe('annotations on a canvas that is laid out', () => {
  it('stay where they are drawn while the rest moves', async () => {
    const canvas = await mount(CONTENT + edge('a', 'note') + edge('note', 'b') + edge('b', 'a'));
    const before = rectOf(canvas, 'note');
    expect(await canvas.layOut({ duration: 0 })).to.equal(true);
    expect(rectOf(canvas, 'note').toJSON()).to.eql(before.toJSON());
    expect(rectOf(canvas, 'a').left).to.be.above(rectOf(canvas, 'b').right);
  });

  it('are not shown to a live layout, until they stop being annotations', async () => {
    let seen;
    registerLayout('row', ({ nodes }) => {
      seen = nodes.map(({ id }) => id);
      return nodes.map((_, index) => ({ x: index * 200, y: 20 }));
    });
    const canvas = await mount(CONTENT, `layout='{"algorithm":"row","live":true,"duration":0}'`);
    expect([seen, positionOf(canvas, 'note')]).to.eql([['a', 'b'], { x: 500, y: 400 }]);
    canvas.graph.updateNode('note', { annotation: undefined });
    await canvas.settled;
    expect(positionOf(canvas, 'note')).to.eql({ x: 400, y: 20 });
  });
});
