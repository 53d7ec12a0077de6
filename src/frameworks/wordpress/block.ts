// The block in WordPress's editor: a preview, and a button that opens <flow-editor> over the page.
import type * as React from 'react';
import type { FlowEditor } from '../../editor/editor.js';
import type { FlowCanvas } from '../../elements/canvas/canvas.js';

interface Attributes {
  diagram: string;
  height: number;
  theme: string;
}

interface BlockProps {
  attributes: Attributes;
  setAttributes: (patch: Partial<Attributes>) => void;
}

type Part = React.ComponentType<Record<string, unknown>>;

/** What WordPress puts in the page. */
declare const wp: {
  element: typeof React;
  i18n: { __: (text: string, domain: string) => string };
  blocks: { registerBlockType(name: string, settings: object): void };
  blockEditor: { useBlockProps: () => object; InspectorControls: Part };
  components: Record<'Button' | 'Modal' | 'PanelBody' | 'RangeControl', Part>;
};
declare const flowElementsScript: string;

const { createElement: h, useEffect, useRef, useState } = wp.element;
const { Button, Modal, PanelBody, RangeControl } = wp.components;
const { InspectorControls, useBlockProps } = wp.blockEditor;
const { __ } = wp.i18n;

/** WordPress filters an author's attributes as HTML, and leaves alone a text with none of these characters. */
function stored({ diagram }: FlowCanvas): string {
  delete diagram.viewport;
  return JSON.stringify(diagram).replace(/[<>&]/g, (sign) => `\\u00${sign.charCodeAt(0).toString(16)}`);
}

/** The post may be in a frame, which has custom elements of its own. */
function whenDefined({ ownerDocument: page, localName }: HTMLElement): Promise<unknown> {
  if (![...page.scripts].some(({ src }) => src === flowElementsScript))
    page.head.append(Object.assign(page.createElement('script'), { type: 'module', src: flowElementsScript }));
  return page.defaultView!.customElements.whenDefined(localName);
}

function Preview({ diagram, height, theme }: Attributes): React.ReactElement {
  const ref = useRef<FlowCanvas>(null);
  useEffect(() => {
    const canvas = ref.current!;
    void whenDefined(canvas).then(() => Object.assign(canvas, { readonly: true, fit: true, theme, value: diagram }));
  }, [diagram, theme]);
  return h('flow-canvas', { ref, style: { display: 'block', height, pointerEvents: 'none' } });
}

function Editor({ attributes, setAttributes }: BlockProps): React.ReactElement {
  const ref = useRef<FlowEditor>(null);
  useEffect(() => {
    const editor = ref.current!;
    const stay = new AbortController();
    const themes = new MutationObserver(() => setAttributes({ theme: editor.canvas.theme ?? '' }));
    void whenDefined(editor).then(() => {
      if (stay.signal.aborted) return;
      const { canvas } = Object.assign(editor, {
        theme: attributes.theme || undefined,
        diagram: attributes.diagram || null,
      });
      stay.signal.onabort = canvas.graph.subscribe(() => setAttributes({ diagram: stored(canvas) }));
      themes.observe(canvas, { attributeFilter: ['theme'] });
    });
    return () => {
      stay.abort();
      themes.disconnect();
    };
  }, []);
  // Ctrl+Z and Delete are meant for the diagram, not for the post.
  const onKeyDown = (event: React.KeyboardEvent): void => event.stopPropagation();
  return h('div', { onKeyDown }, h('flow-editor', { ref, style: { display: 'block', height: 'calc(100vh - 180px)' } }));
}

function Edit(props: BlockProps): React.ReactElement {
  const { attributes, setAttributes } = props;
  const [isOpen, setOpen] = useState(false);
  const title = attributes.diagram ? __('Edit diagram', 'flow-elements') : __('Draw a diagram', 'flow-elements');
  const height = h(RangeControl, {
    label: __('Height', 'flow-elements'),
    min: 160,
    max: 1200,
    value: attributes.height,
    onChange: (value: number) => setAttributes({ height: value }),
  });
  const button = {
    variant: 'primary',
    style: { position: 'absolute', top: 12, right: 12 },
    onClick: () => setOpen(true),
  };
  const modal = { title, isFullScreen: true, shouldCloseOnEsc: false, onRequestClose: () => setOpen(false) };
  return h(
    'div',
    useBlockProps(),
    h(InspectorControls, null, h(PanelBody, null, height)),
    h(Preview, attributes),
    h(Button, button, title),
    isOpen && h(Modal, modal, h(Editor, props)),
  );
}

wp.blocks.registerBlockType('flow-elements/diagram', { edit: Edit, save: () => null });
