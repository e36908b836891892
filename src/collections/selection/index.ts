/** `Selection` and its static functions. */
import '../../labelled/frame/index.js';
import '../../labelled/index/index.js';
import { Selection } from './core.js';
import * as constructors from './from.js';
import * as maps from './maps.js';

declare module './core.js' {
  namespace Selection {
    const from: typeof constructors.from;
    const trace: typeof constructors.trace;
    const mapToArray: typeof maps.mapToArray;
    const arrayToMap: typeof maps.arrayToMap;
  }
}
Object.assign(Selection, constructors, maps);

export type { SelectionInverse } from './core.js';
export type { SelectionOptions } from './from.js';
export type { MapToArrayOptions } from './maps.js';
export { Selection };
