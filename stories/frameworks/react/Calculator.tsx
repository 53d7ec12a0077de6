import type { Change, NodeRecord } from 'flow-elements';
import { applyChanges } from 'flow-elements/model';
import { FlowBreadcrumbs, FlowCanvas, FlowEdge, FlowNode, FlowPicker, FlowPort, useCanvas } from 'flow-elements/react';
import { createRunner } from 'flow-elements/run';
import { useEffect, useState } from 'react';
import { CALCULATION, FACTOR, FUNCTIONS, TYPES, withOneMoreTerm, type Values } from '../shared/calculator';

function Sum({ node }: { node: NodeRecord<Values> }) {
  const canvas = useCanvas<Values>();
  return <button onClick={() => canvas?.graph.mergeData(node.id, withOneMoreTerm(node))}>Add a term</button>;
}

function Scale() {
  return (
    <label className="step">
      <FlowPort name="factor" kind="in" layout="inline" dataType="number" whenFull="replace" control={FACTOR} />
      Scale by <input type="number" data-flow-control="factor" />
    </label>
  );
}

function Tools() {
  const canvas = useCanvas<Values>();
  useEffect(() => {
    const runner = canvas && createRunner(canvas, FUNCTIONS);
    return () => runner?.stop();
  }, [canvas]);
  return (
    <>
      <FlowPicker />
      <FlowBreadcrumbs />
    </>
  );
}

export function Calculator() {
  const [way, setWay] = useState<'bound' | 'children'>();
  const [plan, setPlan] = useState(CALCULATION);
  const [path, setPath] = useState<string[]>([]);
  const both = { controlled: true, rejoin: true, typeColors: true, scopePath: path, onScopePathChange: setPath };
  return (
    <section id="calculator">
      <h2>A node editor that runs</h2>
      <div className="bar">
        <button onClick={() => setWay('bound')}>With a bound diagram</button>
        <button onClick={() => setWay('children')}>With nodes as children</button>
        <button disabled={!path.length} onClick={() => setPath([])}>
          To the top
        </button>
        <output>{path.join(' / ')}</output>
      </div>
      {way === 'bound' && (
        <FlowCanvas
          {...both}
          diagram={plan}
          onChange={setPlan}
          nodeTypes={{ ...TYPES, sum: { ...TYPES.sum, component: Sum }, scale: { ...TYPES.scale, component: Scale } }}
        >
          <Tools />
        </FlowCanvas>
      )}
      {way === 'children' && (
        <FlowCanvas
          {...both}
          nodeTypes={TYPES}
          onFlowChange={({ detail }) => setPlan((plan) => applyChanges(plan, detail.changes as Change<Values>[]))}
        >
          {plan.nodes.map(({ id, ...fields }) => (
            <FlowNode key={id} nodeId={id} {...fields}>
              {fields.type === 'sum' && <Sum node={{ id, ...fields }} />}
              {fields.type === 'scale' && <Scale />}
            </FlowNode>
          ))}
          {plan.edges.map(({ id, ...fields }) => (
            <FlowEdge key={id} edgeId={id} {...fields} />
          ))}
          <Tools />
        </FlowCanvas>
      )}
      <details>
        <summary>The app's state</summary>
        <pre>{JSON.stringify(plan, null, 2)}</pre>
      </details>
    </section>
  );
}
