import { CanvasExporter } from '../../image/canvas-exporter.js';
import type { CanvasServices } from '../canvas/services.js';

/** The canvas's side of `flow-elements/image`. */
export function install(services: CanvasServices): void {
  services.exporter = new CanvasExporter(services.view);
}
