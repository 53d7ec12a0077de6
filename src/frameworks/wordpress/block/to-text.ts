import type * as React from 'react';
import { messageOf } from '../../../core/model/errors.js';
import type { Attributes } from './attributes.js';
import type { Writing } from './conversion.js';
import { loadConversion } from './kit.js';
import { __, Button, h, Modal, useEffect, useState } from './wordpress.js';

interface ToTextProps {
  attributes: Attributes;
  onConvert: (text: string) => void;
  onClose: () => void;
}

/** Asks before text takes the place of a drawing, and says what would be lost. */
export function ToText({ attributes, onConvert, onClose }: ToTextProps): React.ReactElement {
  const [{ text, losses = [] }, setWriting] = useState<Partial<Writing>>({});
  useEffect(() => {
    loadConversion()
      .then(({ writeText }) => writeText(attributes))
      .then(setWriting, (error) => setWriting({ losses: [messageOf(error)] }));
  }, []);
  const convert = { variant: 'primary', disabled: text === undefined, onClick: () => onConvert(text!) };
  return h(
    Modal,
    {
      title: __('Replace the drawing with text?', 'flow-elements'),
      className: 'flow-elements-question',
      onRequestClose: onClose,
    },
    h('p', null, __('A text is laid out afresh each time that it is shown.', 'flow-elements')),
    h(
      'ul',
      { 'aria-live': 'polite' },
      losses.map((loss, key) => h('li', { key }, loss)),
    ),
    h(
      'div',
      { className: 'flow-elements-buttons' },
      h(Button, { variant: 'tertiary', onClick: onClose }, __('Keep the drawing', 'flow-elements')),
      h(Button, convert, __('Replace with text', 'flow-elements')),
    ),
  );
}
