import type { Diagram } from 'flow-elements';
import { FlowCanvas, FlowMinimap, FlowPort, useCanvas, type NodeComponentProps } from 'flow-elements/react';
import { createContext, use, useEffect } from 'react';
import { create } from 'zustand';
import { countDone, tasks, type Task } from '../shared/plans';
import { count } from '../shared/tally';

export const Team = createContext('');

/** The data lives in a store outside React. */
const usePlan = create<{ plan: Diagram<Task> }>(() => ({ plan: tasks(2) }));
const setPlan = (plan: Diagram<Task>) => usePlan.setState({ plan });

function TaskNode({ node, update }: NodeComponentProps<Task>) {
  const task = node.data!;
  useEffect(() => {
    count('tasks mounted');
    return () => count('tasks mounted', -1);
  }, []);
  return (
    <div className="task">
      <label>
        <input type="checkbox" checked={task.done} onChange={() => update({ data: { ...task, done: !task.done } })} />{' '}
        {task.title}
      </label>
      <small>{use(Team)}</small>
      <FlowPort name="in" kind="in" />
      <FlowPort name="out" kind="out" />
    </div>
  );
}

function UndoButton() {
  const canvas = useCanvas();
  return (
    <button className="undo" slot="overlay" onClick={() => canvas?.undo()}>
      Undo
    </button>
  );
}

export function Typed() {
  const { plan } = usePlan();
  return (
    <section id="typed">
      <h2>Node types made of components</h2>
      <div className="bar">
        <button onClick={() => setPlan(tasks(10_000))}>10,000 tasks</button>
        <output>{`${countDone(plan)} of ${plan.nodes.length} done`}</output>
      </div>
      <FlowCanvas diagram={plan} onChange={setPlan} nodeTypes={{ task: TaskNode }}>
        <UndoButton />
        <FlowMinimap position="bottom-left" />
      </FlowCanvas>
    </section>
  );
}
