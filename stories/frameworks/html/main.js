import 'flow-elements/editor';
import { html } from 'lit';
import { countDone, ORDERS, sketchOf, tasks } from '../shared/plans';
import { count, EVENTS, hear } from '../shared/tally';

const $ = (selector) => document.querySelector(selector);
const loop = () => $('#loop flow-canvas');
const [typed, editor] = [$('#typed flow-canvas'), $('flow-editor')];

function listen(canvas) {
  const tell = () => ($('#loop output').value = `At ${canvas.viewport.x}, selected: ${canvas.selection.nodes}`);
  for (const type of EVENTS) canvas.addEventListener(type, hear);
  for (const type of ['flow-select', 'flow-viewport']) canvas.addEventListener(type, tell);
}

listen(loop());
$('#swap').onclick = () => $('.panels').append($('.panels').firstElementChild);
$('#reverse').onclick = () => loop().prepend(...[...loop().querySelectorAll('flow-node')].reverse());
// The canvas keeps its markup true, so a copy of the markup is the same diagram.
$('#remount').onclick = () => {
  const [{ selection, viewport }, copy] = [loop(), loop().cloneNode(true)];
  loop().replaceWith(copy);
  listen(Object.assign(copy, { selection, viewport }));
};

const counted = new WeakSet();
function render({ data: task }, { element, signal, update }) {
  if (!counted.has(element)) {
    counted.add(element);
    count('tasks mounted');
    signal.addEventListener('abort', () => count('tasks mounted', -1));
  }
  const toggle = () => update({ data: { ...task, done: !task.done } });
  return html`<div class="task">
    <label><input type="checkbox" .checked=${task.done} @change=${toggle} /> ${task.title}</label>
    <small>Packing team</small>
    <flow-port name="in" kind="in"></flow-port>
    <flow-port name="out" kind="out"></flow-port>
  </div>`;
}

const { graph } = typed;
graph.subscribe(() => ($('#typed output').value = `${countDone(graph)} of ${graph.nodes.length} done`));
Object.assign(typed, { nodeTypes: { task: { render } }, diagram: tasks(2) });
$('#many').onclick = () => (typed.diagram = tasks(10_000));
$('.undo').onclick = () => typed.undo();

editor.diagram = sketchOf(ORDERS);
editor.addEventListener('flow-change', () => ($('#sketch').value = editor.diagram.nodes.length));
editor.addEventListener('flow-scope', ({ detail }) => ($('#first').disabled = !detail.scope));
$('#first').onclick = () => (editor.canvas.scope = undefined);
