import { expect } from 'chai';
import { describe, it } from 'node:test';
import {
  eventually,
  has,
  hasMark,
  hasNotes,
  hasStatus,
  lacks,
  mark,
  shows,
  typeIn,
  until,
  useRooms,
} from '../../../support/room-pages.js';

const { server, enter, revisit, bot } = useRooms();
const flagOn = (page) => page.$eval(mark('typing'), (flag) => getComputedStyle(flag, '::after').content);

describe('typing in a room', () => {
  it('shows who is in a label, and tells both people of the text that lost', async () => {
    const { url } = await server();
    const [{ page: ada }, { page: max }] = [await enter({ url, user: 'Ada' }), await enter({ url, user: 'Max' })];
    await typeIn(ada, '#paid', 'Settled');
    await hasMark(max, 'typing');
    expect(await flagOn(max)).to.equal('"Ada is typing…"');
    await typeIn(max, '#paid', '<b>Billed');
    await ada.keyboard.press('Enter');
    await Promise.all([hasMark(max, 'typing', 0), has(max, '#paid[label=Settled]')]);
    await max.keyboard.press('Enter');
    await hasNotes(ada, 'Somebody else’s edit replaced your text: “Settled”');
    await hasNotes(max, 'Your text replaced what was written meanwhile: “Settled”');
    await has(ada, '#paid[label="<b>Billed"]');
    await ada.click('::-p-aria(Close)');
    await hasNotes(ada);
  });

  it('keeps others’ outlines and cursors off the text that is being typed', async () => {
    const { url } = await server();
    const [{ page: ada }, { page: max }] = [await enter({ url, user: 'Ada' }), await enter({ url, user: 'Max' })];
    const hasMarksOfAda = (count) => Promise.all(['selection', 'cursor'].map((part) => hasMark(max, part, count)));
    await typeIn(ada, '#paid', 'Settled');
    await hasMarksOfAda(1);
    await typeIn(max, '#paid', 'Billed');
    await Promise.all([hasMarksOfAda(0), hasMark(max, 'typing')]);
    await max.keyboard.press('Escape');
    await hasMarksOfAda(1);
  });

  it('gives the text back if the canvas turns read-only or the item is deleted', async () => {
    const { url } = await server();
    const [{ page }, { graph }] = [await enter({ url }), await bot(url)];
    const setReadOnly = (isOn) => page.$eval('flow-canvas', (canvas, value) => void (canvas.readonly = value), isOn);
    await typeIn(page, '#paid', 'One');
    await setReadOnly(true);
    await page.keyboard.press('Enter');
    await setReadOnly(false);
    await typeIn(page, '#paid', 'Tw');
    graph.removeNode('paid');
    await lacks(page, '#paid');
    await page.keyboard.type('o\n');
    await hasNotes(
      page,
      'The diagram became read-only while you typed. Your text was not kept: “One”',
      'The item was deleted while you typed. Your text was not kept: “Two”',
    );
  });

  it('keeps the label that somebody adds to an edge meanwhile', async () => {
    const { url } = await server();
    const [{ page }, { graph }] = [await enter({ url }), await bot(url)];
    await eventually(() => graph.edges.length);
    const [{ id }] = graph.edges;
    const mine = { text: 'mine', distance: 0.4 };
    graph.updateEdge(id, { label: undefined, labels: [mine] });
    await shows(page, '::-p-text(mine)');
    await typeIn(page, '::-p-text(mine)', 'edited');
    graph.updateEdge(id, { labels: [{ text: 'theirs', distance: 0.8 }, mine] });
    await shows(page, '::-p-text(theirs)');
    await page.keyboard.press('Enter');
    await eventually(() => JSON.stringify(graph.getEdge(id)).includes('edited'));
    expect(graph.getEdge(id).labels.map(({ text }) => text)).to.eql(['theirs', 'edited']);
  });

  it('tells of text from the inspector that is replaced, or deleted with its item', async () => {
    const { url } = await server();
    const { page, complaints } = await enter({ url, user: 'Ada', editor: 'yes' });
    const [{ page: max }, { graph }] = [await enter({ url }), await bot(url)];
    const type = async (text) => {
      await page.click('::-p-aria(Label[role="textbox"])', { count: 3 });
      await page.keyboard.type(text);
      await eventually(() => graph.getNode('paid').label === text);
    };
    await page.click('#paid');
    await shows(page, '::-p-aria(Label[role="textbox"])');
    await type('First');
    await hasMark(max, 'typing');
    graph.updateNode('paid', { label: 'Theirs' });
    await until(page, () => window.errors.length === 1);
    await type('Second');
    graph.removeNode('paid');
    await eventually(() => complaints.length === 2);
    expect(complaints).to.eql([
      'flow-elements: Somebody else’s edit replaced your text: “First”',
      'flow-elements: Somebody else deleted the item with your text: “Second”',
    ]);
  });

  it('tells of text that was typed offline on an earlier visit, and is lost on return', async () => {
    const first = await server();
    const [{ page }, other] = [await enter({ url: first.url }), await bot(first.url)];
    await eventually(() => other.graph.getNode('paid'));
    await first.kill();
    await hasStatus(page, 'offline');
    await typeIn(page, '#paid', 'Offline\n');
    await page.goto(new URL('/blank', page.url()).href);
    other.graph.removeNode('paid');
    const { graph } = await bot((await server('--port', first.port)).url);
    await eventually(() => graph.nodes.length === 1);
    await revisit(page, { url: first.url });
    await hasNotes(page, 'Somebody else deleted the item with your text: “Offline”');
  });
});
