import type { Extension } from '../../extend.js';
import { AddButtons } from './add-buttons.js';
import { noteEmptiedDefinitions } from './emptied-note.js';
import { useEntering } from './entering.js';
import { tellOfRemovedPorts } from './removal-note.js';
import { useSharing } from './sharing.js';
import { styles } from './styles.js';

/** Entering and sharing subgraphs, and the buttons inside them. It loads with the first subgraph. */
export const extension: Extension = {
  name: 'subgraphs',
  setup(context) {
    useEntering(context);
    useSharing(context);
    noteEmptiedDefinitions(context);
    const buttons = new AddButtons(context);
    context.view.addStyles(styles);
    context.doc.subscribe((update) => {
      if (update.cause === 'delete' || update.cause === 'cut') tellOfRemovedPorts(context, update);
    });
    context.use({ afterDraw: () => buttons.draw() });
  },
};
