import { portLayouts } from '../../geometry/all-port-layouts.js';
import { portLabelLayouts } from '../../geometry/port-label-layouts.js';
import { portLabelLayoutRegistry } from '../../geometry/port-labels.js';
import { portLayoutRegistry } from '../../geometry/port-layouts.js';
import { supply } from '../../geometry/registry.js';

/** The port layouts other than the sides, and the label layouts. */
export function install(): void {
  supply(portLayoutRegistry, portLayouts);
  supply(portLabelLayoutRegistry, portLabelLayouts);
}
