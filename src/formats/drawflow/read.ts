import { toNumber, toText } from '../../core/model/fields.js';
import { isObject, type Fields } from '../../core/model/json.js';
import type { PortRecord } from '../../core/model/records.js';
import type { Draft } from '../common/draft.js';
import { headed, textOfHtml } from '../common/html-text.js';
import { at, firstText, listOf, objectOf, pointOf, restOf } from '../common/loose.js';

/** The file has no sizes. This is the width that Drawflow's themes give a node. */
const WIDTH = 200;

function portsOf(ports: unknown, kind: 'in' | 'out'): PortRecord[] {
  return Object.keys(objectOf(ports)).map((name) => ({ name, kind, side: kind === 'in' ? 'left' : 'right' }));
}

function readNode(id: string, given: Fields, draft: Draft): void {
  // With `typenode`, `html` is only the name of a registered component.
  const html = given.typenode ? '' : (toText(given.html) ?? '');
  if (/<(input|select|textarea|button|img)\b/i.test(html)) draft.lose('the controls and pictures in a node', id);
  draft.checkPosition(id, given.pos_x, given.pos_y);
  draft.node({
    id,
    type: firstText(given.name),
    data: isObject(given.data) ? restOf(given.data) : given.data,
    x: toNumber(given.pos_x),
    y: toNumber(given.pos_y),
    width: WIDTH,
    ...headed(firstText(textOfHtml(html), given.name) ?? id),
    class: firstText(given.class),
    ports: [...portsOf(given.inputs, 'in'), ...portsOf(given.outputs, 'out')],
  });
  // Each connection is listed at both of its ends.
  for (const [sourcePort, output] of Object.entries(objectOf(given.outputs))) {
    for (const connection of listOf(at(output, 'connections')).map(objectOf)) {
      const waypoints = listOf(connection.points).flatMap(
        (each) => pointOf([at(each, 'pos_x'), at(each, 'pos_y')]) ?? [],
      );
      draft.edge({
        source: id,
        sourcePort,
        target: toText(connection.node),
        targetPort: toText(connection.output),
        waypoints: waypoints.length ? waypoints : undefined,
        markerEnd: 'none',
      });
    }
  }
}

/** What Drawflow's `export()` gives. Each module is a page. */
export function read(json: unknown, draft: Draft): void {
  const modules = objectOf(at(json, 'drawflow'));
  const names = draft.once(() => Object.keys(modules));
  const module = at(modules, names[draft.file.choosePage(names)]!);
  for (const [key, given] of Object.entries(objectOf(at(module, 'data'))))
    readNode(toText(at(given, 'id')) ?? key, objectOf(given), draft);
}
