import type { SetItem } from './item.js';

export const items: SetItem[] = [
  { name: 'Process', shape: 'dataflow.process', keywords: 'dfd gane sarson' },
  { name: 'External entity', shape: 'dataflow.externalEntity', keywords: 'dfd source sink' },
  { name: 'Data store', shape: 'dataflow.store', keywords: 'dfd yourdon' },
  { name: 'Open store', shape: 'dataflow.openStore', keywords: 'dfd data' },
  { name: 'Numbered store', shape: 'dataflow.numberedStore', keywords: 'dfd data id', width: 168 },
  { name: 'Archive', shape: 'dataflow.archive', keywords: 'dfd report' },
  { name: 'Check', shape: 'dataflow.check', keywords: 'dfd' },
  { name: 'Loop', shape: 'dataflow.loop', keywords: 'dfd' },
];
