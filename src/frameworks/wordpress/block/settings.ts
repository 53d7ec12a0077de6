import type * as React from 'react';
import { DEFAULT_HEIGHT, storedText, textFrom, type BlockProps } from './attributes.js';
import { __, h, InspectorControls, PanelBody, RangeControl, TextControl, ToggleControl } from './wordpress.js';

/** The block's part of the sidebar. */
export function Settings({ attributes: { height, label }, setAttributes }: BlockProps): React.ReactElement {
  const name = h(TextControl, {
    label: __('Name', 'flow-elements'),
    help: __('For screen readers.', 'flow-elements'),
    value: textFrom(label),
    onChange: (value: string) => setAttributes({ label: storedText(value) }),
  });
  const isFixed = h(ToggleControl, {
    label: __('Fixed height', 'flow-elements'),
    checked: height > 0,
    onChange: (isOn: boolean) => setAttributes({ height: isOn ? DEFAULT_HEIGHT : 0 }),
  });
  const range = h(RangeControl, {
    label: __('Height', 'flow-elements'),
    min: 160,
    max: 1200,
    value: height,
    onChange: (value?: number) => setAttributes({ height: value || DEFAULT_HEIGHT }),
  });
  return h(InspectorControls, null, h(PanelBody, null, name, isFixed, height > 0 && range));
}
