import { expect } from 'chai';
import { describe, it } from 'node:test';
import { writeDiagram } from '../../../src/formats.js';
import { modelInMermaid } from '../../support/mermaid-models.js';
import { diagramOf, useOneTab } from '../../support/pages.js';

const open = useOneTab();

describe('a story that is written as Mermaid', () => {
  const cases = [
    ['class-diagram', 'classDiagram', 'Playable <|.. Recording'],
    ['schema-designer', 'erDiagram', 'books }o--|| authors'],
    ['er-diagram', 'erDiagram', 'orders ||--|{ items'],
  ];
  for (const [story, keyword, line] of cases)
    it(`begins with ${keyword} for ${story}, with all its nodes and edges`, async () => {
      const diagram = await diagramOf((await open(`/stories/${story}.html`)).page);
      const text = await writeDiagram(diagram, 'mermaid', { onWarning() {} });
      expect(text.split('\n')[0]).to.equal(keyword);
      expect(text).to.contain(line);
      const { nodes, edges } = await modelInMermaid(text);
      expect([nodes.length, edges.length]).to.eql([diagram.nodes.length, diagram.edges.length]);
    });
});
