import type { DiagramInput } from '../../core/model/records.js';
import { Draft } from '../common/draft.js';
import type { ReadContext } from '../common/registry.js';
import { readFlows } from './flows.js';
import { labelOf, type Element, type Model } from './model.js';
import { Nodes } from './nodes.js';
import { parseModel } from './parse.js';
import { hangEvents, joinNeighbours, raiseNames } from './unplaced.js';
import { Views, type View } from './views.js';

interface Page {
  id: string;
  name: string | undefined;
  diagram: DiagramInput;
}

const oneLine = (text: string | undefined): string | undefined => text?.replace(/\s+/g, ' ');

/** One page, and the insides of the collapsed subprocesses on it. Each of those links to its page. */
function readView(model: Model, views: Views, view: View, context: ReadContext): [DiagramInput, View[]] {
  const draft = new Draft(context);
  const nodes = new Nodes(model, views, view, draft);
  nodes.read();
  readFlows(model, views, view, nodes, draft);
  if (view.all.some(({ bpmnElement, bounds }) => bounds && !bpmnElement))
    draft.lose('a shape that stands for nothing in the model');
  const insides = [...nodes.collapsed].flatMap(([activity, root]): View[] => {
    // Older tools draw the inside of a subprocess on the same plane, though it is hidden.
    const own =
      root === activity ? { id: `${model.idOf(root)}-inside`, root, drawings: view.drawings, all: [] } : undefined;
    const inside = views.insideOf(root) ?? own;
    if (!inside) return [];
    nodes.byElement.get(activity)!.href = `#${inside.id}`;
    return [{ ...inside, name: labelOf(activity) ?? labelOf(root) ?? 'Subprocess' }];
  });
  joinNeighbours(nodes, draft);
  draft.makeRelative();
  hangEvents(nodes);
  raiseNames(draft);
  const plain = [...draft.nodes.values()].filter(({ group }) => !group);
  const diagram = draft.finish();
  // A task is the parent of its boundary events so that they move with it, and is no group for that.
  for (const node of plain) node.group = undefined;
  return [diagram, insides];
}

/** The diagram that is asked for, and then a page for the inside of each collapsed activity in it. */
export async function readPages(text: string, context: ReadContext): Promise<Page[]> {
  const { model, views } = await new Draft(context).once(async () => {
    const parsed = await parseModel(text, context.budget);
    return { model: parsed, views: new Views(parsed) };
  });
  const { outermost } = views;
  if (!outermost.length) context.warn('Read as BPMN, the file has no process with anything in it.');
  const names = outermost.map(({ name }, index) => oneLine(name) ?? `Diagram ${index + 1}`);
  const index = names.length > 1 ? context.choosePage(names) : 0;
  const due = new Map<Element, View>(
    outermost.slice(index, index + 1).map((view) => [view.root, { ...view, name: names[index] }]),
  );
  context.pageId = outermost[index]?.id;
  const pages: Page[] = [];
  for (const view of due.values()) {
    const [diagram, insides] = readView(model, views, view, context);
    pages.push({ id: view.id, name: oneLine(view.name), diagram });
    for (const inside of insides) if (!due.has(inside.root)) due.set(inside.root, inside);
  }
  return pages;
}
