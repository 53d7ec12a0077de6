import { createEvent, type Extension } from '../../extend.js';
import { Saving } from './saving.js';

/** Keeps the diagram in the browser, for a canvas with `persist`. */
export const persist: Extension = {
  name: 'persist',
  setup(context) {
    const { canvas } = context;
    let saving: Saving | undefined;
    /** Starts over with what the options say, once there is a page to take the starting diagram from. */
    const restart = (): void => {
      const { persist: key, persistScope: scope, persistStore: store } = canvas;
      const before = saving;
      before?.stop();
      saving = key && canvas.isConnected ? new Saving(context, { key, scope, store }) : undefined;
      saving?.start();
      if (saving !== before) canvas.dispatchEvent(createEvent('flow-save-state', canvas.saveState));
    };
    context.use({
      connect(signal) {
        if (saving) saving.connect();
        else restart();
        signal.addEventListener('abort', () => saving?.disconnect());
      },
      optionChanged: (name) => name.startsWith('persist') && restart(),
      saveNow: (options) => saving?.save(options),
      saveState: () => saving?.state,
    });
  },
};
