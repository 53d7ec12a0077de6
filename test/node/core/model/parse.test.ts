import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { FlowError, Graph, parseDiagram } from '../../../../src/model.js';
import { check, diagram } from '../../../support/arbitraries.js';

const expectRefusal = (input, code, words) =>
  expect(() => parseDiagram(input))
    .to.throw(FlowError, words)
    .with.property('code', code);

describe('parseDiagram', () => {
  it('gives any document back whole, as does a Graph', () => {
    check(
      fc.property(diagram, (document) => {
        const text = JSON.stringify(document);
        expect(parseDiagram(text)).to.eql(document);
        expect(parseDiagram(JSON.stringify(new Graph(document)))).to.eql(document);
      }),
    );
  });

  it('answers any JSON with a diagram that reads back the same, or with a FlowError', () => {
    const record = fc.dictionary(
      fc.constantFrom('id', 'x', 'ports', 'source', 'labels', 'waypoints', 'locked', 'invalid', 'type'),
      fc.jsonValue(),
    );
    check(
      fc.property(
        fc.oneof(fc.jsonValue(), fc.record({ nodes: fc.array(record), edges: fc.array(record) })),
        (input) => {
          let read;
          try {
            read = parseDiagram(JSON.stringify(input), { onProblem() {} });
          } catch (error) {
            return void expect(error).to.be.instanceOf(FlowError);
          }
          expect(parseDiagram(JSON.stringify(read))).to.eql(read);
        },
      ),
      1000,
    );
  });

  it('takes loose input, and leaves defaults out', () => {
    const loose = {
      nodes: [
        {
          id: 1,
          x: '40',
          y: null,
          z: 0,
          locked: false,
          label: 7,
          ports: ['p', { kind: 'IN' }, { name: 'q', kind: 'both' }],
        },
      ],
      edges: [
        { source: 1, target: [5, 6], labels: ['yes'], stroke: 'solid' },
        { source: 1, target: [5, 6] },
      ],
    };
    expect(parseDiagram(loose)).to.eql({
      version: 1,
      nodes: [{ id: '1', x: 40, label: '7', ports: [{ name: 'p' }, { name: 'in', kind: 'in' }, { name: 'q' }] }],
      edges: [
        { id: 'edge-1', source: '1', targetPoint: { x: 5, y: 6 }, labels: [{ text: 'yes' }] },
        { id: 'edge-1-2', source: '1', targetPoint: { x: 5, y: 6 } },
      ],
    });
  });

  it('reads a file as people save it', () => {
    const text = '{\r\n  "nodes": [{ "id": "é", "label": "日本" }]\r\n}\r\n';
    const utf16 = (each) => Buffer.from(each, 'utf16le');
    const marked = `\uFEFF${text}`;
    for (const input of [
      marked,
      Buffer.from(marked),
      utf16(marked),
      utf16(marked).swap16(),
      utf16(text),
      utf16(text).swap16(),
    ]) {
      expect(parseDiagram(input).nodes).to.eql([{ id: 'é', label: '日本' }]);
    }
    expectRefusal(Buffer.from('{"nodes":[{"id":"é"}]}', 'latin1'), 'invalid-encoding', 'Save it again as UTF-8');
  });

  it('names the record and the field of what is wrong', () => {
    expectRefusal({ nodes: [{ id: 'a', x: 'abc' }] }, 'invalid-field', /Node "a": x must be a number.*"abc"/);
    expectRefusal({ nodes: [{ id: 'a', width: -1 }] }, 'invalid-field', 'Node "a": width');
    expectRefusal(
      { nodes: [{ id: 'a', ports: [{ name: 'p', max: 1.5 }] }] },
      'invalid-field',
      'Node "a": port "p": max',
    );
    expectRefusal({ edges: [{ id: 'e', line: 'wavy' }] }, 'invalid-field', 'Edge "e": line must be one of bezier');
    expectRefusal({ nodes: [{ id: 'a' }], edges: [{ id: 'a' }] }, 'duplicate-id', 'Edge "a"');
    expectRefusal({ nodes: [{ id: 'a' }, 5] }, 'invalid-diagram', 'nodes[1] must be an object');
    expectRefusal({ cells: [] }, 'invalid-diagram', '"cells"');
    expectRefusal('{\n"nodes": [\n{"id" 1}]}', 'invalid-json', 'line 3');
    expectRefusal({ version: 2 }, 'newer-version', 'version 2');
  });

  it('with onProblem, reads the rest and loses nothing', () => {
    const problems = [];
    const read = parseDiagram(
      { nodes: [{ id: 'a', x: 'abc', y: 2 }, { id: 'a' }] },
      { onProblem: (each) => problems.push(each.code) },
    );
    expect(read.nodes).to.eql([{ id: 'a', y: 2, invalid: { x: 'abc' } }, { id: 'a-2' }]);
    expect(problems).to.eql(['invalid-field', 'duplicate-id']);
  });

  it('keeps to its limits', () => {
    const chain = (length) => ({ nodes: Array.from({ length }, (_, id) => ({ id, parent: id ? id - 1 : undefined })) });
    const nested = (depth) => JSON.parse('['.repeat(depth) + ']'.repeat(depth));
    expect(parseDiagram(chain(100)).nodes).to.have.length(100);
    expectRefusal(chain(101), 'too-deep', 'Node "100"');
    expect(parseDiagram({ nodes: [{ id: 'a', data: nested(100) }] }).nodes).to.have.length(1);
    expectRefusal({ nodes: [{ id: 'a', data: nested(101) }] }, 'too-deep', 'Node "a"');
    expectRefusal({ nodes: Array(250_001).fill({}), edges: Array(250_000).fill({}) }, 'too-large', '500,000');
    expectRefusal(new Uint8Array(64 * 1024 * 1024 + 1), 'too-large', '64 MB');
    expectRefusal('日'.repeat(23 * 1024 * 1024), 'too-large', '64 MB');
    const circular = {};
    circular.self = circular;
    expectRefusal({ nodes: [{ id: 'a', data: circular }] }, 'too-deep', 'holds itself');
  });

  it('keeps __proto__ as a field, and pollutes nothing', () => {
    const text =
      '{"version":1,"nodes":[{"id":"a","__proto__":{"x":1},"data":{"__proto__":{"y":1}}}],"edges":[],"__proto__":{"z":1}}';
    const graph = new Graph(JSON.parse(text));
    graph.updateNode('a', { label: 'A' });
    graph.undo();
    expect([JSON.stringify(parseDiagram(text)), JSON.stringify(graph)]).to.eql([text, text]);
    expect([graph.getNode('a').x, {}.x, {}.y, {}.z]).to.eql([undefined, undefined, undefined, undefined]);
  });
});
