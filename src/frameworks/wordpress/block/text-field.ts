import type * as React from 'react';
import type { TextReading } from './conversion.js';
import { __, h, useEffect, useRef } from './wordpress.js';

interface TextFieldProps {
  text: string;
  onChange: (text: string) => void;
  /** Of the text as it was a moment ago. */
  reading: TextReading | undefined;
  takesFocus: boolean;
}

const SAMPLE = 'flowchart LR\n  order[Order placed] --> paid{Paid?}\n  paid -->|yes| ship[Ship]';
const LEAST_ROWS = 4;

/** The text with its lines numbered, and under it what is wrong with it. */
export function TextField({ text, onChange, reading, takesFocus }: TextFieldProps): React.ReactElement {
  const ref = useRef<HTMLTextAreaElement>(null);
  useEffect(() => void (takesFocus && ref.current!.focus()), [takesFocus]);
  const { error, line, warnings = [] } = reading ?? {};
  const rows = Math.max(text.split('\n').length, LEAST_ROWS);
  const numbers = Array.from({ length: rows }, (_, index) =>
    h('div', { key: index, className: index + 1 === line ? 'is-wrong' : undefined }, index + 1),
  );
  const field = h('textarea', {
    ref,
    rows,
    value: text,
    placeholder: SAMPLE,
    wrap: 'off',
    dir: 'ltr',
    spellCheck: false,
    autoCapitalize: 'off',
    autoCorrect: 'off',
    'aria-label': __('Mermaid text', 'flow-elements'),
    'aria-invalid': !!error,
    onChange: ({ target }: React.ChangeEvent<HTMLTextAreaElement>) => onChange(target.value),
  });
  return h(
    'div',
    { className: 'flow-elements-text' },
    h('div', { className: 'flow-elements-lines' }, h('div', { 'aria-hidden': true }, numbers), field),
    h(
      'div',
      { role: 'status' },
      error && h('p', { className: 'is-wrong' }, error),
      warnings.map((warning, key) => h('p', { key }, warning)),
    ),
  );
}
