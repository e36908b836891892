/** The methods that `Expr` and `Series` have. */

import { accessorAggregates, accessors, plain, plainAggregates } from '../../../planner/functions/table.js';
import { windows } from '../../../planner/functions/window.js';
import { install } from '../install.js';
import { handWritten } from './accessors.js';
import { Arranging } from './arranging.js';
import { Binning } from './binning.js';
import { Computable } from './computable.js';
import { Conversions } from './conversions.js';
import { Expr } from './core.js';
import { installAccessors, installMethods } from './derived.js';
import { Filling } from './filling.js';
import { Membership } from './membership.js';
import { Naming } from './naming.js';
import { Replacing } from './replacing.js';
import { Runs } from './runs.js';
import type { AccessorMethods, Methods } from './signatures.js';
import { Spreads } from './spreads.js';
import { Over, Shifts } from './windows.js';

declare module './computable.js' {
  interface Computable<T, Kind extends ComputableKind>
    extends Methods<typeof plain, T, Kind>,
      Methods<typeof plainAggregates, T, Kind, 'all'>,
      Methods<typeof windows, T, Kind>,
      Shifts<T, Kind>,
      AccessorMethods<typeof accessors, typeof accessorAggregates, T, Kind>,
      Conversions<T, Kind>,
      Replacing<T, Kind>,
      Binning<T, Kind>,
      Filling<T, Kind>,
      Runs<T, Kind>,
      Spreads<T, Kind>,
      Arranging<T, Kind>,
      Membership<T, Kind> {}
}
declare module './core.js' {
  interface Expr<T> extends Over<T> {}
}
installMethods(plain, 'call');
installMethods(plainAggregates, 'aggregate');
installMethods(windows, 'window');
installAccessors(accessors, accessorAggregates, handWritten);
install(Computable, [Conversions, Replacing, Binning, Filling, Runs, Spreads, Arranging, Membership, Shifts]);
install(Expr, [Over]);

declare module './core.js' {
  interface Expr<T> extends Naming<T> {}
}
install(Expr, [Naming]);

export { Expr };
