import type { Report } from '../model/errors.js';
import type { Fields } from '../model/json.js';
import { readRecord } from '../model/read-record.js';
import type { EdgeRecord } from '../model/records.js';
import { withDefaults } from '../scene/edge-style.js';
import type { View } from './view.js';

/** Has every edge take what it leaves open from the canvas's `edge-defaults`. */
export function applyEdgeDefaults({ host, transactions: { store } }: View): void {
  const byType = store.withDefaults;
  const report: Report = ({ message }) =>
    host.report({ code: 'invalid-option', message: message.replace(/^\w+ ""/, '<flow-canvas>: edge-defaults') });
  let given: object | undefined;
  let defaults: Partial<EdgeRecord> = {};
  store.withDefaults = (kind, record) => {
    const { edgeDefaults } = host.settings;
    if (kind === 'node' || !edgeDefaults) return byType(kind, record);
    if (edgeDefaults !== given) {
      const { anchor, connectionPoint, ...fields } = (given = edgeDefaults) as Fields;
      const ends = {
        sourceAnchor: anchor,
        targetAnchor: anchor,
        sourceConnectionPoint: connectionPoint,
        targetConnectionPoint: connectionPoint,
      };
      defaults = readRecord('edge', '', { ...ends, ...fields }, report);
    }
    return withDefaults(byType(kind, record), defaults);
  };
}
