import type { WriteFormat } from './write.js';

/** Of two formats with one extension, the first is the one that a file name means. */
export const FILE_TYPES: Readonly<Record<WriteFormat, { extension: string; type: string }>> = {
  flow: { extension: '.json', type: 'application/json' },
  drawio: { extension: '.drawio', type: 'application/vnd.jgraph.mxfile' },
  mermaid: { extension: '.mmd', type: 'text/vnd.mermaid' },
  dot: { extension: '.dot', type: 'text/vnd.graphviz' },
  xyflow: { extension: '.json', type: 'application/json' },
  'json-canvas': { extension: '.canvas', type: 'application/json' },
  csv: { extension: '.csv', type: 'text/csv' },
  html: { extension: '.html', type: 'text/html' },
};
