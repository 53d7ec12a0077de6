import { BpmnModdle } from 'bpmn-moddle';
import { messageOf, quote } from '../../core/model/errors.js';
import { IdMaker } from '../../core/model/ids.js';
import { lineAt } from '../../core/model/lines.js';
import { Budget } from '../common/budget.js';
import { broken } from '../common/loose.js';
import type { Definitions, Model } from './model.js';
import { LANE_PACKAGE, trimXml } from './trim.js';

/** @throws {FlowError} If the text is not a BPMN model, or is past a limit. */
export async function parseModel(text: string, budget = new Budget()): Promise<Model> {
  const { xml, ids, sources } = trimXml(text, budget);
  const { rootElement } = await new BpmnModdle({ lanes: LANE_PACKAGE })
    .fromXML(xml, { lax: false })
    .catch((error: unknown) => {
      // All that is left to go wrong is an element in the wrong place. The message has its line, from 0.
      const source = sources[Number(/line: (\d+)/.exec(messageOf(error))?.[1])];
      if (!source) throw broken(`This is not a valid BPMN model: ${messageOf(error)}`);
      throw broken(`BPMN does not allow ${quote(`<${source[0]}>`)} here.`, lineAt(text, source[1]));
    });
  const definitions = rootElement as Definitions;
  const roots = new Map(definitions.rootElements?.map((element) => [element.id, element]));
  const taken = new Set(ids.values());
  const maker = new IdMaker((id) => taken.has(id));
  const madeUp = new Map<object, string>();
  return {
    definitions,
    budget,
    idOf(item) {
      const id = ids.get(item.id!) ?? madeUp.get(item) ?? maker.like('element');
      if (item.id === undefined) madeUp.set(item, id);
      taken.add(id);
      return id;
    },
    calledBy: ({ calledElement }) => (calledElement === undefined ? undefined : roots.get(calledElement)),
  };
}
