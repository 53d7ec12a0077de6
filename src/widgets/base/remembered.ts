import type { Change, FlowCanvas } from '../../extend.js';

/** Makes a question that reads a whole diagram cheap to ask often. Its answer is kept until a change `concerns` it. */
export function remembered<Answer>(
  ask: (canvas: FlowCanvas) => Answer,
  concerns: (change: Change) => boolean,
): (canvas: FlowCanvas) => Answer {
  const answers = new WeakMap<FlowCanvas, Answer>();
  return (canvas) => {
    if (answers.has(canvas)) return answers.get(canvas)!;
    const answer = ask(canvas);
    answers.set(canvas, answer);
    const stop = canvas.graph.subscribe(({ changes }) => changes.some(concerns) && answers.delete(canvas) && stop());
    return answer;
  };
}
