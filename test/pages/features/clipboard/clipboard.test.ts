import { expect } from 'chai';
import { describe, it } from 'node:test';
import { diagramOf, drag, middleOf, SCRIPT, settle, undo, usePages } from '../../../support/pages.js';

const page = (body) => `<!doctype html>${SCRIPT}<body style="margin: 0">${body}`;
const open = usePages({
  '/source': page(`<flow-canvas>
    <flow-node id="g" group label="Team" x="40" y="40">
      <flow-node id="a" x="20" y="44" z="2"><h3 id="title">Own <i>HTML</i></h3><flow-port name="out" kind="out"></flow-port></flow-node>
      <flow-node id="b" x="220" y="44" label="B"></flow-node>
    </flow-node>
    <flow-node id="c" x="600" y="40"><input></flow-node>
    <flow-edge source="a" source-port="out" target="b" waypoints='[{"x": 220, "y": 130}]'></flow-edge>
    <flow-edge source="b" target="c"></flow-edge>
  </flow-canvas>`),
  '/empty': page('<flow-canvas></flow-canvas><textarea></textarea>'),
});

async function chord(tab, letter) {
  await tab.keyboard.down('Control');
  await settle(tab);
  await tab.keyboard.press(letter);
  await tab.keyboard.up('Control');
  await settle(tab);
}

const selectGroup = (tab) => tab.mouse.click(140, 58);
const boundsOfSelection = (tab) => tab.$eval('flow-canvas', (canvas) => canvas.boundsOf(canvas.selection.nodes[0]));

describe('the clipboard', () => {
  it('pastes a group at the pointer, whole, with fresh ids, as one step each time', async () => {
    const { page: tab, complaints } = await open('/source');
    const start = await diagramOf(tab);
    await selectGroup(tab);
    await chord(tab, 'c');
    await tab.mouse.move(500, 300);
    await chord(tab, 'v');
    const { x, y, width, height } = await boundsOfSelection(tab);
    expect([x + width / 2, y + height / 2]).to.eql([500, 300]);
    const { nodes, edges } = await diagramOf(tab);
    const [group, a, b] = nodes.slice(4);
    expect([nodes.length, a.parent, b.parent, a.z, a.ports]).to.eql([
      7,
      group.id,
      group.id,
      2,
      [{ name: 'out', kind: 'out' }],
    ]);
    expect(edges.slice(2)).to.eql([
      { id: edges[2].id, source: a.id, sourcePort: 'out', target: b.id, waypoints: [{ x: x + 180, y: y + 90 }] },
    ]);
    expect(await tab.$$eval('h3', (all) => all.map((each) => each.outerHTML))).to.eql([
      '<h3 id="title">Own <i>HTML</i></h3>',
      '<h3>Own <i>HTML</i></h3>',
    ]);
    await tab.mouse.move(900, 300);
    await chord(tab, 'v');
    expect((await diagramOf(tab)).nodes).to.have.length(10);
    for (let step = 0; step < 2; step++) await undo(tab);
    expect([await diagramOf(tab), complaints]).to.eql([start, []]);
  });

  it('cuts in one tab, and pastes in another', async () => {
    const { page: tab } = await open('/source');
    await selectGroup(tab);
    await chord(tab, 'x');
    expect((await diagramOf(tab)).nodes).to.have.length(1);
    const other = await tab.browserContext().newPage();
    await other.goto(new URL('/empty', tab.url()).href);
    await settle(other);
    await other.mouse.click(500, 250);
    await chord(other, 'v');
    const { nodes, edges } = await diagramOf(other);
    expect([nodes.map(({ label }) => label), edges.length]).to.eql([['Team', 'Own HTML', 'B'], 1]);
  });

  it('leaves a field’s text to the field', async () => {
    const { page: tab } = await open('/source');
    await selectGroup(tab);
    await chord(tab, 'c');
    await tab.click('input');
    await tab.keyboard.type('ab');
    for (const letter of 'acvv') await chord(tab, letter);
    expect([await tab.$eval('input', ({ value }) => value), (await diagramOf(tab)).nodes.length]).to.eql(['abab', 4]);
  });

  it('pastes nothing when a pan by the middle button ends, though on Linux that pastes what was last selected', async () => {
    const { page: tab } = await open('/empty');
    await tab.$eval('textarea', (field) => Object.assign(field, { value: '{"nodes": [{"id": "a"}]}' }).focus());
    for (const letter of 'ac') await chord(tab, letter);
    await tab.mouse.click(500, 250);
    await chord(tab, 'v');
    await tab.mouse.click(300, 100, { button: 'middle' });
    await tab.mouse.down({ button: 'middle' });
    await tab.mouse.move(350, 150);
    await tab.mouse.up({ button: 'middle' });
    await settle(tab);
    expect((await diagramOf(tab)).nodes).to.have.length(1);
  });

  it('leaves the diagram alone when what is pasted is other text, or is broken', async () => {
    const { page: tab, complaints } = await open('/empty');
    const texts = [
      'Hello',
      '{"name": "x"}',
      '{"nodes": [{"id": "a"',
      '{"nodes": [{"id": "a"}], "edges": [{"source": "a", "target": "gone"}]}',
      '{"nodes": [{"x": "far"}]}',
    ];
    for (const text of texts) {
      await tab.$eval('textarea', (field, value) => Object.assign(field, { value }).focus(), text);
      for (const letter of 'ac') await chord(tab, letter);
      await tab.mouse.click(500, 250);
      await chord(tab, 'v');
    }
    expect((await diagramOf(tab)).nodes).to.eql([]);
    expect(complaints.map((each) => /not valid JSON|no node "gone"|x must be/.exec(each)?.[0])).to.eql([
      'not valid JSON',
      'no node "gone"',
      'x must be',
    ]);
  });

  it('duplicates by key into the same group, and by a drag with Alt', async () => {
    const { page: tab } = await open('/source');
    await tab.click('#b');
    await chord(tab, 'd');
    expect((await diagramOf(tab)).nodes[4]).to.include({ label: 'B', parent: 'g', x: 240, y: 64 });
    await undo(tab);
    const before = await middleOf(tab, '#b');
    await tab.keyboard.down('Alt');
    await drag(tab, '#b', { x: 100, y: 250 });
    expect((await diagramOf(tab)).nodes.slice(4).map(({ x, y, parent }) => [x, y, parent])).to.eql([
      [360, 334, undefined],
    ]);
    expect(await middleOf(tab, '#b')).to.eql(before);
  });
});
