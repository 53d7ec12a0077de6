import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { outlineOf } from '../../../src/image/page/outline.js';
import { check } from '../../support/arbitraries.js';
import { read } from '../../support/formats.js';

const told = async (text) => outlineOf((await read(text)).diagram).map((step) => step.text);

describe('the outline of a diagram', () => {
  it('begins where the flow does, and comes to a step after all that lead to it', async () => {
    expect(
      await told('flowchart TD\n Ship --> Done\n P{Paid?} -->|yes| Ship\n P -->|no| Remind --> Ship\n Order --> P'),
    ).to.eql([
      'Order. Leads to Paid?',
      'Paid? If yes, leads to Ship. If no, leads to Remind.',
      'Remind. Leads to Ship.',
      'Ship. Leads to Done.',
      'Done.',
    ]);
  });

  it('tells of groups, of loops, and of edges with no arrow, two, or one that points back', async () => {
    const text =
      'digraph { subgraph cluster_a { label=Cloud; a; b } a -> b [dir=none]; b -> c [dir=both]; c -> c [label=retry]; c -> d [dir=back]; a -> d [style=invis] }';
    expect(await told(text)).to.have.members([
      'Cloud. A group of a and b.',
      'a. Is linked with b.',
      'b. Is linked with a. Leads to c.',
      'c. Leads to b. “retry” leads to itself.',
      'd. Leads to c.',
    ]);
  });

  it('tells of rows, of relations, and of nodes with no text', async () => {
    expect(await told('classDiagram\n Animal <|-- Duck\n Duck : +swim()\n Duck : +quack()')).to.eql([
      'Animal. Is the parent of Duck.',
      'Duck. Has +swim() and +quack(). Is a kind of Animal.',
    ]);
    expect(await told('erDiagram\n USER ||--o{ ORDER : places')).to.eql([
      'USER. Is related to any number of ORDER (places).',
      'ORDER. Is related to one USER.',
    ]);
    expect(await told('stateDiagram-v2\n [*] --> Open\n Open --> [*]')).to.eql([
      'Start. Leads to Open.',
      'Open. Leads to End.',
      'End.',
    ]);
  });

  it('leaves out what does not show, and a link that is not safe', () => {
    const nodes = [
      { id: 'a', label: 'A', href: '/a' },
      { id: 'shut', label: 'Shut', group: true, collapsed: true, href: 'javascript:alert(1)' },
      { id: 'in', parent: 'shut' },
      { id: 'gone', hidden: true },
      { id: 'two', page: true },
      { id: 'far', parent: 'two' },
    ];
    const edges = ['in', 'gone', 'far', 'missing'].map((target) => ({ id: `to-${target}`, source: 'a', target }));
    expect(outlineOf({ version: 1, nodes, edges })).to.eql([
      { id: 'a', text: 'A. Leads to Shut.', href: '/a' },
      { id: 'shut', text: 'Shut.' },
    ]);
  });

  it('has each node once, however they are joined and grouped', () => {
    const pairs = fc.array(fc.tuple(fc.nat(7), fc.nat(7)), { maxLength: 14 });
    const property = fc.property(pairs, fc.array(fc.nat(12), { minLength: 8, maxLength: 8 }), (ends, parents) => {
      const nodes = parents.map((parent, index) => ({
        id: `n${index}`,
        parent: parent < index ? `n${parent}` : undefined,
      }));
      const edges = ends.map(([from, to], index) => ({ id: `e${index}`, source: `n${from}`, target: `n${to}` }));
      expect(outlineOf({ version: 1, nodes, edges }).map(({ id }) => id)).to.have.members(nodes.map(({ id }) => id));
    });
    check(property);
  });
});
