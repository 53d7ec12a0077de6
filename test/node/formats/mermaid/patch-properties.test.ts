import { expect } from 'chai';
import fc from 'fast-check';
import { existsSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { readDiagram, writeDiagram } from '../../../../src/formats.js';
import { authored } from '../../../../src/formats/common/colors.js';
import { applyEdit, editsFor } from '../../../support/diagram-edits.js';
import { chartInMermaid, chartOf } from '../../../support/mermaid-charts.js';
import { modelInMermaid, modelOf } from '../../../support/mermaid-models.js';
import { TEXTS } from '../../../support/mermaid-texts.js';
import { examplesOf, mermaidDb, needingExamples } from '../../../support/mermaid.js';

const RUNS = { seed: Number(process.env.SEED ?? 25), numRuns: Number(process.env.RUNS ?? 40) };
const FILES = ['../shared/data/imports/mermaid/jpipe-architecture.mmd'].filter((path) => existsSync(path));
/** With one of these warnings, the text says less than the diagram, or more. */
const UNSAID =
  /^(Not written: (an empty group|an edge that ends on a group|the look|a second edge)|An empty group|Several|A mind map is one|A node with a shape)/;

const read = async (text) => structuredClone((await readDiagram(text, { format: 'mermaid' })).diagram);
const commentsIn = (text) => text.match(/%%.*|# draft/g) ?? [];
const accepts = (text) =>
  mermaidDb(text).then(
    () => true,
    () => false,
  );
const readingOfMermaid = (text, { meta }) => (meta.mermaid === 'flowchart' ? chartInMermaid : modelInMermaid)(text);
const ownReading = (diagram) => (diagram.meta.mermaid === 'flowchart' ? chartOf : modelOf)(diagram);
const sorted = (items) => items.map((item) => JSON.stringify(item)).sort();

/** What Mermaid can say of a diagram, by the ids of the text. */
function meaningOf({ nodes, edges, meta }, idOf = (id) => id) {
  const isChart = meta.mermaid === 'flowchart';
  const isBeside = ({ shape }) => !isChart && (shape === 'note' || shape === 'text');
  const parents = new Set(nodes.flatMap((node) => (isBeside(node) ? [] : node.parent)));
  const shapeOf = ({ shape = 'rectangle' }) =>
    (shape.name ?? shape).replace('ellipse', 'pill').replace(isChart ? '' : 'text', 'note');
  return {
    direction: meta.layout.direction,
    nodes: sorted(
      nodes.map((node) => ({
        id: idOf(node.id),
        // A note is wherever its subject is, and so is the name beside a lollipop.
        parent: isBeside(node) ? undefined : node.parent && idOf(node.parent),
        words: [node.label, node.description].filter(Boolean).join('\n'),
        isGroup: isChart ? !!node.group : parents.has(node.id),
        shape: node.annotation ? undefined : shapeOf(node),
        rows: (node.rows ?? []).map(({ cells }) => cells.join(' ').trim()),
        href: node.href,
        icon: node.icon,
        ...(isChart && { collapsed: !!node.collapsed, direction: node.direction }),
        class: node.class?.split(' ').sort(),
      })),
    ),
    edges: sorted(
      edges.map((edge) => ({
        // A branch has no arrow.
        ends: [idOf(edge.source), idOf(edge.target)].sort(meta.mermaid === 'mindmap' ? undefined : () => 0),
        words: [edge.label, edge.sourceLabel, edge.targetLabel],
        marks: [edge.markerStart, edge.markerEnd],
        isBroken: !!edge.stroke && edge.stroke !== 'solid',
        ...(isChart && { hidden: edge.hidden, animated: !!edge.animated }),
        ...(isChart &&
          !edge.hidden && { width: edge.width, color: edge.color && authored(edge.color).replace('#ff0000', '#f00') }),
      })),
    ),
  };
}

/** Makes edits in rounds, each on the text that the last has left, and checks each result. */
async function checkEdits(first, rounds) {
  const [diagram, ids, isValid] = [await read(first), new Map(), await accepts(first)];
  const isAgreed =
    isValid &&
    diagram.meta.mermaid !== 'mindmap' &&
    isDeepStrictEqual(await readingOfMermaid(first, diagram), ownReading(diagram));
  let [original, count] = [first, 0];
  for (const edits of rounds) {
    for (const edit of edits) applyEdit(diagram, edit, count++);
    const warnings = [];
    const text = await writeDiagram(diagram, 'mermaid', { original, ids, onWarning: (each) => warnings.push(each) });
    const story = `${original}\n=====\n${text}\n${warnings.join('\n')}\n`;
    const result = await read(text);
    if (warnings.some((each) => UNSAID.test(each))) return;
    // In a state that has regions, nothing can be outside them.
    if (result.nodes.some(({ id }) => /_region\d+$/.test(id) && ![...ids.values()].includes(id))) return;
    expect(warnings.join(), story).not.to.include('written anew');
    expect(meaningOf(result), story).to.deep.equal(meaningOf(diagram, (id) => ids.get(id)));
    for (const { id, fill } of diagram.nodes)
      if (fill === '#ffee88') expect(result.nodes.find((node) => node.id === ids.get(id)).fill, story).to.include(fill);

    // A block that moves takes its comments along.
    const movesBlocks = edits.some(
      ([name]) => /^(group|move)/.test(name) || (name !== 'rename' && diagram.meta.mermaid === 'mindmap'),
    );
    const [before, after] = [original, text].map((each) => (movesBlocks ? commentsIn(each).sort() : commentsIn(each)));
    expect(after, story).to.deep.equal(before);
    if (original.includes('\r\n')) expect(text, story).not.to.match(/[^\r]\n/);
    // Mermaid takes no class diagram or mind map that is empty.
    if (isValid && result.nodes.some(({ annotation }) => !annotation)) {
      await mermaidDb(text).catch((error) => expect.fail(`${story}${error.message}`));
      // Mermaid gives a folded group as a node. A region that has left its state is a group there.
      if (isAgreed && !/view: collapsed|"#32;" as/.test(text))
        expect(await readingOfMermaid(text, result), story).to.deep.equal(ownReading(result));
    }
    expect(await writeDiagram(diagram, 'mermaid', { original: text, ids }), story).to.equal(text);
    original = text;
  }
}

async function checkUnchanged(original) {
  const diagram = await read(original);
  diagram.nodes = diagram.nodes.map((node, index) => ({ ...node, x: (index * 733) % 900, y: -index * 90, width: 200 }));
  diagram.edges = diagram.edges
    .map((edge, index) => ({ ...edge, id: `e-${index}`, waypoints: [{ x: 1, y: 2 }] }))
    .reverse();
  expect(await writeDiagram(diagram, 'mermaid', { original })).to.equal(original);
}

/** A line may change only if it names what the edit is about, or is in a statement or a block that does. */
async function checkOthersStay(original, edit) {
  const diagram = await read(original);
  const { edges } = diagram;
  const names = applyEdit(diagram, edit, 0).flatMap(({ id, source }) => source ?? id);
  const text = await writeDiagram(diagram, 'mermaid', { original });
  const statements = original.split(/\r?\n(?!\s*-->)/);
  const isConcerned = (line) =>
    names.some((name) => line.includes(name)) || (edges.length && /linkStyle|e1/.test(line)) || /; end/.test(line);
  let offset = 0;
  for (const statement of statements.filter((line) => !isConcerned(line))) {
    offset = text.indexOf(statement, offset);
    expect(offset, `${original}\n=====\n${text}\nlacks ${statement}`).to.be.at.least(0);
    offset += statement.length;
  }
}

const roundsFor = (kind) => fc.array(editsFor(kind, 3), { minLength: 1, maxLength: 2 });

for (const [kind, texts] of Object.entries(TEXTS))
  describe(`writing into the text of a ${kind} diagram`, () => {
    it('changes nothing when only places change', () => fc.assert(fc.asyncProperty(texts, checkUnchanged), RUNS));

    it('says the edited diagram, keeps the comments, and suits Mermaid', () =>
      fc.assert(fc.asyncProperty(texts, roundsFor(kind), checkEdits), RUNS));

    if (kind !== 'mindmap')
      it('leaves the lines that an edit does not concern', () => {
        const local =
          kind === 'flowchart'
            ? /^(?!.*group|turn|retitle)/i
            : /^(rename|add.*|connect|disconnect|label|reverse|colour)$/;
        const edits = editsFor(kind, 1).filter(([[name]]) => local.test(name));
        return fc.assert(
          fc.asyncProperty(texts, edits, (text, [edit]) => checkOthersStay(text, edit)),
          RUNS,
        );
      });

    it('does all this for real texts', needingExamples, async () => {
      const files = kind === 'flowchart' ? FILES.map((path) => readFileSync(path, 'utf8')) : [];
      for (const [index, text] of [...examplesOf(kind), ...files].entries()) {
        if (!(await read(text).catch(() => false))) continue;
        await checkUnchanged(text);
        const runs = { seed: RUNS.seed + index, numRuns: Math.ceil(RUNS.numRuns / 40) };
        await fc.assert(
          fc.asyncProperty(roundsFor(kind), (rounds) => checkEdits(text, rounds)),
          runs,
        );
      }
    });
  });
