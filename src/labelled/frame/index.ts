/** `Frame` and its families of methods. The verbs come with `Tabular`. */
import '../series/index.js';
import '../combine/index.js';
import '../reshape/index.js';
import '../iterate/index.js';
import '../whole/index.js';
import '../statistics/index.js';
import { install } from '../../lazy/install.js';
import { installWriters } from '../../lazy/sinks.js';
import type { FrameCells } from './cell-signatures.js';
import { installCellMethods } from './cellwise.js';
import { Frame } from './core.js';
import type { FrameWriters } from './files.js';
import * as constructors from './from.js';
import * as fromLabels from './from-labels.js';
import { FrameSelecting } from './selecting.js';
import { FrameValues } from './values.js';

declare module './core.js' {
  interface Frame<Row> extends FrameValues<Row>, FrameSelecting<Row>, FrameWriters {}
  interface Frame<Row> extends FrameCells<Row> {}
  namespace Frame {
    const fromColumns: typeof constructors.fromColumns;
    const fromRecords: typeof constructors.fromRecords;
    const fromRows: typeof constructors.fromRows;
    const fromArrow: typeof constructors.fromArrow;
    const fromCells: typeof fromLabels.fromCells;
    const fromValue: typeof fromLabels.fromValue;
  }
}
install(Frame, [FrameValues, FrameSelecting]);
installCellMethods();
installWriters(Frame, 'write');
Object.assign(Frame, constructors, fromLabels);

export { Frame };
