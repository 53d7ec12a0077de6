import { expect } from 'chai';
import { describe, it } from 'node:test';
import { centerOf, copyBox, encloses, endOf, overlaps } from '../../../../src/extend.js';
import { textBoxOf } from '../../../../src/core/scene/node-text.js';
import { stillScene } from '../../../../src/formats/common/still-scene.js';
import { BAKERY, edge, flow, labelAt, laneOf, model, plane, processOf, shape } from '../../../support/bpmn.js';
import { drawnLines, textOfLine } from '../../../support/drawn-lines.js';
import { pairsOf, read } from '../../../support/formats.js';

const drawnNodes = async ({ diagram }) => Object.fromEntries((await stillScene(diagram)).nodes);
const boxOf = (node) => Object.values(copyBox(node));
const pooled = (...parts) => [
  '<collaboration id="all"><participant id="pool" name="Pool" processRef="process"/></collaboration>',
  processOf(...parts),
];

describe('reading BPMN', () => {
  it('keeps ids, places, lines and documentation', async () => {
    const reading = await read(BAKERY);
    const { format, warnings, node, meta } = reading;
    expect([format, warnings, meta?.layout]).to.eql(['bpmn', [], undefined]);
    expect(pairsOf(reading)).to.have.members(['start>pack', 'pack>done', 'late>bake', 'guest>start']);
    expect([node.bakery.stack, node.Oven.parent, node.bake.parent]).to.eql(['rows', 'bakery', 'Oven']);
    expect(node.pack.data).to.eql({ documentation: 'In paper' });
    const { guest, Oven, bake, late } = await drawnNodes(reading);
    expect([guest, Oven, bake, late].map(boxOf)).to.eql([
      [0, 0, 700, 60],
      [30, 260, 670, 160],
      [520, 300, 100, 80],
      [262, 192, 36, 36],
    ]);
    expect(textOfLine((await drawnLines(reading.diagram)).get('late-bake'))).to.equal('280,228 280,340 520,340');
  });

  it('hangs a boundary event on its task, which stays a plain node', async () => {
    const { node } = await read(BAKERY);
    expect([node.late.parent, node.pack.group]).to.eql(['pack', undefined]);
  });

  const event = (kind, more = {}) => ({ name: 'bpmn.event', kind, ...more });
  const task = (args) => ({ name: 'bpmn.task', ...args });
  const gateway = (type) => ({ name: 'bpmn.gateway', type });
  for (const [tag, attributes, inside, wanted] of [
    [
      'startEvent',
      'isInterrupting="0"',
      '<timerEventDefinition/>',
      event('start', { trigger: 'timer', interrupting: false }),
    ],
    [
      'startEvent',
      'parallelMultiple="1"',
      '<timerEventDefinition/><signalEventDefinition/>',
      event('start', { trigger: 'parallelMultiple' }),
    ],
    ['endEvent', '', '<errorEventDefinition/><signalEventDefinition/>', event('end', { trigger: 'multiple' })],
    ['endEvent', '', '<eventDefinitionRef>tns:shared</eventDefinitionRef>', event('end', { trigger: 'escalation' })],
    [
      'intermediateThrowEvent',
      '',
      '<compensateEventDefinition/>',
      event('intermediate', { trigger: 'compensation', throwing: true }),
    ],
    ['boundaryEvent', 'cancelActivity="false"', '', event('intermediate', { interrupting: false })],
    ['task', '', '', 'bpmn.task'],
    ['businessRuleTask', '', '<standardLoopCharacteristics/>', task({ type: 'businessRule', loop: 'standard' })],
    [
      'task',
      'isForCompensation="true"',
      '<multiInstanceLoopCharacteristics isSequential="true"/>',
      task({ loop: 'sequential', compensation: true }),
    ],
    ['callActivity', 'calledElement="tns:global"', '', task({ kind: 'call', type: 'user' })],
    ['callActivity', 'calledElement="elsewhere"', '', task({ kind: 'call', collapsed: true })],
    ['adHocSubProcess', '', '', task({ adHoc: true, collapsed: true })],
    ['transaction', '', '<task/>', { name: 'bpmn.subprocess', kind: 'transaction' }],
    ['subProcess', 'triggeredByEvent="true"', '<task/>', { name: 'bpmn.subprocess', kind: 'event' }],
    ['exclusiveGateway', '', '', gateway('exclusive')],
    ['complexGateway', '', '', gateway('complex')],
    ['eventBasedGateway', 'instantiate="true"', '', gateway('startEvent')],
    ['eventBasedGateway', 'eventGatewayType="Parallel"', '', gateway('parallelEvent')],
    ['dataObjectReference', 'dataObjectRef="list"', '', { name: 'bpmn.data', collection: true }],
    ['dataStoreReference', '', '', 'bpmn.store'],
    ['textAnnotation', '', '<text>Note</text>', 'bpmn.annotation'],
  ])
    it(`gives ${tag} ${attributes}${inside} its symbol`, async () => {
      const own = `<${tag} id="it" ${attributes}>${inside}</${tag}><task/><dataObject id="list" isCollection="true"/>`;
      const { node } = await read(
        model('<escalationEventDefinition id="shared"/><globalUserTask id="global"/>', processOf(own)),
      );
      expect(node.it.shape).to.eql(wanted);
    });

  it('tells the kinds of flow apart', async () => {
    const condition = '<conditionExpression><![CDATA[a < 1]]></conditionExpression>';
    const { edges } = await read(
      model(
        processOf(
          '<task id="a" default="a-b"><dataOutputAssociation id="out"><targetRef>data</targetRef></dataOutputAssociation></task>',
          '<task id="b"><dataInputAssociation id="in"><sourceRef>data</sourceRef></dataInputAssociation></task>',
          '<exclusiveGateway id="c"/><dataObjectReference id="data"/><textAnnotation id="note"/>',
          ...[flow('a', 'b'), flow('a', 'c', '', condition), flow('c', 'b', '', condition)],
          '<association id="about" sourceRef="note" targetRef="a-b"/>',
        ),
      ),
    );
    expect(
      edges.map((it) => [
        it.source,
        it.target,
        it.markerStart?.name ?? it.markerStart,
        it.markerEnd,
        it.stroke,
        it.data?.condition,
      ]),
    ).to.eql([
      ['a', 'b', 'bpmn.slash', 'block', undefined, undefined],
      ['a', 'c', 'hollowDiamond', 'block', undefined, 'a < 1'],
      ['c', 'b', undefined, 'block', undefined, 'a < 1'],
      ['a', 'data', undefined, 'arrow', 'dotted', undefined],
      ['data', 'b', undefined, 'arrow', 'dotted', undefined],
      ['note', 'a-b', undefined, 'none', 'dotted', undefined],
    ]);
  });

  it('puts a name where the file has it', async () => {
    for (const box of [
      [150, 111, 40, 15],
      [20, 100, 40, 15],
      [120, 70, 40, 15],
      [70, 150, 40, 15],
    ]) {
      const text = model(
        processOf('<endEvent id="e" name="Done"/>'),
        plane('process', shape('e', [100, 100, 36, 36], '', labelAt(...box))),
      );
      const scene = await stillScene((await read(text)).diagram);
      const { x, y } = centerOf(textBoxOf(scene, scene.nodes.get('e')));
      expect(Math.hypot(100 + x - box[0] - 20, 100 + y - box[1] - 7.5), String(box)).to.be.below(3);
    }
  });

  it('takes the colours of both extensions, and leaves black on white to the theme', async () => {
    const { node, edges } = await read(
      model(
        processOf('<task id="a"/><task id="b"/><task id="c"/>', flow('a', 'b')),
        plane(
          'process',
          shape('a', [0, 0, 100, 80], 'bioc:fill="#ffcdd2" bioc:stroke="#831311"'),
          shape('b', [200, 0, 100, 80], 'color:background-color="#c8e6c9"'),
          shape('c', [400, 0, 100, 80], 'color:background-color="#FFFFFF" color:border-color="#000000"'),
          edge('a-b', '100,40 200,40', 'color:border-color="#0d4372"'),
        ),
      ),
    );
    const colors = [node.a.fill, node.a.borderColor, node.b.fill, edges[0].color];
    expect(colors.map((color) => /#\w+/.exec(color)[0])).to.eql(['#ffcdd2', '#831311', '#c8e6c9', '#0d4372']);
    expect([node.c.fill, node.c.borderColor]).to.eql([undefined, undefined]);
  });

  it('draws a choreography with its bands', async () => {
    const { nodes, node, edges } = await read(
      model(
        `<choreography id="talk"><participant id="p" name="Buyer"/><participant id="q" name="Seller"/>
          <messageFlow sourceRef="p" targetRef="q"/><choreographyTask id="ask" name="Ask"/></choreography>`,
        plane(
          'talk',
          shape('ask', [0, 0, 100, 100]),
          shape('p', [0, 0, 100, 20], 'participantBandKind="top_initiating"'),
          shape('q', [0, 80, 100, 20], 'participantBandKind="bottom_non_initiating"'),
        ),
      ),
    );
    expect([nodes.map(({ label }) => label), node.ask.shape, edges]).to.eql([
      ['Ask', 'Buyer', 'Seller'],
      'bpmn.task',
      [],
    ]);
  });
});

describe('the pools of BPMN', () => {
  it('may be upright, with lanes in lanes that are listed in any order', async () => {
    const inner = `<childLaneSet>${laneOf('right', 'a')}${laneOf('left')}</childLaneSet>`;
    const boxes = {
      pool: [10, 10, 500, 400],
      last: [310, 40, 200, 370],
      both: [10, 40, 300, 370],
      left: [10, 70, 140, 340],
      right: [150, 70, 160, 340],
      a: [180, 150, 100, 80],
    };
    const reading = await read(
      model(
        ...pooled(`<laneSet>${laneOf('last')}${laneOf('both', 'a', inner)}</laneSet><task id="a"/>`),
        plane('all', ...Object.entries(boxes).map(([id, box]) => shape(id, box, 'isHorizontal="false"'))),
      ),
    );
    const drawn = await drawnNodes(reading);
    expect(Object.keys(boxes).map((id) => boxOf(drawn[id]))).to.eql(Object.values(boxes));
    expect([reading.node.pool.stack, reading.node.a.parent]).to.eql(['columns', 'right']);
  });

  it('do not take an open subprocess for a lane', async () => {
    const { sub, a } = await drawnNodes(
      await read(
        model(
          ...pooled('<subProcess id="sub"><task id="a"/></subProcess>'),
          plane(
            'all',
            shape('pool', [0, 0, 600, 300]),
            shape('sub', [100, 50, 300, 200], 'isExpanded="true"'),
            shape('a', [150, 100, 100, 80]),
          ),
        ),
      ),
    );
    expect([boxOf(sub), sub.laneHeader, a.parent.id]).to.eql([[100, 50, 300, 200], undefined, 'sub']);
  });

  it('keep their lanes in place when a node lies across two', async () => {
    const text = BAKERY.replace('x="402" y="152"', 'x="402" y="236"');
    const { Oven, done } = await drawnNodes(await read(text));
    expect([Oven.y, done.y]).to.eql([260, 236]);
  });
});

describe('the pages of BPMN', () => {
  const SUBPROCESS = processOf('<subProcess id="sub" name="Check"><task id="a"/></subProcess>');
  const collapsed = shape('sub', [0, 0, 100, 80], 'isExpanded="false"');
  const inner = shape('a', [300, 200, 100, 80]);

  for (const [name, planes] of Object.entries({
    'on a plane of its own': [plane('sub', inner), plane('process', collapsed)],
    'on the same plane': [plane('process', collapsed, inner)],
    nowhere: [plane('process', collapsed)],
  }))
    it(`hold the inside of a collapsed subprocess that is drawn ${name}`, async () => {
      const { node, warnings, pages } = await read(model(SUBPROCESS, ...planes));
      const page = node[node.a.parent];
      expect([page.page, page.label, node.sub.href, warnings, pages.length]).to.eql([
        true,
        'Check',
        `#${page.id}`,
        [],
        2,
      ]);
      expect(node.a.x).to.equal(name === 'nowhere' ? 40 : 300);
    });

  it('hold a process that is called once, however many call it', async () => {
    const calls = ['a', 'b'].map((id) => `<callActivity id="${id}" calledElement="other"/>`);
    const { node, pages } = await read(model(processOf(...calls), '<process id="other"><task id="c"/></process>'));
    expect([node.a.href, node.b.href, node.c.parent, pages.length]).to.eql(['#other', '#other', 'other', 2]);
  });

  it('are one for each diagram, which shows only what it draws', async () => {
    const [first, second] = ['a', 'b'].map((id) =>
      plane('process', shape(id, [0, 0, 100, 80])).replace('id="process-diagram"', `name="Part ${id}"`),
    );
    const text = model(processOf('<task id="a"/><task id="b"/>', flow('a', 'b')), first, second);
    const { nodes, edges, pages } = await read(text, { page: 'Part b' });
    expect([nodes.map(({ id }) => id), edges, pages]).to.eql([['b'], [], ['Part a', 'Part b']]);
    const { node } = await read(text, { page: 'all' });
    expect([node.a.parent, node[node.b.parent].label]).to.eql([undefined, 'Part b']);
  });
});

describe('BPMN with no positions', () => {
  it('is laid out in the order of its flows', async () => {
    const steps = '<endEvent id="e" name="Tea"/><task id="t" name="Boil water"/><startEvent id="s" name="Thirsty"/>';
    const reading = await read(model(processOf(steps, flow('s', 't'), flow('t', 'e'))));
    const { s, t, e } = await drawnNodes(reading);
    expect([reading.nodes.length, reading.edges.length, endOf(s, 'x') < t.x, endOf(t, 'x') < e.x]).to.eql([
      3,
      2,
      true,
      true,
    ]);
  });

  it('has each node in its lane, and a boundary event on its border', async () => {
    const { Counter, Oven, pack, bake, late } = await drawnNodes(
      await read(BAKERY.replace(/<b:BPMNDiagram[^]*<\/b:BPMNDiagram>/, '')),
    );
    expect([encloses(Counter, pack), encloses(Oven, bake), centerOf(late).y]).to.eql([true, true, endOf(pack, 'y')]);
  });

  it('finds room for a task that alone has none, and moves no other', async () => {
    const reading = await read(BAKERY.replace(shape('bake', [520, 300, 100, 80]), ''));
    const { Oven, pack, bake, late } = await drawnNodes(reading);
    expect([boxOf(pack), encloses(Oven, bake), overlaps(bake, late)]).to.eql([[200, 130, 100, 80], true, false]);
  });
});
