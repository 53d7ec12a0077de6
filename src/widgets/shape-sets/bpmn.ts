import type { SetItem } from './item.js';

export const items: SetItem[] = [{ name: 'Start event', shape: 'bpmn.event' }];
