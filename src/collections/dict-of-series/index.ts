/** `DictOfSeries` and its families of methods. */
import '../../labelled/frame/index.js';
import { install } from '../../lazy/install.js';
import { DictAssigning } from './assigning.js';
import { DictColumns, DictDescribing } from './columns.js';
import { DictCombining } from './combining.js';
import { type DictComputing, installComputing } from './computing.js';
import { DictConverting, DictCsv, type DictWriting } from './converting.js';
import { DictOfSeries } from './core.js';
import * as constructors from './from.js';
import * as long from './from-long.js';
import { DictSelecting } from './selecting.js';
import { DictShowing } from './showing.js';

declare module './core.js' {
  interface DictOfSeries<T> extends DictColumns<T>, DictDescribing, DictSelecting<T>, DictAssigning<T> {}
  interface DictOfSeries<T> extends DictCombining<T>, DictComputing<T>, DictConverting<T>, DictWriting, DictShowing {}
  namespace DictOfSeries {
    const from: typeof constructors.from;
    const fromLong: typeof long.fromLong;
  }
}
install(DictOfSeries, [DictColumns, DictDescribing, DictSelecting, DictAssigning]);
install(DictOfSeries, [DictCombining, DictConverting, DictCsv, DictShowing]);
installComputing();
Object.assign(DictOfSeries, { from: constructors.from, fromLong: long.fromLong });

export { DictOfSeries };
