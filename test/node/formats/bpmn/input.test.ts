import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { toSvg } from '../../../../src/image.js';
import { BAKERY, flow, model, plane, processOf, shape } from '../../../support/bpmn.js';
import { HOSTILE, pairsOf, read, refusal } from '../../../support/formats.js';

const named = (name: string) => model(processOf(`<task id="a" name="${name}"/>`));
const declared = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?>\n`;

describe('BPMN as people have it', () => {
  for (const [name, input] of Object.entries({
    'a prefix': BAKERY.replace('xmlns=', 'xmlns:semantic=').replace(/<(\/?)(\w+[\s/>])/g, '<$1semantic:$2'),
    'prefixes in its references': BAKERY.replace(/(Ref|bpmnElement)="/g, '$&tns:'),
    'a comment, a byte-order mark and CRLF': `\uFEFF<!-- Today -->\n${BAKERY}`.replaceAll('\n', '\r\n'),
    'UTF-16': Buffer.from(`\uFEFF${declared('UTF-16')}${BAKERY}`, 'utf16le'),
    'the elements of an engine': BAKERY.replace(
      '<laneSet>',
      '<extensionElements><task/></extensionElements><tns:task/>$&',
    ),
  }))
    it(`reads the same with ${name}`, async () => {
      const { diagram, warnings } = await read(input);
      expect([diagram, warnings]).to.eql([(await read(BAKERY)).diagram, []]);
    });

  for (const [encoding, bytes, label] of [
    ['ISO-8859-1', 'Pr\xfcfen', 'Prüfen'],
    ['windows-1251', '\xd7\xe0\xe9', 'Чай'],
    ['Shift_JIS', '\x92\x83', '茶'],
  ])
    it(`is decoded as ${encoding} if it says so`, async () => {
      const { node, warnings } = await read(Buffer.from(declared(encoding) + named(bytes), 'latin1'));
      expect([node.a.label, warnings]).to.eql([label, []]);
    });

  it('may have any id', async () => {
    const reading = await read(
      model(
        processOf(
          '<task id="Prüfung"/><task id="1"/><task id="__proto__"/>',
          flow('Prüfung', '1'),
          flow('1', '__proto__'),
        ),
      ),
    );
    expect(pairsOf(reading)).to.eql(['Prüfung>1', '1>__proto__']);
  });

  it('keeps text as text', async () => {
    for (const text of HOSTILE)
      expect((await read(named(text.replace(/[<&"\n]/g, (it) => `&#${it.charCodeAt(0)};`)))).node.a.label).to.equal(
        text,
      );
  });

  it('is warned of where it is faulty', async () => {
    const { nodes, warnings } = await read(
      model(
        processOf('<task id="a" name="Cut"/><task id="a"/>', flow('a', 'gone')),
        plane('process', shape('a', [0, NaN, 100, 80]), shape('gone', [0, 0, 10, 10])),
      ),
    );
    expect(nodes).to.have.length(2);
    expect(warnings.join('\n')).to.match(
      /Two nodes have the id "a"[^]*position.*"Cut"[^]*a flow to or from.*"Cut"[^]*stands for nothing/,
    );
  });

  it('opens empty, with a warning', async () => {
    const { nodes, warnings } = await read(model('<process id="p"/>'));
    expect([nodes, warnings]).to.eql([[], ['Read as BPMN, the file has no process with anything in it.']]);
  });
});

describe('what is not good BPMN', () => {
  for (const [text, message, code = 'invalid-diagram'] of [
    [model('<process>', '<task>', '</process>'), /^Line 4: .*"<task>" is not closed/],
    [model('<process>', '<task>', '<userTask/></task></process>'), /^Line 4: BPMN does not allow "<userTask>" here/],
    [`<!DOCTYPE definitions [<!ENTITY big "text">]>\n${named('&big;')}`, /^Line 3: .*"&big;" is not defined/],
    ['<definitions xmlns="http://schemas.xmlsoap.org/wsdl/"/>', /not a BPMN 2.0 model/],
    [model(processOf('<subProcess>'.repeat(2000))), /deep/, 'too-deep'],
    [
      model(
        `<dataStore id="s" name="${'a'.repeat(1e6)}"/>`,
        processOf('<task/>', '<dataStoreReference dataStoreRef="s"/>'.repeat(300)),
      ),
      /copy of what they share/,
      'too-large',
    ],
    [model(processOf('<task/>'.repeat(500_001))), /500,000/, 'too-large'],
  ] as const)
    it(`is refused with ${message}`, async () => {
      const error = await refusal(read(text, { format: 'bpmn' }));
      expect(error.message).to.match(message);
      expect(error.code).to.equal(code);
    });

  it('is told from DMN', async () => {
    const dmn =
      '<definitions xmlns="https://www.omg.org/spec/DMN/20191111/MODEL/" xmlns:p="http://www.omg.org/spec/BPMN/20100524/MODEL"><decision id="d"/></definitions>';
    expect((await refusal(read(dmn))).message).not.to.match(/BPMN/);
  });

  it('is drawn or refused clearly, whatever is changed in it', async () => {
    const ids = ['trade', 'bakery', 'guest', 'process', 'Counter', 'start', 'pack', 'late', 'order', 'start-pack'];
    const values = fc.constantFrom(...ids, '', '0', '-5', '1e300', 'far', 'true');
    const tags = fc.constantFrom(
      'subProcess',
      'callActivity',
      'boundaryEvent',
      'group',
      'lane',
      'association',
      'dataInput',
    );
    const change = fc.tuple(fc.nat(), fc.constantFrom('value', 'value', 'drop', 'twice', 'tag'), values, tags);
    const PARTS = {
      value: /(?<=\s(?!xmlns)\w+=")[^"]*/g,
      drop: /<b:BPMN(Shape|Edge).*/g,
      twice: /<[^/<>]*\/>/g,
      tag: /<(\w+Task|endEvent)[^<>]*\/>/g,
    };
    await fc.assert(
      fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 6 }), async (changes) => {
        let text = BAKERY;
        for (const [place, kind, value, tag] of changes) {
          let left = place % (text.match(PARTS[kind])?.length ?? 1);
          const changed = (old) =>
            ({
              value,
              drop: '',
              twice: old + old,
              tag: old.replace(/\w+/, `${tag} attachedToRef="${value}" calledElement="${value}"`),
            })[kind];
          text = text.replace(PARTS[kind], (old) => (left-- ? old : changed(old)));
        }
        const reading = await read(text, { page: 'all' }).catch(
          (error) => void expect(error.name, error.stack).to.equal('FlowError'),
        );
        if (reading) expect(await toSvg(reading.diagram, { page: 0 })).not.to.match(/[" ,]NaN[ ,"]|Infinity/);
      }),
      { seed: 24, numRuns: 100 },
    );
  });
});
