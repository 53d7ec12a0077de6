import { expect } from 'chai';
import { edge, expectOneStep, mount, node, nodeOf, partOf, THREE, until } from '../../../support/canvas.js';
import { click, key } from '../../../support/input.js';
import { drawn, expectShown, mountPages, threePages } from './three-pages.js';

const reasonOf = (canvas) => partOf(canvas, 'reason').textContent;

describe('the commands of pages', () => {
  it('add a page to a canvas that has none, and then turn the pages by key', async () => {
    const canvas = await mount(THREE);
    await click({ x: 700, y: 400 });
    canvas.run('add-page');
    await drawn(canvas);
    const [{ id, label }] = canvas.graph.pages;
    expect([canvas.scope, label, canvas.diagram.meta]).to.eql([id, 'Page 2', undefined]);
    expect(canvas.shadowRoot.querySelector('.announcer').textContent).to.equal('Page added. Showing Page 2.');
    await key('PageUp');
    expect(canvas.scope).to.equal(undefined);
    await key('PageDown');
    expect(canvas.scope).to.equal(id);
    canvas.run('delete-page');
    expect([canvas.can('delete-page'), canvas.diagram.meta]).to.eql([false, undefined]);
  });

  for (const attributes of ['', 'controlled']) {
    it(`make one step each, and keep the page on show with its content ${attributes}`, async () => {
      const canvas = await mountPages(threePages({ a: { locked: true } }), { attributes });
      canvas.viewport = { x: 15, y: 25, zoom: 1 };
      const start = canvas.diagram;
      const steps = [
        ['move-page', { page: 'two', to: 0 }, 'Two, [Page 1], Three', 'ab'],
        ['rename-page', 'One', 'Two, [One], Three', 'ab'],
        ['duplicate-page', 'two', 'Two, [Two copy], One, Three', 'cdeg'],
        ['delete-page', 'two', '[Two copy], One, Three', 'cdeg'],
        ['add-page', undefined, 'Two copy, One, Three, [Page 4]', ''],
        ['delete-page', undefined, 'Two copy, One, [Three]', ''],
        ['previous-page', undefined, 'Two copy, [One], Three', 'ab'],
      ];
      for (const [command, argument, strip, labels] of steps) {
        expect(canvas.run(command, argument), command).to.equal(true);
        await expectShown(canvas, strip, labels);
      }
      expect(canvas.viewport).to.eql({ x: 15, y: 25, zoom: 1 });
      expect(canvas.graph.history.steps).to.eql(steps.slice(0, -1).map(([command]) => command));
      while (canvas.undo()) await drawn(canvas);
      expect(canvas.diagram).to.eql(start);
    });
  }

  it("leave the app's own commands and keys alone, though they load later", async () => {
    const canvas = await mount(THREE);
    const heard = [];
    const commands = { 'next-page': () => heard.push('next'), back: () => heard.push('back') };
    canvas.use({ commands, keys: { PageUp: 'back' } });
    await click({ x: 700, y: 400 });
    canvas.run('add-page');
    await drawn(canvas);
    await key('PageUp');
    await key('PageDown');
    expect([heard, canvas.can('previous-page')]).to.eql([['back', 'next'], true]);
  });

  it('bring a page that has no label to the front', async () => {
    const canvas = await mountPages({
      nodes: [
        { id: 'a', label: 'a' },
        { id: 'two', page: true },
      ],
      edges: [],
    });
    canvas.run('move-page', { page: 'two', to: 0 });
    await expectShown(canvas, 'Page 2, [Page 1]', 'a');
  });

  it('duplicate links to the copies, HTML, and edges that the rules would refuse', async () => {
    const content =
      node('a', 60, 60, 'href="#b"') +
      node('b', 300, 60, 'href="#home"') +
      node('c', 60, 200, 'href="#elsewhere"', '<b>Bold</b>') +
      edge('a', 'b') +
      edge('a', 'b').replace('id="ab"', 'id="again"') +
      '<flow-pages></flow-pages>';
    const canvas = await mount(content, `rules="no-duplicates" first-page='{ "id": "home" }'`);
    await drawn(canvas);
    await expectOneStep(canvas, () => canvas.run('duplicate-page'));
    const { graph, scope } = canvas;
    const [a, b, c] = graph.nodes.filter(({ parent }) => parent === scope);
    expect([a.href, b.href, c.href]).to.eql([`#${b.id}`, `#${scope}`, '#elsewhere']);
    expect(graph.edgesOf(a.id).map(({ target }) => target)).to.eql([b.id, b.id]);
    expect(nodeOf(canvas, c.id).querySelector('b').checkVisibility()).to.equal(true);
  });

  it('move the selection clear of what is there, with its children and inner edges, and tell of a cut edge', async () => {
    const diagram = threePages({ cd: { waypoints: [{ x: 240, y: 120 }] } });
    diagram.edges.push({ id: 'de', source: 'd', target: 'e' });
    const canvas = await mountPages(diagram, { attributes: 'scope="two"' });
    canvas.selection = { nodes: ['c', 'd'] };
    canvas.run('move-to-page', 0);
    await expectShown(canvas, '[Page 1], Two, Three', 'abcd');
    const { graph } = canvas;
    expect(['c', 'd'].map((id) => canvas.boundsOf(id))).to.eql(
      [60, 300].map((x) => ({ x, y: 140, width: 120, height: 40 })),
    );
    expect([graph.getEdge('cd').waypoints, graph.getEdge('de')]).to.eql([[{ x: 240, y: 200 }], undefined]);
    expect(reasonOf(canvas)).to.equal('An edge to the old page was removed.');
    canvas.scope = 'two';
    canvas.selection = { nodes: ['g', 'e'] };
    canvas.run('move-to-page');
    await expectShown(canvas, 'Page 1, Two, Three, [Page 4]', 'eg');
    expect([canvas.selection.nodes, canvas.boundsOf('e').x]).to.eql([['g'], 80]);
  });

  it('refuse, with the reason, what would move or delete something that is protected', async () => {
    const canvas = await mountPages(threePages({ a: { locked: true }, ab: { locked: true }, e: { noDelete: true } }));
    const start = canvas.diagram;
    const reasonFor = (command, argument, nodes = []) => {
      canvas.selection = { nodes };
      canvas.run(command, argument);
      return reasonOf(canvas);
    };
    expect(reasonFor('delete-page')).to.equal('a is locked.');
    expect(reasonFor('delete-page', 'two')).to.equal('e cannot be deleted.');
    expect(reasonFor('move-to-page', 'two', ['a', 'b'])).to.equal('a is locked.');
    expect(reasonFor('move-to-page', 'two', ['b'])).to.contain('left between two pages');
    expect(canvas.diagram).to.eql(start);
    canvas.readonly = true;
    await until(() => !canvas.can('add-page'));
    expect(['duplicate-page', 'delete-page', 'next-page'].map((name) => canvas.can(name))).to.eql([false, false, true]);
  });
});
