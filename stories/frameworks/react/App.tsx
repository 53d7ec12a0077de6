import { FlowEditor } from 'flow-elements/react';
import { useState } from 'react';
import { ORDERS, sketchOf } from '../shared/plans';
import { Calculator } from './Calculator';
import { Loop } from './Loop';
import { Team, Typed } from './Typed';

export function App() {
  const [panels, setPanels] = useState(['loop', 'typed']);
  const [sketch, setSketch] = useState(sketchOf(ORDERS));
  const [scope, setScope] = useState<string>();
  return (
    <Team value="Packing team">
      <button onClick={() => setPanels(panels.toReversed())}>Swap</button>
      <div className="panels">
        {panels.map((name) => (name === 'loop' ? <Loop key={name} /> : <Typed key={name} />))}
      </div>
      <h2>
        The editor, with <output id="sketch">{sketch.nodes.length}</output> nodes
      </h2>
      <div className="bar">
        <button disabled={!scope} onClick={() => setScope(undefined)}>
          First page
        </button>
      </div>
      <FlowEditor diagram={sketch} onChange={setSketch} scope={scope} onScopeChange={setScope} />
      <Calculator />
    </Team>
  );
}
