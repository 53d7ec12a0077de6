import { expect } from 'chai';
import { describe, it } from 'node:test';
import { readPathData } from '../../../../src/core/geometry/path-data.js';
import { shapes } from '../../../../src/core/geometry/shapes/sets/bpmn.js';
import { bpmnShapeOf, bpmnStyleOf } from '../../../../src/formats/drawio/bpmn-shapes.js';
import { items } from '../../../../src/widgets/base/set-items/bpmn.js';

const withArgs = (shape) => (typeof shape === 'string' ? { name: shape } : shape);
const offered = items.map(({ shape }) => withArgs(shape));

function drawingOf(shape, size?) {
  const { draw, size: usual } = shapes[shape.name.split('.')[1]];
  return draw(size ?? usual, shape);
}

describe('the BPMN shapes', () => {
  it('look different for each item of the palette', () => {
    expect(new Set(offered.map((shape) => JSON.stringify(drawingOf(shape)))).size).to.equal(items.length);
  });

  it('stay inside their box at any size', () => {
    for (const shape of offered)
      for (const [width, height] of [
        [4, 4],
        [20, 300],
        [300, 20],
        [9000, 9000],
      ]) {
        const { outline, parts = [] } = drawingOf(shape, { width, height });
        const points = [outline, ...parts]
          .flatMap((part) => readPathData(part.d ?? part))
          .flatMap((path) => path.flatten().points);
        const outside = points.filter(({ x, y }) => !(x > -0.5 && y > -0.5 && x < width + 0.5 && y < height + 0.5));
        expect(outside, `${JSON.stringify(shape)} at ${width} by ${height}`).to.eql([]);
      }
  });

  it('name an argument that they cannot take', () => {
    expect(() => drawingOf({ name: 'bpmn.event', trigger: 'bell' })).to.throw(/trigger must be one of message, timer/);
  });
});

describe("draw.io's BPMN styles", () => {
  for (const [text, wanted] of Object.entries({
    'shape;outline=eventInt;symbol=timer': { name: 'bpmn.event', kind: 'start', trigger: 'timer' },
    'event;outline=boundNonint;symbol=signal': {
      name: 'bpmn.event',
      kind: 'intermediate',
      trigger: 'signal',
      interrupting: false,
    },
    'event;outline=end;symbol=terminate2': { name: 'bpmn.event', kind: 'end' },
    'shape;background=gateway;outline=none;symbol=parallelGw': { name: 'bpmn.gateway', type: 'parallel' },
    'shape;background=gateway;outline=catching;symbol=multiple': { name: 'bpmn.gateway', type: 'event' },
    'gateway2;outline=end;symbol=general': { name: 'bpmn.gateway', type: 'inclusive' },
    'gateway2;outline=eventInt;symbol=error': { name: 'bpmn.gateway', type: 'startEvent', trigger: 'error' },
    'task2;taskMarker=script;isLoopMultiSeq=1;isLoopSub=0': { name: 'bpmn.task', type: 'script', loop: 'sequential' },
    'task;bpmnShapeType=subprocess;isLoopSub=1;outline=eventInt;symbol=error': {
      name: 'bpmn.task',
      kind: 'event',
      trigger: 'error',
      collapsed: true,
    },
    'data2;bpmnTransferType=output;isCollection=1': { name: 'bpmn.data', kind: 'output', collection: true },
    user_task: { name: 'bpmn.marker', type: 'user' },
    rule_start: { name: 'bpmn.event', kind: 'start', trigger: 'conditional' },
    'gateway_xor_(data)': { name: 'bpmn.gateway', type: 'exclusive' },
  }))
    it(`read and write ${text}`, () => {
      const style = Object.fromEntries(`shape=mxgraph.bpmn.${text}`.split(';').map((pair) => pair.split('=')));
      expect(bpmnShapeOf(style)).to.eql(wanted);
      expect(bpmnShapeOf(bpmnStyleOf(wanted))).to.eql(wanted);
    });

  it('bring the shapes of the palette back', () => {
    for (const shape of offered.filter(({ name }) => !/subprocess|annotation|group/.test(name)))
      expect(withArgs(bpmnShapeOf(bpmnStyleOf(shape)))).to.eql(shape);
  });

  it('leave other shapes alone', () => {
    expect([bpmnShapeOf({ shape: 'mxgraph.gcp2.gateway' }), bpmnShapeOf({}), bpmnStyleOf({ name: 'decision' })]).to.eql(
      [undefined, undefined, undefined],
    );
  });
});
