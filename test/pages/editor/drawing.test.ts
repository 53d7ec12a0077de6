// One labelled flowchart, drawn in the editor in each of three ways, and what can be pasted and dropped there.
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { button, noteWith, ready, useFolder } from '../../support/editor.js';
import { diagramOf, middleOf, SCRIPT, settle, undo, usePages } from '../../support/pages.js';

const pageWith = (attributes) =>
  `<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">${SCRIPT}
  <body style="margin: 0"><flow-editor style="height: 760px" ${attributes}></flow-editor>`;
const openPage = usePages({ '/': pageWith(''), '/less': pageWith('hide="arrows pen double-click"') });
const folder = useFolder();

async function open(viewport = { width: 1300, height: 780 }, path = '/') {
  const opened = await openPage(path, (tab) => tab.setViewport(viewport));
  await ready(opened.page);
  return opened;
}

const nodeNamed = (label) => `flow-node[label="${label}"]`;
const arrow = (side) => `flow-canvas >>> [part=arrow][data-side=${side}]`;
const item = (name) => `flow-editor >>> .popup ::-p-text(${name})`;

async function pointOf(page, target) {
  await settle(page);
  return typeof target === 'string' ? middleOf(page, target) : target;
}

async function name(page, text) {
  await page.keyboard.type(text);
  await page.keyboard.press('Enter');
  await settle(page);
}

async function keys(page, ...combinations) {
  for (const combination of combinations) {
    const held = combination.split('+');
    for (const key of held) await page.keyboard.down(key);
    for (const key of held.reverse()) await page.keyboard.up(key);
    await settle(page);
  }
}

const CHECK = 'Check each line of the order against the stock';

/** Draws the chart with a pointer's `press` and `drag`. */
async function drawChart(page, { press, drag }) {
  await press(button('Input'));
  await keys(page, 'F2');
  await name(page, 'Start');
  await press(arrow('bottom'));
  await name(page, CHECK);
  const { x, y } = await pointOf(page, arrow('bottom'));
  await drag({ x, y }, { x: x + 18, y: y + 76 });
  await press(item('Decision'));
  await name(page, 'In stock?');
  await press(arrow('bottom'));
  await name(page, 'Ship');
  await press(nodeNamed('In stock?'));
  await press(arrow('right'));
  await name(page, 'Reorder');
  await press(button('Zoom to fit'));
  await drag(arrow('top'), nodeNamed(CHECK));
}

function bendsOf(points) {
  const isSquare = points.slice(1).every(({ x, y }, index) => x === points[index].x || y === points[index].y);
  return isSquare ? points.length - 2 : 'slanted';
}

async function expectChart(page) {
  await settle(page);
  const { shapes, edges, overlapping } = await page.$eval('flow-canvas', (canvas) => {
    const { graph } = canvas;
    return {
      shapes: graph.nodes.map(({ shape = 'box' }) => shape),
      edges: graph.edges.map(({ id, source, target, label = '' }) => [
        graph.getNode(source).label,
        label,
        graph.getNode(target).label,
        canvas.pathOf(id).points,
      ]),
      overlapping: graph.nodes.filter(({ id }) => graph.nodesIn(canvas.boundsOf(id)).length > 1),
    };
  });
  expect([shapes, overlapping]).to.eql([['pill', 'box', 'decision', 'box', 'box'], []]);
  expect(edges.map((edge) => edge.with(3, bendsOf(edge[3])))).to.eql([
    ['Start', '', CHECK, 0],
    [CHECK, '', 'In stock?', 0],
    ['In stock?', 'Yes', 'Ship', 0],
    ['In stock?', 'No', 'Reorder', 0],
    ['Reorder', '', CHECK, 1],
  ]);
  const middles = (await diagramOf(page)).nodes.map(({ x, width }) => x + width / 2);
  expect(new Set(middles.slice(0, 4)).size, 'one column').to.equal(1);
}

function mouseOf(page) {
  return {
    async press(target, options = {}) {
      const { x, y } = await pointOf(page, target);
      await page.mouse.click(x, y, options);
    },
    async drag(from, to) {
      const [start, end] = [await pointOf(page, from), await pointOf(page, to)];
      await page.mouse.move(start.x, start.y);
      await page.mouse.down();
      await page.mouse.move(end.x, end.y, { steps: 3 });
      await page.mouse.up();
    },
  };
}

describe('a labelled flowchart', () => {
  it('is drawn by mouse, which then selects with a plain drag and pans with Space', async () => {
    const { page, complaints } = await open();
    const { press, drag } = mouseOf(page);
    await drawChart(page, { press, drag });
    await expectChart(page);

    const state = () => page.$eval('flow-canvas', ({ selection, viewport }) => [selection.nodes.length, viewport.x]);
    const [, left] = await state();
    await drag({ x: 280, y: 70 }, { x: 1000, y: 620 });
    expect(await state()).to.eql([5, left]);
    await page.keyboard.down('Space');
    await drag({ x: 280, y: 70 }, { x: 310, y: 70 });
    await page.keyboard.up('Space');
    await press(button('Hand'));
    await drag(nodeNamed('Ship'), { ...(await pointOf(page, nodeNamed('Ship'))), y: 300 });
    await press(button('Select'));
    expect(await state()).to.eql([5, left + 30]);

    await press({ x: 360, y: 140 }, { count: 2 });
    await name(page, 'Aside');
    expect((await pointOf(page, nodeNamed('Aside'))).x).to.be.closeTo(360, 15);
    expect(complaints).to.eql([]);
  });

  it('is drawn by keyboard alone', async () => {
    const { page, complaints } = await open();
    await page.$eval('flow-editor', (editor) => editor.focus());
    await keys(page, 'Alt+a', 'i', 'Enter');
    await name(page, 'Start');
    await keys(page, 'Alt+Shift+ArrowDown');
    await name(page, CHECK);
    await keys(page, 'Alt+a', 'd', 'Enter');
    await name(page, 'In stock?');
    await keys(page, 'Alt+Shift+ArrowDown');
    await name(page, 'Ship');
    await keys(page, 'Alt+ArrowUp', 'Alt+Shift+ArrowRight');
    await name(page, 'Reorder');
    await keys(page, 'Alt+c', 'ArrowUp', 'Enter');
    await expectChart(page);

    await keys(page, 'ArrowDown', 'Alt+e');
    await name(page, 'All of it');
    await keys(page, 'Alt+ArrowDown', 'Alt+s', 'o', 'Enter');
    const { nodes, edges } = await diagramOf(page);
    expect([edges[2].label, nodes[3].label, nodes[3].shape, complaints]).to.eql(['All of it', 'Ship', 'pill', []]);
  });

  it('is drawn by touch at 390 pixels, where no arrow or tool lies on a button', async () => {
    const { page, complaints } = await open({ width: 390, height: 780, hasTouch: true, isMobile: true });
    const press = async (target) => {
      const { x, y } = await pointOf(page, target);
      await page.touchscreen.tap(x, y);
      await settle(page);
    };
    const drag = async (from, to) => {
      const [start, end] = [await pointOf(page, from), await pointOf(page, to)];
      await page.touchscreen.touchStart(start.x, start.y);
      for (const share of [0.4, 0.8, 1])
        await page.touchscreen.touchMove(start.x + (end.x - start.x) * share, start.y + (end.y - start.y) * share);
      await page.touchscreen.touchEnd();
    };
    await drawChart(page, { press, drag });
    await expectChart(page);

    // The fit has left no room under this node, so the view moves to show its arrow.
    await page.$eval('flow-canvas', (canvas) => {
      globalThis.moved = new Promise((resolve) => canvas.addEventListener('flow-viewport', () => resolve(true)));
    });
    await press(nodeNamed('Ship'));
    await page.evaluate('moved');
    await press(arrow('bottom'));
    expect((await diagramOf(page)).nodes).to.have.length(6);
    const buttons = [
      ...(await page.$$('flow-editor >>> .stage flow-toolbar >>> button')),
      ...(await page.$$('flow-editor >>> flow-controls >>> button')),
      ...(await page.$$('flow-canvas >>> [part=arrow]')),
    ];
    const boxes = (await Promise.all(buttons.map((each) => each.boundingBox()))).filter(Boolean);
    const overlaps = (a, b) =>
      a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
    expect(boxes).to.have.length(4 + 5 + 4);
    expect(boxes.filter((a) => a.x < 0 || a.x + a.width > 390 || boxes.some((b) => a !== b && overlaps(a, b)))).to.eql(
      [],
    );
    expect(complaints).to.eql([]);
  });

  it('is drawn on a further page, with ink, a comment, a table and a pool, and the first page is left alone', async () => {
    const { page, complaints } = await open();
    const { press, drag } = mouseOf(page);
    const under = { id: 'under', group: true, x: -2000, y: -2000, width: 4000, height: 4000 };
    await page.$eval('flow-canvas', ({ graph }, node) => void graph.addNode(node), under);
    await press('flow-editor >>> [part=add]');
    await drawChart(page, { press, drag });
    await press(button('Zoom out'));
    await press(button('Pen'));
    await drag({ x: 300, y: 100 }, { x: 380, y: 160 });
    await press(button('Comment'));
    await press({ x: 900, y: 140 });
    await name(page, 'Ask the mill');
    await press({ x: 340, y: 260 }, { count: 2 });
    await name(page, 'Aside');
    for (const [template, y] of [
      ['Table', 380],
      ['Pool across', 560],
    ]) {
      await page.$eval(button(template), (each) => each.scrollIntoView());
      await drag(button(template), { x: 400, y });
    }
    await settle(page);
    const state = () =>
      page.$eval('flow-canvas', ({ graph, scope }) => ({
        first: [...graph.nodes, ...graph.edges].filter(({ id, page }) => !page && !graph.scopeOf(id)),
        count: scope && graph.childrenOf(scope).length,
      }));
    expect(await state()).to.eql({ first: [under], count: 10 });
    await press('flow-editor >>> [role=tab]');
    await undo(page);
    expect(await state()).to.eql({ first: [under], count: 9 });
    expect(complaints).to.eql([]);
  });

  it('has ports where the arrows are hidden, and no other hidden part', async () => {
    const { page } = await open(undefined, '/less');
    const { press } = mouseOf(page);
    await press(button('Process'));
    await press({ x: 400, y: 500 }, { count: 2 });
    const { nodes } = await diagramOf(page);
    expect(nodes.map(({ ports }) => ports.length)).to.eql([2]);
    expect([await page.$(button('Pen')), !!(await page.$(button('Comment')))]).to.eql([null, true]);
  });
});

describe('what comes from elsewhere', () => {
  const countIs = (page, count) =>
    page.waitForFunction((wanted) => document.querySelector('flow-canvas').graph.nodes.length === wanted, {}, count);

  /** A PNG of noise, which does not compress. */
  const pictureOf = (page, width, height) =>
    page.evaluate(
      (width, height) => {
        const bitmap = Object.assign(document.createElement('canvas'), { width, height });
        const pixels = new ImageData(width, height);
        pixels.data.forEach((_, index) => (pixels.data[index] = index % 4 === 3 ? 255 : Math.random() * 256));
        bitmap.getContext('2d').putImageData(pixels, 0, 0);
        return bitmap.toDataURL().split(',')[1];
      },
      width,
      height,
    );

  it('pastes text as a node and a picture as an image, by key and from the menu', async () => {
    const { page, complaints } = await open();
    const { press } = mouseOf(page);
    await page
      .browserContext()
      .overridePermissions(page.url(), ['clipboard-read', 'clipboard-write', 'clipboard-sanitized-write']);
    const copyText = (text) => page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await press({ x: 500, y: 300 });
    await copyText('Order from the <b>mill</b>, then pay\r\n');
    await keys(page, 'Control+v');
    await countIs(page, 1);
    expect(await page.$eval('flow-node', ({ label }) => label)).to.equal('Order from the <b>mill</b>, then pay');
    expect((await pointOf(page, 'flow-node')).y).to.be.closeTo(300, 12);

    await copyText('{"nodes": [{"id": ');
    await keys(page, 'Control+v');
    await noteWith(page, 'What was pasted cannot be read');
    complaints.splice(0);
    await copyText('x'.repeat(5001));
    await keys(page, 'Control+v');
    await noteWith(page, 'The limit is 5000 characters');

    await page.evaluate(
      async (data) => {
        const blob = await (await fetch(`data:image/png;base64,${data}`)).blob();
        await navigator.clipboard.write([new ClipboardItem({ 'image/png': blob })]);
      },
      await pictureOf(page, 120, 60),
    );
    await keys(page, 'Control+v');
    await countIs(page, 2);
    await press({ x: 800, y: 500 }, { button: 'right' });
    await press(item('Paste'));
    await countIs(page, 3);
    const { nodes } = await diagramOf(page);
    expect(nodes.slice(1).map(({ shape, width, height }) => [shape.name, width, height])).to.eql(
      Array(2).fill(['image', 120, 60]),
    );
    expect(
      await page.$eval(
        'flow-canvas',
        (canvas) => canvas.graph.nodesIn(canvas.boundsOf(canvas.graph.nodes[0].id)).length,
      ),
    ).to.equal(1);
    expect(complaints).to.eql([]);
  });

  it('adds dropped pictures in one step, tells of those that it cannot, and opens one that holds a diagram', async () => {
    const { page } = await open();
    const session = await page.createCDPSession();
    const drop = async (...files) => {
      const data = { items: [], files, dragOperationsMask: 1 };
      for (const type of ['dragEnter', 'dragOver', 'drop'])
        await session.send('Input.dispatchDragEvent', { type, x: 600, y: 400, data });
    };
    const svg = (more) =>
      `<svg xmlns="http://www.w3.org/2000/svg" width="90" height="60" ${more}><rect width="90" height="60"/></svg>`;
    const photo = await pictureOf(page, 2000, 200);
    await drop(
      folder.write('photo.png', photo, 'base64'),
      folder.write('logo.svg', svg('')),
      folder.write('torn.png', 'not a picture'),
      folder.write('huge.jpg', 'x'.repeat(11 * 1024 * 1024)),
    );
    expect(await noteWith(page, 'torn.png')).to.include('huge.jpg is too large. The limit for a picture is 10 MB.');
    const { nodes } = await diagramOf(page);
    expect(nodes.map(({ width, height }) => [width, height])).to.eql([
      [320, 32],
      [90, 60],
    ]);
    expect(nodes[0].shape.src.length).to.be.below(photo.length / 2);
    await undo(page);
    await countIs(page, 0);

    const model =
      '<mxGraphModel><root><mxCell id="1"/><mxCell id="n" value="Held" vertex="1" parent="1"><mxGeometry width="80" height="40" as="geometry"/></mxCell></root></mxGraphModel>';
    await drop(folder.write('plan.svg', svg(`content="${encodeURIComponent(model)}"`)));
    await noteWith(page, 'Opened plan.svg');
    expect((await diagramOf(page)).nodes.map(({ label }) => label)).to.eql(['Held']);
  });
});
