// The reference models of the BPMN Model Interchange Working Group. What they draw is read here with another parser.
import { expect } from 'chai';
import { DomUtils, parseDocument } from 'htmlparser2';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { boxAround, centerOf, encloses, inflate, overlaps } from '../../../../src/extend.js';
import { stillScene } from '../../../../src/formats/common/still-scene.js';
import { gapBetween } from '../../../support/drawn-lines.js';
import { read } from '../../../support/formats.js';

const SAMPLES = '../shared/data/bpmn';
const files = existsSync(SAMPLES) ? readdirSync(SAMPLES).filter((name) => name.endsWith('.bpmn')) : [];
/** In pixels. */
const NEAR = 2;

const all = (parent, name: string) => DomUtils.findAll((it) => it.name.split(':').at(-1) === name, parent.children);
const numbersOf = ({ attribs }) =>
  Object.fromEntries(Object.entries(attribs).map(([name, value]) => [name, Number(value)]));

describe('the reference models of BPMN', { skip: !files.length && `${SAMPLES} is missing` }, () => {
  for (const file of files) {
    const bytes = () => readFileSync(`${SAMPLES}/${file}`);

    it(`${file} has every shape and edge where the file has it, and no other`, async () => {
      for (const [page, plane] of all(parseDocument(bytes().toString(), { xmlMode: true }), 'BPMNPlane').entries()) {
        const { diagram, warnings } = await read(bytes(), { page });
        const scene = await stillScene(diagram);
        const [shapes, edges] = [all(plane, 'BPMNShape'), all(plane, 'BPMNEdge')];
        const faults = [];
        for (const shape of shapes) {
          const [box, node] = [numbersOf(all(shape, 'Bounds')[0]), scene.nodes.get(shape.attribs.bpmnElement)];
          const gap = Math.max(...['x', 'y', 'width', 'height'].map((key) => Math.abs(box[key] - node?.[key])));
          if (!(gap <= NEAR)) faults.push(`${node?.record.label ?? shape.attribs.bpmnElement}: ${gap}`);
        }
        for (const edge of edges) {
          const drawn = scene.edges.get(edge.attribs.bpmnElement);
          const gap = gapBetween(
            drawn && scene.routeOf(drawn).path.flatten().points,
            all(edge, 'waypoint').map(numbersOf),
          );
          if (!(gap <= NEAR) || !drawn.source || !drawn.target) faults.push(`${edge.attribs.bpmnElement}: ${gap}`);
        }
        const seen = [...scene.nodes.values()].filter(
          ({ id, laneHeader }) => laneHeader?.size !== 0 || shapes.some((it) => it.attribs.bpmnElement === id),
        );
        expect([faults, warnings, seen.length, scene.edges.size]).to.eql([[], [], shapes.length, edges.length]);
      }
    });

    it(`${file} is laid out without its diagrams`, async () => {
      const text = bytes()
        .toString()
        .replace(/<(\w+:)?BPMNDiagram[^]*<\/(\w+:)?BPMNDiagram>/, '');
      const events = new Set(
        all(parseDocument(text, { xmlMode: true }), 'boundaryEvent').map(({ attribs }) => attribs.id),
      );
      const nodes = [...(await stillScene((await read(text, { page: 0 })).diagram)).nodes.values()];
      const faults = nodes.filter((node) => {
        const { parent } = node;
        const middle = boxAround(centerOf(node));
        if (events.has(node.id)) return !encloses(inflate(parent, 1), middle) || encloses(inflate(parent, -1), middle);
        const covers = (other) => other !== node && other.parent === parent && overlaps(inflate(other, -1), node);
        return (parent && !encloses(inflate(parent, 1), node)) || nodes.some(covers);
      });
      expect(faults.map(({ id, record }) => record.label ?? id)).to.eql([]);
    });
  }
});
