import { expect } from 'chai';
import '../../../src/index.js';
import { edge, edgeOf, mount, node, nodeOf, pointOn } from '../../support/canvas.js';

const STYLE = `<style>
  #a { --flow-node-padding: 0 }
  .list { height: 60px; overflow-y: scroll; scrollbar-gutter: stable }
  .list::-webkit-scrollbar { width: 14px }
  .list flow-port { display: block; height: 40px }
</style>`;

for (const [dir, side, x] of [
  ['ltr', 'right', 600],
  ['rtl', 'left', 20],
]) {
  it(`an edge from a row of a list starts beyond a scrollbar on the ${side}`, async function () {
    const rows = ['out', 'more', 'most'].map(
      (name) => `<flow-port name="${name}" layout="inline" side="${side}">${name}</flow-port>`,
    );
    const table = `<flow-node id="a" x="300" y="60" width="160"><div class="list" dir="${dir}">${rows.join('')}</div></flow-node>`;
    const canvas = await mount(STYLE + table + node('b', x, 60) + edge('a', 'b'));
    const list = canvas.querySelector('.list');
    // This browser's scrollbars take no room.
    if (list.offsetWidth === list.clientWidth) this.skip();
    expect(pointOn(edgeOf(canvas, 'ab'), 0).x).to.be.closeTo(nodeOf(canvas, 'a').getBoundingClientRect()[side], 1.5);
  });
}
