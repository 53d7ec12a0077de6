import { expect } from 'chai';
import { html } from 'lit';
import '../../../src/index.js';
import '../../../src/widgets.js';
import { centerOf, deepAll, expectOneStep, frame, page, plus, takeErrors } from '../../support/canvas.js';
import { click, drag, key, type } from '../../support/input.js';
import { buttonOf, fieldOf, focused, mountWith, shownIn } from '../../support/widgets.js';

/** Nodes of the type `job` with these fields, all selected. */
async function mountJobs(job, nodes = [{}], content = '') {
  const canvas = await mountWith('<flow-inspector></flow-inspector>', { content });
  canvas.nodeTypes = job ? { job } : {};
  canvas.diagram = {
    nodes: nodes.map((own, index) => ({ id: `n${index}`, type: 'job', x: 40, y: 40 + index * 80, ...own })),
  };
  canvas.selection = { nodes: canvas.graph.nodes.map(({ id }) => id) };
  await canvas.settled;
  await frame();
  return canvas;
}

const dataOf = (canvas) => canvas.graph.nodes.map(({ data }) => data);
const captions = () => shownIn(page, ':is(.field, .switch) > span').map(({ textContent }) => textContent);

async function retype(name, text) {
  await click(fieldOf(name));
  fieldOf(name).select();
  await type(text);
}

describe('an inspector’s field with options', () => {
  it('shows labels, and writes values of their own type', async () => {
    const options = [{ value: 1, label: 'Low' }, { value: false, label: 'Off' }, 'custom'];
    const canvas = await mountJobs({ fields: { level: { options } } }, [
      { data: { level: 1 } },
      { data: { level: 1 } },
    ]);
    const shown = () => fieldOf('data.level').selectedOptions[0].textContent;
    expect(shown()).to.equal('Low');
    fieldOf('data.level').focus();
    await expectOneStep(canvas, () => key('ArrowDown'));
    expect([shown(), dataOf(canvas)]).to.eql(['Off', [{ level: false }, { level: false }]]);
    await key('ArrowDown');
    expect([shown(), dataOf(canvas)[0]]).to.eql(['custom', { level: 'custom' }]);
  });
});

describe('an inspector’s field with no type', () => {
  it('keeps a number a number while it is emptied and typed again', async () => {
    const canvas = await mountJobs({ fields: { tries: {} } }, [{ data: { tries: 3 } }]);
    await click(fieldOf('data.tries'));
    await key('Backspace');
    await type('12');
    expect(dataOf(canvas)).to.eql([{ tries: 12 }]);
  });
});

describe('an inspector’s field with dots in its key', () => {
  it('edits nested data, and keeps what is beside it, the type’s defaults too', async () => {
    const job = { defaults: { data: { sla: { hours: 4, tier: 'gold' } } }, fields: { 'sla.hours': {} } };
    const canvas = await mountJobs(job, [{}, { data: { kept: 1, sla: { hours: 4, owner: 'Ada' } } }]);
    expect([captions()[0], fieldOf('data.sla.hours').value]).to.eql(['Sla hours', '4']);
    await retype('data.sla.hours', '48');
    expect(dataOf(canvas)).to.eql([
      { sla: { hours: 48, tier: 'gold' } },
      { kept: 1, sla: { hours: 48, owner: 'Ada' } },
    ]);
    await key('Control+z');
    expect([dataOf(canvas)[0], fieldOf('data.sla.hours').value]).to.eql([undefined, '4']);
  });

  it('goes through lists, makes what is missing, and prefers a key that has the dots', async () => {
    const fields = { 'steps.1.name': {}, 'a.b.c': {}, 'app.name': {} };
    const canvas = await mountJobs({ fields }, [{ data: { steps: [1, { name: 'x', n: 2 }], 'app.name': 'y' } }]);
    for (const name of Object.keys(fields)) await retype(`data.${name}`, 'z');
    expect(dataOf(canvas)).to.eql([{ steps: [1, { name: 'z', n: 2 }], 'app.name': 'z', a: { b: { c: 'z' } } }]);
  });

  it('takes __proto__ and constructor as keys like any other', async () => {
    const fields = { '__proto__.seen': {}, 'constructor.prototype.seen': {} };
    const canvas = await mountJobs({ fields });
    for (const name of Object.keys(fields)) await retype(`data.${name}`, 'z');
    expect([JSON.stringify(dataOf(canvas)[0]), {}.seen]).to.eql([
      '{"__proto__":{"seen":"z"},"constructor":{"prototype":{"seen":"z"}}}',
      undefined,
    ]);
  });
});

describe('a type that hides built-in fields', () => {
  it('leaves them out for as long as one of its nodes is selected', async () => {
    const hideFields = ['label', 'color', 'width', 'height', 'hidden', 'icon', 'href', 'borderWidth', 'opacity'];
    const canvas = await mountJobs({ hideFields }, [{}, { type: undefined }]);
    expect(captions()).to.eql(['Description', 'Shape', 'Keep in one layer', 'Locked', 'Dash']);
    canvas.selection = { nodes: ['n1'] };
    await frame();
    expect(captions()).to.include.members(['Label', 'Colour', 'Width', 'Font', 'Fill']);
  });

  it('may be a template', async () => {
    const hidden = 'label description color shape width height icon href borderWidth stroke opacity';
    const template = `<template data-type="job" hide-fields="${hidden}"><b data-text="data.owner.name"></b></template>`;
    await mountJobs(undefined, [{}], template);
    expect(captions()).to.eql(['Owner name', 'Locked', 'Hidden']);
  });
});

describe('a type’s own control', () => {
  const tags = {
    render: (value = [], set, { mixed }) =>
      html`<button @click=${() => set([...value, 'new'])}>${mixed ? 'Several' : `${value.length} tags`}</button>`,
  };
  const slider = {
    render: (value, set) =>
      html`<input
        name="load"
        type="range"
        .value=${value}
        @input=${({ target }) => set(target.valueAsNumber, { partial: true })}
        @change=${({ target }) => set(target.valueAsNumber)}
      />`,
  };

  it('sets all that is selected and not locked, in one step for each call', async () => {
    const canvas = await mountJobs({ fields: { tags } }, [{}, { data: { tags: ['a'] }, locked: true }, {}]);
    await expectOneStep(canvas, () => click(buttonOf('Several')));
    expect(dataOf(canvas)).to.eql([{ tags: ['new'] }, { tags: ['a'] }, { tags: ['new'] }]);
    canvas.selection = { nodes: ['n0', 'n2'] };
    await frame();
    await click(buttonOf('1 tags'));
    await key('Enter');
    await key('Control+z');
    expect([focused().textContent, dataOf(canvas)[2]]).to.eql(['2 tags', { tags: ['new', 'new'] }]);
  });

  it('makes one step of a drag', async () => {
    const canvas = await mountJobs({ fields: { load: slider } }, [{ data: { load: 50 } }]);
    const middle = centerOf(fieldOf('load'));
    await drag(middle, plus(middle, 150, 0));
    expect([dataOf(canvas), canvas.graph.history.steps]).to.eql([[{ load: 100 }], ['edit']]);
    await key('ArrowLeft');
    await key('Control+z');
    await key('Control+z');
    expect([dataOf(canvas), fieldOf('load').value]).to.eql([[{ load: 50 }], '50']);
  });

  it('shows the model again after a veto, and keeps the focus', async () => {
    const canvas = await mountJobs({ fields: { load: slider } }, [{ data: { load: 50 } }]);
    canvas.addEventListener('flow-before-change', (event) => event.preventDefault());
    fieldOf('load').focus();
    await key('End');
    expect([dataOf(canvas), focused().name, focused().value]).to.eql([[{ load: 50 }], 'load', '50']);
  });

  it('is disabled for what is locked or read-only, and a late call then sets nothing', async () => {
    let late;
    const render = (_, set, { disabled }) => html`<button @click=${() => (late = set)}>Pick ${disabled}</button>`;
    const canvas = await mountJobs({ fields: { owner: { render } } });
    await click(buttonOf('Pick false'));
    for (const [locked, readonly] of [
      [true, false],
      [false, true],
    ]) {
      canvas.graph.updateNode('n0', { locked });
      canvas.readonly = readonly;
      await canvas.settled;
      await frame();
      late('Ada');
      expect([buttonOf('Pick true').matches(':disabled'), dataOf(canvas)]).to.eql([true, [undefined]]);
    }
    canvas.readonly = false;
    late('Ada');
    expect(dataOf(canvas)).to.eql([{ owner: 'Ada' }]);
  });

  it('may be a new DOM node each time, and still keeps the focus', async () => {
    const render = (count = 0, set) =>
      Object.assign(document.createElement('button'), { textContent: count, onclick: () => set(count + 1) });
    const canvas = await mountJobs({ fields: { count: { render } } });
    await click(buttonOf('0'));
    await key('Enter');
    await key('Enter');
    expect([dataOf(canvas), deepAll(page, 'fieldset')[0].ariaLabel]).to.eql([[{ count: 3 }], 'Count']);
  });

  it('is reported if it throws, and the other fields still work', async () => {
    const render = () => {
      throw new Error('No picker');
    };
    const canvas = await mountJobs({ fields: { owner: { render } } });
    await retype('label', 'Job');
    expect(canvas.graph.getNode('n0').label).to.equal('Job');
    canvas.selection = {};
    await frame();
    expect(takeErrors()[0]).to.eql({ code: 'render-failed', message: 'The control for data.owner threw: No picker' });
  });
});
