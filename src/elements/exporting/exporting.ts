import type { ElementFeature } from '../features/element-features.js';
import type { WorkbenchPlace } from '../workbench/workbench.js';

export function open(): ElementFeature<WorkbenchPlace> {
  return {};
}
