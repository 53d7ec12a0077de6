import { expect } from 'chai';
import '../../../../src/index.js';
import { canvasTag, edge, mount, node, page, partOf, until } from '../../../support/canvas.js';

const PAIR = node('a', 20, 100) + node('b', 400, 100) + edge('a', 'b');

describe('the <flow-packets> element', () => {
  it('has the properties that were set before it loaded, as soon as it is defined', async () => {
    expect(customElements.get('flow-packets')).to.equal(undefined);
    page.innerHTML = canvasTag(`${PAIR}<flow-packets></flow-packets>`);
    const packets = page.querySelector('flow-packets');
    packets.speed = '900';
    await customElements.whenDefined('flow-packets');
    expect(packets.speed).to.equal(900);
    expect(await packets.send('a', 'b')).to.equal(true);
  });

  it('sends in the moment that it is added, and takes its bitmap along to another canvas', async () => {
    const first = await mount(`${PAIR}<flow-packets></flow-packets>`);
    page.insertAdjacentHTML('beforeend', canvasTag(PAIR));
    const [second, packets] = [page.lastElementChild, first.querySelector('flow-packets')];
    await second.settled;
    const cutShort = packets.send('a', 'b', { speed: 1 });
    await until(() => partOf(first, 'packets'));
    second.append(packets);
    expect(packets.dispatch({ from: 'a', to: 'b', speed: 1 })).to.eql({ ok: true });
    expect([await cutShort, packets.count, partOf(first, 'packets')]).to.eql([false, 1, null]);
    await until(() => partOf(second, 'packets'));
    packets.remove();
    expect(packets.dispatch({ from: 'a', to: 'b' }).error.code).to.equal('no-canvas');
  });
});
