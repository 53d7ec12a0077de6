import { isPageLoading } from '../../core/view/host.js';
import type { View } from '../../core/view/view.js';
import type { Loader } from './loader.js';

/** Resolves once the page has given the canvas the diagram that it starts with. */
export async function started({ host, frames }: View, loader: Loader): Promise<void> {
  do await (loader.source?.pending ?? frames.next());
  while (loader.source?.pending ?? (host.element.isConnected && isPageLoading(host.element)));
}
