import { parseXml } from '@rgrove/parse-xml';
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { toSvg } from '../../../src/image.js';
import { HOSTILE, hostileDiagram, needing, PLAN, read, refusal, run } from '../../support/formats.js';

const within = (element) => [element, ...element.children.filter(({ name }) => name).flatMap(within)];
const drawn = async (diagram, options?) => within(parseXml(await toSvg(diagram, options)).root);
const textsOf = (elements) => elements.filter(({ name }) => name === 'text').map(({ text }) => text);
const BOX = { nodes: [{ id: 'a', x: -200, y: -100, width: 100, height: 50 }] };

describe('toSvg of a document', () => {
  it('is what `editSvg` makes of it', async () => {
    const editSvg = (svg) => svg.replace('</svg>', '<text>Draft</text></svg>');
    expect(textsOf(await drawn(BOX, { editSvg }))).to.include('Draft');
    expect((await toSvg(BOX, { editSvg() {} }).catch((error) => error)).message).to.include('editSvg must be');
  });

  it('has only plain shapes and real text, whatever the document says', async () => {
    const diagram = hostileDiagram();
    Object.assign(diagram.nodes[0], { color: 'red" onload="x()', class: '"><script>', description: 'bell\u0007' });
    const elements = await drawn(diagram);
    expect([...new Set(elements.map(({ name }) => name))]).to.have.members(['svg', 'rect', 'g', 'path', 'text']);
    expect(elements.flatMap(({ attributes }) => Object.keys(attributes))).not.to.include('onload');
    expect(textsOf(elements)).to.include.members(HOSTILE.flatMap((text) => text.split('\n')));
  });

  it('frames what there is, or what it is told to', async () => {
    const frame = async (options) => {
      const { viewBox, width, height } = (await drawn(BOX, options))[0].attributes;
      return `${viewBox} at ${width}x${height}`;
    };
    expect(await frame({})).to.equal('-225 -125 150 100 at 150x100');
    expect(await frame({ padding: { left: 9 }, scale: 2 })).to.equal('-210 -101 111 52 at 222x104');
    expect(await frame({ width: 300, height: 300 })).to.equal('-225 -150 150 150 at 300x300');
    expect(await frame({ area: { x: 0, y: 0, width: 10, height: 20 }, width: 20 })).to.equal('0 0 10 20 at 20x40');
  });

  it('takes a theme, a background and a part of the diagram', async () => {
    const ground = async (options) =>
      (await drawn(BOX, options)).find(({ attributes }) => attributes.class === 'background')?.attributes.fill;
    const grounds = [
      {},
      { theme: 'dark' },
      { theme: 'ocean' },
      { background: 'tomato' },
      { background: 'transparent' },
    ].map(ground);
    expect(await Promise.all(grounds)).to.eql(['#f8f9fb', '#131419', '#0a1a2b', '#ff6347', undefined]);
    expect(textsOf(await drawn(PLAN, { only: ['box'] }))).to.eql(['Checks', 'yes', 'Paid?', 'Orders']);
  });

  it('wraps text, and lays out what has no place', async () => {
    const elements = await drawn((await read(`graph TB\na[${'word '.repeat(20)}] --> b`)).diagram);
    const [a, b] = elements
      .filter(({ attributes }) => attributes.class === 'node')
      .map(({ attributes }) => Number(/ (.*)\)/.exec(attributes.transform)[1]));
    expect(textsOf(elements)).to.have.length(4);
    expect(b - a).to.be.above(84);
  });

  it('refuses options by name', async () => {
    for (const [name, value] of Object.entries({
      theme: 'plaid',
      background: 'plaid',
      scale: 0,
      padding: -1,
      only: ['plaid'],
      layout: 'plaid',
    }))
      expect((await refusal(toSvg(BOX, { [name]: value }))).message).to.match(new RegExp(`${name}|plaid`));
  });

  it('is drawn by rsvg-convert, in its colours', needing('rsvg-convert'), async () => {
    const redraw = async (diagram) =>
      String(run('rsvg-convert', ['-f', 'svg'], await toSvg(diagram, { background: 'blue' })));
    expect(await redraw(PLAN))
      .to.match(/rgb\(0%, ?0%, ?100%\)/)
      .and.match(/rgb\(89\.8\d*%, ?28\.2/);
    const worded = { nodes: [{ ...BOX.nodes[0], label: 'Some words' }] };
    expect((await redraw(worded)).length).to.be.above((await redraw(BOX)).length + 1000);
  });
});
