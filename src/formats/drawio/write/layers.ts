import { toText } from '../../../core/model/fields.js';
import { MAX_DEPTH } from '../../../core/model/limits.js';
import type { EdgeRecord, NodeRecord } from '../../../core/model/records.js';
import { CellXml } from '../cell-xml.js';
import { Layers as ReadLayers } from '../layers.js';
import type { PageCells, Written } from './page-cells.js';

const isHidden = (cell: CellXml): boolean => cell.get('visible') === '0';
const setHidden = (cell: CellXml, is: boolean): void => cell.set('visible', is ? 0 : undefined);

/** Gives the name that the records on a layer have for it. */
function namerOf(root: CellXml, layers: readonly CellXml[]): (layer: CellXml) => string | undefined {
  const parent = root.read;
  const cells = new Map(layers.map((layer) => [layer, Object.assign(layer.read, { parent })]));
  const names = new ReadLayers([...cells.values()]);
  return (layer) => names.fieldsOf(Object.assign(CellXml.of({}).read, { parent: cells.get(layer) })).layer;
}

/** The root cell of a page and its layers, which are the cells in that. */
export class Layers {
  /** All of the page's cells that are no record's. */
  readonly cells: CellXml[];
  private readonly root: CellXml;
  private readonly byId = new Map<string | undefined, CellXml>();
  /** With no name, the layer for what is on none. */
  private readonly byName = new Map<string | undefined, CellXml>();

  constructor(private readonly page: PageCells) {
    this.cells = [...(page.original?.cells ?? [])];
    const isPlain = (cell: CellXml): boolean => cell.id !== undefined && !cell.isDrawn;
    // draw.io calls the root cell and the first layer 0 and 1, but a node may have those ids.
    this.root = this.cells.find((cell) => isPlain(cell) && cell.parent === undefined) ?? this.added('0', {});
    const layers = this.cells.filter((cell) => isPlain(cell) && cell.parent === this.root.id);
    const nameOf = namerOf(this.root, layers);
    for (const layer of layers.toReversed()) {
      this.byId.set(layer.id, layer);
      this.byName.set(nameOf(layer) ?? layer.read.text, layer);
    }
    const usable = layers.find((layer) => !isHidden(layer) && !layer.read.has('locked'));
    this.byName.delete(undefined);
    if (usable) this.byName.set(undefined, usable);
    if (!layers.length) this.named(undefined);
  }

  /** The layer of a record that is in no other. */
  of({ id, layer }: NodeRecord | EdgeRecord): CellXml {
    const original = this.page.originalOf(id);
    // Records do not name a page's only layer.
    const isOnOnly = layer === undefined && original && !original.changed('id', 'layer');
    return (isOnOnly && this.byId.get(original.file.parent)) || this.named(toText(layer) || undefined);
  }

  named(name: string | undefined): CellXml {
    const layer = this.byName.get(name) ?? this.added('1', { value: name, parent: this.root.id });
    this.byName.set(name, layer);
    this.byId.set(layer.id, layer);
    return layer;
  }

  /** Hides the cells of hidden records. A layer is hidden in their place once all that is on it has been hidden. */
  writeHidden(): void {
    const { written, cellWith } = this.page;
    const members = new Map([...this.byId.values()].map((layer) => [layer, [] as Written[]]));
    for (const each of written.values()) members.get(this.byId.get(each.cell.parent)!)?.push(each);
    for (const [layer, all] of members) {
      const isNewlyHidden = all.some(({ original }) => original?.changed('hidden') ?? true);
      if (all.some(({ record }) => !record.hidden)) {
        if (isHidden(layer)) setHidden(layer, false);
      } else if (isNewlyHidden && all.every(({ record }) => record.layer !== undefined)) setHidden(layer, true);
    }
    const isUnseen = (cell: CellXml | undefined, depth = 0): boolean =>
      !!cell &&
      depth <= MAX_DEPTH &&
      (isHidden(cell) || isUnseen(this.byId.get(cell.parent) ?? cellWith(cell.parent), depth + 1));
    for (const { record, cell, original } of written.values()) {
      if (!record.hidden) {
        if (original?.changed('hidden')) setHidden(cell, false);
      } else if (!isUnseen(cell)) setHidden(cell, true);
    }
  }

  /** A locked layer is opened if anything on it has been, and the rest is then locked by itself. */
  writeLocks(): void {
    const { written, cellWith } = this.page;
    const locked = new Set([...this.byId.values()].filter(({ read }) => read.has('locked')));
    if (!locked.size) return;
    const layerOf = (cell: CellXml | undefined, depth = 0): CellXml | undefined =>
      cell && depth <= MAX_DEPTH
        ? (this.byId.get(cell.parent) ?? layerOf(cellWith(cell.parent), depth + 1))
        : undefined;
    const all = [...written.values()];
    const opened = new Set(
      all.flatMap(({ record, cell }) => (record.locked ? [] : layerOf(cell))).filter((layer) => locked.has(layer!)),
    );
    for (const layer of opened) layer!.restyle({ locked: undefined });
    for (const { record, cell } of all) if (record.locked && opened.has(layerOf(cell))) cell.restyle({ locked: 1 });
  }

  private added(id: string, attributes: { value?: string; parent?: string }): CellXml {
    const cell = CellXml.of({ id: this.page.ids.like(id), ...attributes });
    this.cells.push(cell);
    return cell;
  }
}
