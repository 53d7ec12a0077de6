import { parseXml } from '@rgrove/parse-xml';
import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { drawForPage } from '../../../src/image/page/draw.js';
import { check } from '../../support/arbitraries.js';
import { hostileDiagram, PLAN, read, refusal } from '../../support/formats.js';
import { ORDER } from '../../support/page-pictures.js';

const all = (node) => [node, ...(node.children ?? []).flatMap(all)].filter(({ type }) => type === 'element');

async function draw(input, options?) {
  const { svg } = await drawForPage(typeof input === 'string' ? (await read(input)).diagram : input, options);
  const elements = all(parseXml(svg).root);
  const root = elements[0].attributes;
  const node = (id) => elements.find(({ attributes }) => attributes['data-id'] === id);
  return {
    svg,
    root,
    node,
    named: (name) => elements.filter((each) => each.name === name),
    placeOf: (id) =>
      node(id)
        .attributes.transform.match(/[-\d.]+/g)
        .map(Number),
    /** The least width at which its text is 11 px. */
    needed: (root.width * 11) / root['data-smallest-text'],
  };
}

function runs({ placeOf }, from, to) {
  const [[x1, y1], [x2, y2]] = [placeOf(from), placeOf(to)];
  return Math.abs(x2 - x1) > Math.abs(y2 - y1) ? (x2 > x1 ? 'right' : 'left') : y2 > y1 ? 'down' : 'up';
}

describe('a picture for a page', () => {
  it('runs as its text says where there is room, and turns to fit a phone', async () => {
    const dot = `digraph { rankdir=RL; subgraph cluster_a { A -> compile -> test } subgraph cluster_b { pack -> sign -> H } test:w -> pack:e }`;
    for (const [text, way] of [
      [ORDER, 'right'],
      [dot, 'left'],
    ]) {
      const [wide, narrow] = [await draw(text, { width: 1500 }), await draw(text, { width: 358 })];
      expect([runs(wide, 'A', 'H'), runs(narrow, 'A', 'H')]).to.eql([way, 'down']);
      expect(narrow.needed).to.be.at.most(358);
      expect(wide.root).to.include({ 'data-turns': '', 'data-start': 'A' });
    }
  });

  it('turns a subgraph that runs sideways, and the bar of a fork', async () => {
    const chart =
      'flowchart TD\n subgraph s\n direction LR\n a[First step] --> b[Second step] --> c[Third] --> d[Fourth] --> e[Fifth] --> f\n end';
    expect(runs(await draw(chart, { width: 358 }), 'a', 'f')).to.equal('down');
    const states =
      'stateDiagram-v2\n direction LR\n state f <<fork>>\n Received --> Checked\n Checked --> f\n f --> Packing\n f --> Billing\n Packing --> Shipped';
    const { placeOf } = await draw(states, { width: 250 });
    // Upright, the bar would be 80 px high.
    expect(placeOf('Packing')[1] - placeOf('f')[1]).to.be.within(1, 70);
  });

  it('keeps a direction that is given, and the places of a diagram that has them', async () => {
    expect(runs(await draw(ORDER, { width: 358, direction: 'right' }), 'A', 'H')).to.equal('right');
    expect(runs(await draw(ORDER, { direction: 'up' }), 'A', 'H')).to.equal('up');
    const placed = await draw(PLAN, { width: 200 });
    expect(placed.svg).to.equal((await draw(PLAN)).svg);
    expect(placed.placeOf('db')).to.eql([480, 60]);
    expect(placed.root).not.to.have.property('data-turns');
  });

  it('wraps a long title, and breaks no word of a label, to fit', async () => {
    const text = `---\ntitle: ${'A rather long title '.repeat(5)}\n---\n${ORDER.replace('|no|', '|unavailability|')}`;
    const { needed, named } = await draw(text, { width: 300 });
    expect(needed).to.be.at.most(300);
    expect(named('text').map(({ text }) => text)).to.include('unavailability');
  });

  it('says how its items are joined, and how small its text is', async () => {
    const { node, named, root } = await draw(PLAN);
    expect(node('ask').attributes).to.include({ 'data-label': 'Paid?', 'data-parent': 'box' });
    expect(node('e2').attributes).to.include({ 'data-source': 'ask', 'data-target': 'db' });
    expect(named('g').find(({ attributes }) => attributes['data-edge'] === 'e2').text).to.equal('yes');
    expect(root['data-smallest-text']).to.equal('13');
    expect((await draw({ nodes: [{ id: 'a', label: 'a', fontSize: 9 }] })).root['data-smallest-text']).to.equal('9');
  });

  it('has real links, and lets no colour, link or text do more than it should', async () => {
    const fills = ['url(https://a.example/a.svg#a)', 'var(--a,url(#a))', 'u\\72l(#a)', 'red;x:y'];
    const { svg, named } = await draw({
      nodes: [
        ...hostileDiagram().nodes,
        ...fills.map((fill) => ({ fill })),
        { id: 'install', href: '#install', fill: 'oklch(70% 0.1 200)' },
        { href: 'javascript:alert(1)' },
      ],
    });
    expect(named('a').map(({ attributes }) => attributes.href)).to.eql(['#install']);
    expect(svg)
      .to.contain('fill="oklch(')
      .and.not.to.match(/url\(|72l|x:y|<script|style="[^n]|<style/);
  });

  it('has no id in common with another picture', async () => {
    const diagram = { ...PLAN, edges: [{ source: 'ask', target: 'db', gradient: ['red', 'blue'] }] };
    const [first, second] = [await draw(diagram), await draw(diagram)];
    const { id } = first.named('linearGradient')[0].attributes;
    expect(first.svg).to.contain(`url(#${id})`);
    expect(second.svg).not.to.contain(id);
  });

  it('has a background only with a theme, and refuses what it does not know', async () => {
    expect((await draw(ORDER)).svg).not.to.contain('class="background"');
    expect((await draw(ORDER, { theme: 'dark' })).svg)
      .to.contain('class="background"')
      .and.not.to.contain('var(');
    for (const name of ['theme', 'layout', 'direction', 'line'])
      expect((await refusal(draw(ORDER, { [name]: 'odd' }))).message).to.contain('"odd"');
  });

  it('shows every word whole, in any shape, room and width of font', async () => {
    const label = fc.array(fc.stringMatching(/^[A-Za-z]{1,14}$/), { minLength: 1, maxLength: 9 });
    const shape = fc.constantFrom(
      'rect',
      'stadium',
      'diam',
      'circle',
      'cyl',
      'hex',
      'doc',
      'subproc',
      'dbl-circ',
      'tri',
    );
    const rest = [fc.integer({ min: 100, max: 900 }), fc.integer({ min: 40, max: 80 })];
    const property = fc.asyncProperty(label, shape, ...rest, async (words, name, width, percent) => {
      const font = { family: 'monospace', measure: (text, size) => (text.length * size * percent) / 100 };
      const { node } = await draw(`flowchart TD\n a@{ shape: ${name}, label: "${words.join(' ')}" }`, { width, font });
      const lines = all(node('a')).filter((each) => each.name === 'text');
      expect(lines.flatMap(({ text }) => text.split(' '))).to.eql(words);
    });
    await check(property, 150);
  });

  it('widens a placed node whose text a wide font would cut', async () => {
    const font = { family: 'monospace', measure: (text, size) => text.length * size * 0.7 };
    const nodes = [{ id: 'a', label: 'Authentication', x: 0, y: 0, width: 120, height: 30 }];
    expect((await draw({ nodes }, { font })).named('text').map(({ text }) => text)).to.eql(['Authentication']);
  });
});
