// What each engine does in its own way: colours in attributes, SVG's geometry, dialogs, and scrolling.
import { expect } from 'chai';
import '../../../dist/cdn/embed.js';
import { until } from '../../support/canvas.js';
import { click, dragBy, key, moveTo, reset } from '../../support/input.js';

const CHAIN = `flowchart TD\n${Array.from({ length: 20 }, (_, n) => `n${n} --> n${n + 1}`).join('\n')}`;

describe("an embed's picture", () => {
  let embed, frame, picture;
  const node = (id) => picture.querySelector(`g.node[data-id=${id}]`);
  const topOf = (id) => node(id).getBoundingClientRect().top;

  beforeEach(async () => {
    embed = document.createElement('div');
    Object.assign(embed.dataset, { flowDiagram: CHAIN, flowHeight: 400 });
    embed.style.width = '360px';
    document.body.append(embed);
    await until(() => embed.firstElementChild?.offsetHeight);
    frame = embed.firstElementChild.shadowRoot;
    picture = embed.firstElementChild.firstElementChild.shadowRoot;
  });
  afterEach(async () => {
    await reset();
    embed.remove();
  });

  it('starts at its beginning, lights neighbours, and is dragged', async () => {
    expect(topOf('n0') - embed.getBoundingClientRect().top).to.be.within(8, 24);
    await moveTo(node('n2'));
    await until(() => getComputedStyle(node('n0')).opacity < 0.5);
    expect(getComputedStyle(node('n1')).opacity).to.equal('1');
    const top = topOf('n3');
    await dragBy(node('n3'), 0, -100);
    expect(topOf('n3')).to.be.closeTo(top - 100, 2);
  });

  it('follows the colour of the text around it', async () => {
    const redOf = () => Number(/\d+/.exec(getComputedStyle(node('n0').querySelector('text')).fill));
    expect(redOf()).to.be.below(60);
    embed.style.color = '#eee';
    await until(() => redOf() > 200);
  });

  it('fills the screen, and comes back with Escape', async () => {
    const heightOf = () => picture.querySelector('.scroller').offsetHeight;
    await click(frame.querySelector('[aria-label="Full screen"]'));
    expect([heightOf(), embed.offsetHeight]).to.eql([innerHeight, 400]);
    await key('Escape');
    await until(() => heightOf() === 400);
    expect(topOf('n0') - embed.getBoundingClientRect().top).to.be.within(8, 24);
  });
});
