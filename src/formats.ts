export type { ReadFormat } from './formats/detect.js';
export { readDiagram, type Reading, type ReadOptions } from './formats/read.js';
export { writeDiagram, type WriteFormat, type WriteOptions } from './formats/write.js';
