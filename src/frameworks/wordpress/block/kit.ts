// Fetches the parts of the kit that the block needs.
import type * as Conversion from './conversion.js';

/** The scripts' addresses, which the plugin puts in the page. */
declare const flowElementsKit: Record<'main' | 'embed' | 'conversion', string>;

/** The post may be in a frame, which needs the script for itself. */
export function addScript(page: Document, entry: 'main' | 'embed'): void {
  const src = flowElementsKit[entry];
  if (![...page.scripts].some((script) => script.getAttribute('src') === src))
    page.head.append(Object.assign(page.createElement('script'), { type: 'module', src }));
}

export const loadConversion = (): Promise<typeof Conversion> => import(/* @vite-ignore */ flowElementsKit.conversion);
