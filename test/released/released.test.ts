// What people have stored with each release must open whole. The files are never edited: a new format gets a new folder.
import { expect } from 'chai';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import * as Y from 'yjs';
import { parseDiagram } from '../../src/model.js';
import { diagramOf, SCRIPT, usePages } from '../support/pages.js';
import { client } from '../support/rooms.js';

let body;
const open = usePages({ '/page': (_, response) => response.end(`<!doctype html><meta charset="utf-8">${SCRIPT}${body}`) });
const recordsOf = ({ nodes, edges }) => ({ nodes, edges });

async function show(html, stored) {
  body = html;
  const store = (page) => stored && page.evaluateOnNewDocument((text) => localStorage.setItem('plan', text), stored);
  const { page, complaints } = await open('/page', store);
  const diagram = await diagramOf(page);
  expect(complaints).to.eql([]);
  return diagram;
}

for (const version of readdirSync('test/released').filter((name) => /^v\d+$/.test(name))) {
  const bytes = (name) => readFileSync(`test/released/${version}/${name}`);
  const text = (name) => String(bytes(name));
  const whole = JSON.parse(text('diagram.json'));
  const inline = `<script type="application/json">${text('diagram.json')}</script>`;

  describe(`what was saved in format ${version}`, () => {
    it('opens as a document', async () => {
      expect(parseDiagram(bytes('diagram.json'))).to.eql(whole);
      expect(await show(`<flow-canvas>${inline}</flow-canvas>`)).to.eql(whole);
    });

    it('opens as markup', async () => void expect(recordsOf(await show(text('markup.html')))).to.eql(recordsOf(whole)));

    it('opens from storage, whole or as positions', async () => {
      expect(await show('<flow-canvas persist="plan"></flow-canvas>', text('persist.json'))).to.eql(whole);
      const canvas = `<flow-canvas persist="plan" persist-scope="positions">${inline}</flow-canvas>`;
      expect((await show(canvas, text('positions.json'))).nodes[0]).to.eql({ ...whole.nodes[0], x: 7, y: 9 });
    });

    it('opens as a room', () => {
      const doc = new Y.Doc();
      Y.applyUpdate(doc, bytes('room.yjs'));
      const { graph, problems } = client(undefined, { doc });
      expect([graph.toJSON(), problems]).to.eql([{ version: 1, ...recordsOf(whole), meta: whole.meta }, []]);
    });
  });
}
