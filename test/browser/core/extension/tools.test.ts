import { expect } from 'chai';
import { svg } from '../../../../src/extend.js';
import '../../../../src/index.js';
import {
  centerOf,
  expectNear,
  handlesOf,
  listen,
  mount,
  nodeOf,
  partOf,
  plus,
  portOf,
  positionOf,
  takeErrors,
  expectOneStep,
} from '../../../support/canvas.js';
import { click, drag, dragBy, hold, key, moveTo, release, slide, touch } from '../../../support/input.js';

const EMPTY = { x: 120, y: 380 };

/** A tool that notes what happens to it, and shows a dot while it is held. */
async function armed(takes = () => true) {
  const canvas = await mount();
  const log = [];
  const start = (pointer, { view }) => {
    if (!takes(pointer)) return undefined;
    const close = (how) => () => (view.drawSvg(), log.push(how));
    log.push(`start ${pointer.node} ${pointer.port}`);
    return {
      move({ diagram, node }) {
        view.drawSvg(svg`<circle part="dot" cx=${diagram.x} cy=${diagram.y} r="4"></circle>`);
        if (log.at(-1) !== `over ${node}`) log.push(`over ${node}`);
      },
      end: close('end'),
      cancel: close('cancel'),
    };
  };
  const remove = canvas.use({ tools: { probe: { cursor: 'cell', start } } });
  canvas.tool = 'probe';
  return { canvas, log, remove };
}

describe('a tool', () => {
  it('takes a drag from the nodes, is told what it is over, and previews', async () => {
    const { canvas, log } = await armed();
    const gestures = listen(canvas, 'flow-gesture-end');
    await hold(portOf(canvas, 'a', 'out'), nodeOf(canvas, 'c'));
    expectNear(centerOf(partOf(canvas, 'dot')), centerOf(nodeOf(canvas, 'c')));
    await release();
    expect([log[0], ...log.slice(-2)]).to.eql(['start a out', 'over c', 'end']);
    expect([canvas.graph.canUndo, partOf(canvas, 'dot'), gestures[0].gesture]).to.eql([false, null, 'probe']);
    expect(getComputedStyle(nodeOf(canvas, 'a')).cursor).to.equal('cell');
  });

  it('takes a click, and leaves a press that it has no gesture for to the usual pointer', async () => {
    const { canvas, log } = await armed(({ node }) => node !== 'c');
    await click(nodeOf(canvas, 'a'));
    await dragBy(nodeOf(canvas, 'c'), 40, 0);
    expect([log, positionOf(canvas, 'c').x]).to.eql([['start a undefined', 'end'], 400]);
  });

  it('is cancelled by Escape, and put away by the next', async () => {
    const { canvas, log } = await armed();
    const tools = listen(canvas, 'flow-tool');
    await hold(EMPTY, plus(EMPTY, 50, 0));
    await key('Escape');
    await release();
    expect([log.at(-1), canvas.tool, partOf(canvas, 'dot')]).to.eql(['cancel', 'probe', null]);
    await key('Escape');
    expect([tools, canvas.hasAttribute('tool')]).to.eql([[{ tool: undefined }], false]);
    expect(getComputedStyle(nodeOf(canvas, 'a')).cursor).to.equal('grab');
  });

  it('works by Enter and arrows', async () => {
    const { canvas, log } = await armed();
    canvas.focus();
    for (const each of ['Home', 'Enter', 'ArrowDown', 'Enter']) await key(each);
    expect(log.splice(0)).to.eql(['start a undefined', 'over a', 'end']);
    await key('Shift+ArrowDown');
    await canvas.settled;
    expectNear(centerOf(partOf(canvas, 'cursor')), plus(centerOf(nodeOf(canvas, 'a')), 0, 132));
    for (const each of ['Enter', 'Enter', 'Escape']) await key(each);
    await canvas.settled;
    expect(log).to.eql(['start undefined undefined', 'end']);
    expect(canvas.shadowRoot.querySelector('[aria-live]').textContent).to.contain('Tool put away.');
  });

  for (const [name, value] of [
    ['tool', undefined],
    ['readonly', true],
  ]) {
    it(`is cancelled when ${name} changes under it, and then starts no more`, async () => {
      const { canvas, log } = await armed();
      await hold(EMPTY, plus(EMPTY, 50, 0));
      canvas[name] = value;
      await release();
      await click(nodeOf(canvas, 'a'));
      expect([log.at(-1), canvas.selection.nodes]).to.eql(['cancel', ['a']]);
    });
  }

  it('works on a read-only canvas if it says that it only looks', async () => {
    const canvas = await mount(undefined, 'readonly tool="look"');
    const seen = [];
    canvas.use({ tools: { look: { viewOnly: true, start: ({ node }) => void seen.push(node) } } });
    await click(nodeOf(canvas, 'b'));
    expect(seen).to.eql(['b']);
  });

  it('works by touch, with no scrolling of the page', async () => {
    const { canvas, log } = await armed();
    await touch('Start', EMPTY);
    await slide([EMPTY, plus(EMPTY, 80, -60)]);
    await touch('End');
    expect([log.at(-1), canvas.viewport]).to.eql(['end', { x: 0, y: 0, zoom: 1 }]);
  });

  it('leaves panning to the middle button', async () => {
    const { canvas, log } = await armed();
    await dragBy(EMPTY, 30, 0, { button: 'middle' });
    expect([log, canvas.viewport.x]).to.eql([[], 30]);
  });

  it('is cancelled if its extension goes, and then named as missing', async () => {
    const { canvas, log, remove } = await armed();
    await hold(EMPTY, plus(EMPTY, 50, 0));
    remove();
    await moveTo(plus(EMPTY, 70, 0));
    await release();
    expect([log.at(-1), partOf(canvas, 'dot')]).to.eql(['cancel', null]);
    await click(nodeOf(canvas, 'a'));
    await canvas.settled;
    expect([takeErrors()[0].message, canvas.selection.nodes]).to.eql(['There is no tool "probe".', ['a']]);
  });
});

describe("an extension's handle", () => {
  it('can be dragged, and reached by keyboard', async () => {
    const canvas = await mount();
    canvas.use({
      setup: ({ use, input }) =>
        use({
          handles: (item) => [
            {
              kind: 'weight',
              ...item.toDiagram({ x: item.width / 2, y: item.height + 20 }),
              start: (start) =>
                input.startFieldDrag(item, 'weigh', ({ diagram }) => ({
                  label: `${Math.round(diagram.x - start.diagram.x)} kg`,
                })),
            },
          ],
        }),
    });
    await click(nodeOf(canvas, 'c'));
    await canvas.settled;
    const handle = centerOf(handlesOf(canvas, 'weight')[0]);
    await expectOneStep(canvas, () => drag(handle, plus(handle, 30, 0)));
    expect(partOf(nodeOf(canvas, 'c'), 'label').textContent).to.equal('30 kg');
    for (const each of ['h', 'Enter', 'ArrowRight', 'Enter']) await key(each);
    expect([canvas.graph.getNode('c').label, canvas.graph.history.steps]).to.eql(['12 kg', ['weigh', 'weigh']]);
  });
});
