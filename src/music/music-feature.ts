import type { CoreFeature } from '../core/features.js';

export function open(): CoreFeature {
  return {};
}
