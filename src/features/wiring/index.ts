import type { Extension } from '../../extend.js';
import { addRerouteCommand } from './add-reroute.js';
import { dotGestures } from './dot-gestures.js';
import { tellOfDoubleInserts } from './inserted-twice.js';
import { Rivals } from './rivals.js';
import { styles } from './styles.js';

/** What people do with reroute dots, and what happens when two of them wire one port. The rules are the model's. */
export const wiring: Extension = {
  name: 'wiring',
  setup(context) {
    new Rivals(context);
    tellOfDoubleInserts(context);
    context.view.addStyles(styles);
    context.use({
      ...dotGestures(context),
      commands: { 'add-reroute': addRerouteCommand(context) },
      keys: { 'Alt+J': 'add-reroute' },
    });
  },
};
