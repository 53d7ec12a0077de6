// What the block uses of WordPress's globals.
import type * as React from 'react';

type Part = React.ComponentType<Record<string, unknown>>;

declare const wp: {
  element: typeof React;
  i18n: { __: (text: string, domain: string) => string };
  blocks: {
    registerBlockType: (name: string, settings: object) => void;
    createBlock: (name: string, attributes: object) => unknown;
  };
  blockEditor: { useBlockProps: () => object; BlockControls: Part; InspectorControls: Part };
  components: Record<
    | 'Button'
    | 'Modal'
    | 'PanelBody'
    | 'Placeholder'
    | 'RangeControl'
    | 'TextControl'
    | 'ToggleControl'
    | 'ToolbarButton',
    Part
  >;
};

export const { createElement: h, useEffect, useRef, useState } = wp.element;
export const { __ } = wp.i18n;
export const { createBlock, registerBlockType } = wp.blocks;
export const { BlockControls, InspectorControls, useBlockProps } = wp.blockEditor;
export const { Button, Modal, PanelBody, Placeholder, RangeControl, TextControl, ToggleControl, ToolbarButton } =
  wp.components;
