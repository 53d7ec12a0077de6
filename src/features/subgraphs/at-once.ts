import type { Extension } from '../../extend.js';
import { keepInStep } from './amend.js';
import { nestCommand } from './nest.js';
import { yieldToSharing } from './shared-meanwhile.js';
import { socketCommands } from './socket-commands.js';
import { isSocketIn } from './sockets.js';
import { keepSocketsHome, whySocketStrays } from './stray-sockets.js';
import { unnestCommand } from './unnest-command.js';

/** The commands and the rules of subgraphs. Every canvas has them, since they must hold from its first edit. */
export const subgraphs: Extension = {
  name: 'subgraphs',
  setup(context) {
    const { graph } = context;
    yieldToSharing(context);
    context.use({
      commands: { nest: nestCommand(context), unnest: unnestCommand(context), ...socketCommands(context) },
      keys: {
        'Mod+Alt+G': 'nest',
        'Mod+Alt+Shift+G': 'unnest',
        'Alt+Shift+I': 'add-input',
        'Alt+Shift+O': 'add-output',
      },
      allow: (action, { id }) => action !== 'nest' || !isSocketIn(graph, graph.getNode(id)),
      amend(edit) {
        if (edit.byPerson) keepSocketsHome(context, edit);
        keepInStep(context, edit);
      },
      check: (edit) => whySocketStrays(context, edit),
    });
  },
};
