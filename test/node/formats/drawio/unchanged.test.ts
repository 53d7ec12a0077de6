import { expect } from 'chai';
import { describe, it } from 'node:test';
import { writeDiagram } from '../../../../src/formats.js';
import { edited, file, page, pagesIn, samples, SHOP, vertex, withSamples } from '../../../support/drawio-files.js';
import { read } from '../../../support/formats.js';

describe('a draw.io file that is opened and exported', () => {
  it('has its pages, settings and cells as they were', async () => {
    const { text, warnings } = await edited(SHOP);
    expect([pagesIn(text), warnings]).to.eql([pagesIn(SHOP), []]);
    expect(text).to.contain('<mxfile host="app.diagrams.net" version="24.7.5">');
  });

  it('has the one page that was read, or that is asked for', async () => {
    const [one, all] = [await read(SHOP, { page: 'Back' }), await read(SHOP, { page: 'all' })];
    expect(pagesIn(await writeDiagram(one.diagram, 'drawio'))).to.eql(pagesIn(SHOP).slice(1));
    expect(pagesIn(await writeDiagram(all.diagram, 'drawio', { page: 1 }))).to.eql(pagesIn(SHOP).slice(1));
  });

  it('keeps attributes with a prefix, and names that mean something to JavaScript', async () => {
    const cell = vertex(
      '__proto__',
      'A',
      'constructor=1;',
      [0, 0, 80, 40],
      '1',
      'acme:rack="4" __proto__="x" größe="2"',
    );
    const { text } = await edited(file(page('p', 'P', cell)).replace('<mxfile', '<mxfile xmlns:acme="urn:acme"'));
    expect(text).to.contain('xmlns:acme="urn:acme"').and.contain('acme:rack="4" __proto__="x" größe="2"');
  });

  it('has each cell once, if some have no id or the same', async () => {
    const cells = ['A', 'B', 'C'].map((label, index) => vertex('a', label, '', [index * 100, 0, 80, 40]));
    const { text } = await edited(file(page('p', 'P', cells[0], cells[1], cells[2].replace('id="a"', ''))));
    const { nodes, warnings } = await read(text);
    expect([nodes.map(({ label }) => label), warnings]).to.eql([['A', 'B', 'C'], []]);
  });

  it('is not warned of by other formats', async () => {
    const { diagram } = await read(SHOP);
    for (const format of ['html', 'mermaid', 'dot', 'csv', 'xyflow', 'json-canvas']) {
      const warnings = [];
      const text = await writeDiagram(diagram, format, { onWarning: (warning) => warnings.push(warning) });
      expect(text + warnings.join(), format).not.to.match(/mxCell|drawio/);
    }
  });

  it('says so if it is too large to be kept', async () => {
    const { node, warnings } = await read(
      file(page('p', 'P', vertex('a', 'A', `k=${'1'.repeat(16e6)}`, [0, 0, 80, 40]))),
    );
    expect(node.a).not.to.have.property('drawio');
    expect(warnings.join()).to.contain('too large to keep');
  });

  it('differs in one label and nothing else, for each real file', withSamples, async () => {
    for (const [name, given] of samples()) {
      const same = await edited(given);
      const withoutIds = (text) => pagesIn(text).map(({ settings, cells }) => ({ settings, cells }));
      expect([withoutIds(same.text), same.warnings], name).to.eql([withoutIds(given), []]);
      const node = same.graph.nodes.find(({ label, page }) => label && !page);
      if (!node) continue;
      const { cells, changed, text } = await edited(given, (graph) => graph.updateNode(node.id, { label: 'R & <D>' }));
      const withoutLabel = (cell) =>
        JSON.stringify(cell.element, (key, value) => (/^(value|label)$/.test(key) ? 0 : value));
      expect([changed, withoutLabel(cells[node.id])], name).to.eql([[node.id], withoutLabel(same.cells[node.id])]);
      expect((await read(text)).node[node.id].label, name).to.equal('R & <D>');
    }
  });
});
