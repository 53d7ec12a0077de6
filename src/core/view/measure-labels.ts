import type { MeasuredLabels, SceneEdge, SceneItem } from '../scene/items.js';
import { holdsContent } from './dom-tree.js';
import type { FieldsElement } from './host.js';
import type { View } from './view.js';

/**
 * The edges whose labels are worth measuring. In a large diagram those are the ones with content of their own: the
 * size of plain text can be worked out, and is then the same whatever is in view. It forgets sizes that are out of date.
 */
export function edgesToMeasure({ scene, renderState, bindings }: View): SceneEdge[] {
  return [...scene.edges.values()].filter((edge) => {
    const [was, is] = [edge.measured?.record, edge.record];
    const element = bindings.elementOf(edge.id);
    const hasContent = !!element && holdsContent(element);
    const isWorth = !edge.hidden && (scene.isSmall || hasContent || renderState.hasTypedContent(edge));
    if (!isWorth || was?.type !== is.type || was?.data !== is.data || was?.label !== is.label)
      edge.measured = undefined;
    return isWorth;
  });
}

/** Reads the sizes of the labels of those edges that are shown. They are in the diagram's pixels, and before any turn. */
export function measureLabels({ virtualizer }: View, items: readonly SceneItem[]): void {
  for (const item of items) {
    const element = virtualizer.shown.get(item);
    if (item.kind !== 'edge' || !element?.shadowRoot) continue;
    const labels: MeasuredLabels['labels'] = [
      ...element.shadowRoot.querySelectorAll<HTMLElement>('.label'),
      ...element.querySelectorAll<HTMLElement>('flow-edge-label'),
    ].map((label) => {
      const own = (label as Partial<FieldsElement>).fields;
      const key = own ? undefined : (label.dataset.label ?? 'label');
      return { width: label.offsetWidth, height: label.offsetHeight, key, own };
    });
    item.measured = { record: item.record, labels: labels.filter(({ width }) => width) };
  }
}
