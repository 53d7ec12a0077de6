import type * as React from 'react';
import type { FlowEditor } from '../../../editor/editor.js';
import type { Diagram } from '../../../index.js';
import { storedDiagram, type BlockProps } from './attributes.js';
import { addScript } from './kit.js';
import { __, h, Modal, useEffect, useRef } from './wordpress.js';

interface DrawingProps extends BlockProps {
  /** What the block's text says. The block becomes a drawing only once this is edited. */
  fromText?: Diagram;
  onClose: () => void;
}

/** A dialog with `<flow-editor>`, which saves each change to the block. */
export function Drawing({ attributes, setAttributes, fromText, onClose }: DrawingProps): React.ReactElement {
  const ref = useRef<FlowEditor>(null);
  useEffect(() => {
    const editor = ref.current!;
    const stay = new AbortController();
    const themes = new MutationObserver(() => setAttributes({ theme: editor.canvas.theme ?? '' }));
    const start = async (): Promise<void> => {
      addScript(editor.ownerDocument, 'main');
      await editor.ownerDocument.defaultView!.customElements.whenDefined(editor.localName);
      if (stay.signal.aborted) return;
      const { canvas } = Object.assign(editor, {
        theme: attributes.theme || undefined,
        diagram: attributes.diagram || (fromText ?? null),
      });
      themes.observe(canvas, { attributeFilter: ['theme'] });
      const save = (): void => setAttributes({ diagram: storedDiagram(canvas.diagram) });
      // The first layout of a text is no edit.
      if (fromText) await canvas.settled;
      if (!stay.signal.aborted) stay.signal.onabort = canvas.graph.subscribe(save);
    };
    void start();
    return () => {
      stay.abort();
      themes.disconnect();
    };
  }, []);
  // Ctrl+Z and Delete are meant for the diagram, not for the post.
  const onKeyDown = (event: React.KeyboardEvent): void => event.stopPropagation();
  // What has just been typed in the text panel may not be in the diagram yet.
  const onRequestClose = (): void => void Promise.resolve(ref.current?.canvas?.settled).finally(onClose);
  return h(
    Modal,
    { title: __('Edit diagram', 'flow-elements'), isFullScreen: true, shouldCloseOnEsc: false, onRequestClose },
    h('div', { onKeyDown }, h('flow-editor', { ref, style: { display: 'block', height: 'calc(100vh - 180px)' } })),
  );
}
