import type * as React from 'react';
import { storedText, textFrom, type BlockProps } from './attributes.js';
import { Drawing } from './drawing.js';
import { Preview } from './preview.js';
import { Settings } from './settings.js';
import { TextField } from './text-field.js';
import { ToText } from './to-text.js';
import { useReading } from './use-reading.js';
import { __, BlockControls, Button, h, Placeholder, ToolbarButton, useBlockProps, useState } from './wordpress.js';

function Choice({ onDraw, onWrite }: Record<'onDraw' | 'onWrite', () => void>): React.ReactElement {
  return h(
    Placeholder,
    { icon: 'networking', label: __('Diagram', 'flow-elements') },
    h(
      'div',
      { className: 'flow-elements-buttons' },
      h(Button, { variant: 'primary', onClick: onDraw }, __('Draw a diagram', 'flow-elements')),
      h(Button, { variant: 'secondary', onClick: onWrite }, __('Write Mermaid', 'flow-elements')),
    ),
  );
}

/** The block in WordPress's editor. It is empty, a text or a drawing. */
export function Edit(props: BlockProps): React.ReactElement {
  const { attributes, setAttributes, isSelected } = props;
  const { diagram, height, theme } = attributes;
  const text = diagram ? '' : textFrom(attributes.text);
  const { reading, sound } = useReading(text);
  const [dialog, setDialog] = useState<'drawing' | 'to-text'>();
  /** Why the field is on show while it is empty. */
  const [writing, setWriting] = useState<'asked' | 'typed'>();
  const isText = !diagram && !!(text || writing);
  const fromText = reading?.text === text ? reading.diagram : undefined;

  const close = (): void => setDialog(undefined);
  const draw = (): void => setDialog('drawing');
  const write = (typed: string): void => {
    setWriting('typed');
    setAttributes({ text: storedText(typed), diagram: '' });
    close();
  };

  const toolbar = h(
    BlockControls,
    { group: 'other' },
    diagram && h(ToolbarButton, { onClick: draw }, __('Edit diagram', 'flow-elements')),
    diagram && h(ToolbarButton, { onClick: () => setDialog('to-text') }, __('Turn into text', 'flow-elements')),
    isText &&
      h(
        ToolbarButton,
        { onClick: draw, disabled: !!text.trim() && !fromText },
        __('Edit as a drawing', 'flow-elements'),
      ),
  );
  // Without its field, a block with a wrong text would look sound or have nothing to click.
  const hasField = isText && (isSelected || !sound || !!reading?.error);
  const shown = diagram ? { diagram } : sound && { diagram: sound.text, format: sound.format };
  return h(
    'div',
    useBlockProps(),
    toolbar,
    h(Settings, props),
    !diagram && !isText && h(Choice, { onDraw: draw, onWrite: () => setWriting('asked') }),
    hasField && h(TextField, { text, reading, onChange: write, takesFocus: isSelected && writing === 'asked' }),
    shown && h(Preview, { ...shown, height, theme }),
    dialog === 'to-text' && h(ToText, { attributes, onConvert: write, onClose: close }),
    dialog === 'drawing' && h(Drawing, { ...props, fromText, onClose: close }),
  );
}
