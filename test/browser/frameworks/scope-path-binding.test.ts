import { expect } from 'chai';
import { ScopePathBinding } from '../../../src/frameworks/scope-path-binding.js';
import '../../../src/index.js';
import { mount, takeErrors, until } from '../../support/canvas.js';
import { nestedDiagram } from '../../support/subgraphs.js';

async function bind(diagram?) {
  const [canvas, told] = [await mount(''), []];
  if (diagram) canvas.diagram = diagram;
  await canvas.settled;
  return {
    canvas,
    told,
    binding: new ScopePathBinding(canvas, new AbortController().signal, (path) => told.push(path)),
  };
}

describe('a bound scopePath', () => {
  it('waits for a document that comes later', async () => {
    const { canvas, told, binding } = await bind();
    binding.assign(['two']);
    await canvas.settled;
    canvas.diagram = nestedDiagram();
    await canvas.settled;
    expect([canvas.scope, canvas.scopePath, told]).to.eql(['shared', ['two'], []]);
  });

  it('is reported if it leads nowhere, and the app is told where the canvas is', async () => {
    const { canvas, told, binding } = await bind(nestedDiagram());
    binding.assign(['outer']);
    await canvas.settled;
    binding.assign(['gone']);
    await until(() => told.length);
    expect([canvas.scopePath, told]).to.eql([['outer'], [['outer']]]);
    expect(takeErrors().map(({ code }) => code)).to.eql(['unknown-scope']);
  });

  it('tells of another instance of the same definition, and is not set back by a further render', async () => {
    const { canvas, told, binding } = await bind(nestedDiagram());
    binding.assign(['one']);
    canvas.scopePath = ['two'];
    binding.assign(['one']);
    expect([canvas.scopePath, told]).to.eql([['two'], [['two']]]);
  });
});
