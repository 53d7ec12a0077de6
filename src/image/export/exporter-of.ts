import { loadPart } from '../../core/model/load-part.js';
import type { FlowCanvas } from '../../elements/canvas/canvas.js';
import type { CanvasExporter } from './canvas-exporter.js';

export function isCanvas(source: unknown): source is FlowCanvas {
  return typeof (source as Partial<FlowCanvas> | undefined)?.toDiagramPoint === 'function';
}

export async function exporterOf(canvas: FlowCanvas): Promise<CanvasExporter> {
  const { CanvasExporter } = await loadPart('pictures', () => import('./canvas-exporter.js'));
  return CanvasExporter.of(canvas);
}
