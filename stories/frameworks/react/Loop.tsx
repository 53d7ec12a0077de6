import type { FlowSelection, Viewport } from 'flow-elements';
import { applyChanges } from 'flow-elements/model';
import { FlowCanvas, FlowEdge, FlowNode, FlowPort } from 'flow-elements/react';
import { useState } from 'react';
import { ORDERS } from '../shared/plans';
import { hear, listeners } from '../shared/tally';

const LISTENERS = listeners((type) => `on-${type}`.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()));

export function Loop() {
  const [plan, setPlan] = useState(ORDERS);
  const [selection, setSelection] = useState<FlowSelection>({ nodes: [], edges: [] });
  const [viewport, setViewport] = useState<Viewport>({ x: 0, y: 0, zoom: 1 });
  const [mounts, setMounts] = useState(0);
  return (
    <section id="loop">
      <h2>Nodes in the app's own loop</h2>
      <div className="bar">
        <button onClick={() => setPlan({ ...plan, nodes: plan.nodes.toReversed() })}>Reverse</button>
        <button onClick={() => setMounts(mounts + 1)}>Remount</button>
        <output>{`At ${viewport.x}, selected: ${selection.nodes.join()}`}</output>
      </div>
      <FlowCanvas
        key={mounts}
        controlled
        minZoom={0.5}
        selection={selection}
        onSelectionChange={setSelection}
        viewport={viewport}
        onViewportChange={setViewport}
        {...LISTENERS}
        onFlowChange={(event) => {
          hear(event);
          setPlan((plan) => applyChanges(plan, event.detail.changes));
        }}
      >
        {plan.nodes.map(({ id, x, y, label, parent, group }) => (
          <FlowNode key={id} nodeId={id} x={x} y={y} label={label} parent={parent} group={group}>
            {!group && (
              <>
                <small>#{id}</small>
                <FlowPort name="in" kind="in" />
                <FlowPort name="out" kind="out" />
              </>
            )}
          </FlowNode>
        ))}
        {plan.edges.map(({ id, source, sourcePort, target, targetPort }) => (
          <FlowEdge key={id} edgeId={id} {...{ source, sourcePort, target, targetPort }} />
        ))}
      </FlowCanvas>
    </section>
  );
}
