import { parseJson } from '../../core/model/decode.js';
import { quote } from '../../core/model/errors.js';
import { isObject } from '../../core/model/json.js';
import { checkRecordsIn } from '../../core/model/json-count.js';
import { at, broken, listOf, objectOf } from '../common/loose.js';
import { knownJson } from '../common/other-kinds.js';
import { formatOfJson, type JsonFormat } from './detect.js';
import { sampleOfJson } from './sample.js';
import { SHAPES } from './shapes.js';

function contentsOf(json: unknown): string {
  if (!isObject(json)) return `it is ${quote(json)}, not an object with nodes and edges`;
  const names = Object.keys(json).slice(0, 3).map(quote);
  return names.length ? `it has no nodes or edges, but ${names.join(', ')}` : 'it has nothing in it';
}

/** A glTF model has nodes too, and a notebook has cells. A diagram of ours may carry any fields beside its lists. */
function isLookAlike(json: unknown): boolean {
  const { version, nodes, edges, cells, nbformat, asset } = objectOf(json);
  if (nodes && (edges || version === 1)) return false;
  return !!(nbformat ?? at(listOf(cells)[0], 'cell_type') ?? at(asset, 'version'));
}

function checkedFormat(json: unknown, given: JsonFormat | undefined): JsonFormat {
  const format = given ?? formatOfJson(json);
  if (SHAPES[format].fits(json) && !isLookAlike(json)) return format;
  const wanted = given && given !== 'flow' ? `a diagram in the format ${given}` : 'a diagram';
  throw knownJson(json) ?? broken(`This JSON is not ${wanted}: ${contentsOf(json)}.`);
}

/**
 * Parses a JSON file and tells its format. A long one is sampled and counted first.
 * @throws {FlowError} If it is no diagram, or is past a limit.
 */
export function openJson(text: string, given?: JsonFormat): { format: JsonFormat; json: unknown } {
  const sample = sampleOfJson(text);
  if (sample !== undefined) checkRecordsIn(text, SHAPES[checkedFormat(sample, given)].places(sample));
  const json = parseJson(text);
  return { format: checkedFormat(json, given), json };
}
