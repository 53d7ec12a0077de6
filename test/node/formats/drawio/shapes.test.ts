import { expect } from 'chai';
import fc from 'fast-check';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { strategyName } from '../../../../src/core/model/records.js';
import { stillScene } from '../../../../src/formats/common/still-scene.js';
import { PAIRINGS } from '../../../../src/formats/drawio/shape-table.js';
import { SHAPE_KEYS, shapeFor, styleFor } from '../../../../src/formats/drawio/shapes.js';
import { read } from '../../../support/formats.js';

const SAMPLES = '../shared/data';
const SIZE = { width: 120, height: 80 };
const mapOf = (style) =>
  new Map(style.split(';').map((part) => (part.includes('=') ? part.split('=') : ['base', part])));
const shapeIn = (style, size = SIZE) => shapeFor(mapOf(style), size);

async function vertex(style) {
  const cell = `<mxCell id="a" value="Front door" style="${style}" vertex="1" parent="1"><mxGeometry width="60" height="60" as="geometry"/></mxCell>`;
  const { node, warnings } = await read(
    `<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>${cell}</root></mxGraphModel>`,
  );
  return { ...node.a, warnings };
}

async function flawsOf(shapes) {
  const scene = await stillScene({
    nodes: shapes.map((shape, index) => ({ id: `n${index}`, x: 0, y: 0, ...SIZE, shape })),
  });
  return [...scene.nodes.values()].flatMap((node) => scene.shapes.flawsOf(node));
}

describe("draw.io's shapes", () => {
  for (const [style, expected] of [
    ['rounded=0', { name: 'rectangle', radius: 0 }],
    ['rounded=1', { name: 'rectangle', radius: 12 }],
    ['rounded=1;absoluteArcSize=1;arcSize=14', { name: 'rectangle', radius: 7 }],
    ['rounded=1;arcSize=50', 'pill'],
    ['plain-purple', { name: 'rectangle', radius: 0 }],
    ['rhombus', { name: 'decision', radius: 0 }],
    ['shape=rhombus;double=1', { name: 'er.identifying', radius: 0 }],
    ['triangle', { name: 'general.triangle', radius: 0, turn: 90 }],
    ['triangle;direction=north', { name: 'general.triangle', radius: 0 }],
    ['shape=step;direction=south;flipH=1', { name: 'general.step', size: 16, radius: 0, turn: 90, flipX: true }],
    ['shape=hexagon;fixedSize=1;size=8', { name: 'hexagon', size: 8, radius: 0 }],
    ['shape=cube;size=10;direction=south', { name: 'general.cube', size: 10 }],
    ['shape=partialRectangle;left=0;right=0', { name: 'general.openBox', sides: ['top', 'bottom'] }],
    ['shape=mxgraph.flowchart.summing_function', 'flowchart.or'],
    ['shape=mxgraph.arrows2.arrow;dy=0.75;dx=30', { name: 'arrows.arrow', head: 30, shaft: 20 }],
    ['line', 'general.rule'],
    ['shape=mxgraph.bpmn.gateway2;gwType=parallel', { name: 'bpmn.gateway', type: 'parallel' }],
  ])
    it(`reads ${style}`, () => expect(shapeIn(style)).to.eql(expected));

  it('keeps a length that is our usual one in a small node', () => {
    expect(shapeIn('shape=note;size=16', { width: 40, height: 40 })).to.eql({ name: 'note', size: 16 });
  });

  it("makes a captioned placeholder of a maker's icon, and says so", async () => {
    for (const [style, caption] of [
      ['shape=mxgraph.gcp2.gateway;strokeColor=none;fillColor=#4285f4', 'GCP gateway'],
      ['shape=mxgraph.aws4.resourceIcon;resIcon=mxgraph.aws4.api_gateway', 'AWS api gateway'],
      ['shape=mxgraph.networks.cloud', 'Networks cloud'],
      ['image;image=img/lib/azure2/compute/Function_Apps.svg', 'Azure Function Apps'],
      ['shape=stencil(abc)', 'custom shape'],
    ]) {
      const { shape, label, borderWidth, warnings } = await vertex(style);
      expect([shape, label, borderWidth]).to.eql([{ name: 'general.placeholder', caption }, 'Front door', undefined]);
      expect(warnings.join()).to.contain('placeholder').and.contain('"Front door"');
    }
  });

  it('all name shapes that can be drawn', async () => {
    const shapes = PAIRINGS.flatMap(({ ours, style }) => [ours, shapeIn(style), shapeIn(style.split(';')[0])]);
    expect(shapes).not.to.include(undefined);
    expect(await flawsOf(shapes)).to.eql([]);
  });

  it('can be drawn whatever their keys hold', async () => {
    const value = fc.constantFrom('', '0', '1', '-5', '0.3', '1e99', 'NaN', 'north', 'toString');
    const keys = fc.dictionary(fc.constantFrom(...SHAPE_KEYS.filter((key) => key !== 'shape')), value, { minKeys: 20 });
    const styles = fc.sample(fc.tuple(fc.constantFrom(...PAIRINGS), keys), { seed: 3, numRuns: 600 });
    expect(
      await flawsOf(
        styles.map(([{ style }, more]) => shapeFor(new Map([...mapOf(style), ...Object.entries(more)]), SIZE)),
      ),
    ).to.eql([]);
  });

  it('are read as they were after being written', () => {
    for (const { style } of PAIRINGS.filter(({ isWrittenOnly }) => !isWrittenOnly))
      for (const more of ['', ';direction=south;flipV=1']) {
        const shape = shapeIn(style + more);
        const back = shapeIn(styleFor(shape, SIZE));
        const lie = (each) => [strategyName(each), each.turn, each.flipY];
        expect(lie(back), style).to.eql(lie(shape));
      }
    for (const shape of [
      ...['rectangle', 'pill', 'decision', 'database', 'note', 'hexagon', 'flowchart.document', 'uml.frame'],
      { name: 'rectangle', radius: 0 },
      { name: 'general.callout', size: 24, at: 30, tip: 90, turn: 180 },
      { name: 'arrows.arrow', head: 25, shaft: 30, notch: 5, turn: 270, flipX: true },
      { name: 'bpmn.event', kind: 'end', trigger: 'error' },
    ])
      expect(shapeIn(styleFor(shape, SIZE))).to.eql(shape);
    expect(styleFor('general.egg', SIZE)).to.equal(undefined);
  });

  it('are all drawn in the sample files', { skip: !existsSync(SAMPLES) && `${SAMPLES} is missing` }, async () => {
    const files = ['drawio', 'more', 'imports/drawio'].flatMap((folder) =>
      readdirSync(`${SAMPLES}/${folder}`).flatMap((name) => (/\.(xml|drawio)$/.test(name) ? `${folder}/${name}` : [])),
    );
    expect(files.length).to.be.at.least(48);
    const losing = [];
    for (const file of files) {
      const { nodes, warnings } = await read(readFileSync(`${SAMPLES}/${file}`, 'utf8'), { page: 'all' });
      const lost = warnings.filter((warning) => /placeholder|the icon|symbol|the shape/.test(warning));
      if (lost.length) losing.push([file, ...lost]);
      expect(await flawsOf(nodes.map(({ shape }) => shape)), file).to.eql([]);
    }
    expect(losing).to.eql([]);
  });
});
