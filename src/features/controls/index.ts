import type { Extension } from '../../extend.js';
import { ControlEdits } from './edits.js';
import { NodeControls } from './node-controls.js';

/** The controls of inputs: the kit's own in the rows of a node, and the fields in its content that name a port. */
export const extension: Extension = {
  name: 'controls',
  setup(context) {
    const known = new WeakMap<Element, NodeControls>();
    const edits = new ControlEdits(context);
    context.use({
      afterNode(element, node) {
        if (!known.has(element) && NodeControls.areNeededBy(node))
          known.set(element, new NodeControls(context, edits, element));
        known.get(element)?.draw(node);
      },
    });
  },
};
