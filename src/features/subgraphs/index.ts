import type { Extension } from '../../extend.js';
import { AddButtons } from './add-buttons.js';
import { tellOfRemovedPorts } from './removal-note.js';
import { styles } from './styles.js';

/** What people see of subgraphs besides their nodes. It loads with the first of them. */
export const extension: Extension = {
  name: 'subgraphs',
  setup(context) {
    const buttons = new AddButtons(context);
    context.view.addStyles(styles);
    context.doc.subscribe((update) => {
      if (update.cause === 'delete' || update.cause === 'cut') tellOfRemovedPorts(context, update);
    });
    context.use({ afterDraw: () => buttons.draw() });
  },
};
