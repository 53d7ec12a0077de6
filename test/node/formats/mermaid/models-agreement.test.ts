import { expect } from 'chai';
import { describe, it } from 'node:test';
import { readDiagram, writeDiagram } from '../../../../src/formats.js';
import { modelInMermaid, modelOf } from '../../../support/mermaid-models.js';
import { examplesOf, needingExamples } from '../../../support/mermaid.js';

const OWN = {
  state: [
    `stateDiagram-v2
      direction LR
      state "Waiting for<br>a coin" as idle
      idle : entry / light on
      idle : exit / light off
      state enough <<choice>>
      state both [[fork]]
      [*] --> idle
      idle --> enough : coin: 50 ct
      enough --> idle : < 2 €
      enough --> both : >= 2 €
      both --> Brühen
      both --> End
      note left of idle : Says #quot;hello#quot;
      note right of End
        Two
        lines
      end note
      click idle href "https://example.com/idle"`,
    `stateDiagram-v2
      [*] --> deep
      state Outer {
        [*] --> deep
        state "The inner one" as Inner {
          direction RL
          state gate <<join>>
          deep --> gate
        }
        gate --> [*]
      }
      state Busy {
        a --> b
        --
        [*] --> c
        state Nested {
          c
        }
      }
      deep --> a : across
      b --> c
      Busy --> Busy : again`,
  ],
  class: [
    `classDiagram-v2
      direction BT
      class Cache~K~["Small cache"]:::warm {
        <<abstract>>
        #int size$
        ~Map~K, V~ entries
        +get(K key)* V
        +of(List~List~K~~ keys) Cache~K~$
        - clear()
      }
      <<service>> Cache
      Cache : +hits
      Cache "1" *--o "0..n" \`Cache line\` : holds
      Cache<..>Store
      Store ()--> Disk
      Store --() Closeable
      Store --|> Store
      note for Store "On\\ndisk"
      link Store "https://example.com/store"`,
    `classDiagram
      namespace shop.orders["Orders"] {
        class Order
        note "Open orders only"
        namespace lines { 
          class Line { +count }
        }
      }
      Order o-- Line`,
  ],
  er: [
    `erDiagram
      direction RL
      "Delivery note" only one optionally to one or many LINE-ITEM : "is for"
      A one or zero to zero or many B : x
      A 1+ .- many(1) B : ""
      A |o-.o| B : y
      A u--|{ C : part
      A many to one C : z
      C[Cargo] {
        decimal(10,2) weight "In kg"
        list~text~ tags UK
        text? remark
        int id PK,FK "Also in A"
        \`long text\` \`full name\`
      }`,
    `erDiagram
      subgraph sales [Sales team]
        direction LR
        ORDER ||--|{ LINE : has
        subgraph inner
          PRICE { int cents }
        end
      end
      sales }o..|| STOCK : asks
      LINE }o--|| PRICE : costs`,
  ],
};

async function checkBothWays(text) {
  const meant = await modelInMermaid(text);
  const { diagram } = await readDiagram(text);
  expect(modelOf(diagram), text).to.deep.equal(meant);
  const warnings = [];
  const written = await writeDiagram(diagram, 'mermaid', { onWarning: (warning) => warnings.push(warning) });
  expect(await modelInMermaid(written), written).to.deep.equal(meant);
  expect(warnings, written).to.deep.equal([]);
  expect(modelOf((await readDiagram(written)).diagram), written).to.deep.equal(meant);
}

for (const [kind, texts] of Object.entries(OWN)) {
  describe(`Mermaid's ${kind} diagrams, read and written back`, () => {
    it('mean what they mean to Mermaid, in the rarer forms', async () => {
      for (const text of texts) await checkBothWays(text);
    });

    it("mean what they mean to Mermaid, in each example of Mermaid's manual", needingExamples, async () => {
      for (const text of examplesOf(kind)) await checkBothWays(text);
    });
  });
}
