export { detectFormat, readDiagram, type Reading, type ReadOptions } from './formats/read.js';
export type { Format, FormatContext, ReadContext } from './formats/common/registry.js';
export { listFormats, registerFormat, type FormatInfo, type ReadFormat, type WriteFormat } from './formats/table.js';
export { readText } from './formats/text.js';
export { writeDiagram, type WriteOptions } from './formats/write.js';
