import type * as React from 'react';
import { addScript } from './kit.js';
import { h, useEffect, useRef } from './wordpress.js';

interface PreviewProps {
  /** As text in any format. */
  diagram: string;
  /** Without it, a text would get a canvas once the drawing editor has been open. */
  format?: string;
  height: number;
  theme: string;
}

/** The embed that readers get. It takes no input, so that a click selects the block. */
export function Preview({ diagram, format, height, theme }: PreviewProps): React.ReactElement {
  const ref = useRef<HTMLElement>(null);
  useEffect(() => {
    const holder = Object.assign(ref.current!, { inert: true });
    const embed = holder.ownerDocument.createElement('div');
    for (const [name, value] of Object.entries({ diagram, format, height, theme }))
      if (value) embed.setAttribute(`data-flow-${name}`, String(value));
    holder.replaceChildren(embed);
    addScript(holder.ownerDocument, 'embed');
  }, [diagram, format, height, theme]);
  return h('div', { ref });
}
