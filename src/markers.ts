export { parseMarkers, type ParseMarkersOptions } from './markers/formats/parse-markers.js';
export { toMarkersJson, toWebVtt } from './markers/formats/write-markers.js';
export type { Marker, MarkerInit } from './markers/marker.js';
