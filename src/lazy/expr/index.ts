/** The methods that `Expr` and `Series` have. */
import { aggregates } from '../../../planner/functions/aggregate.js';
import { accessors, plain } from '../../../planner/functions/table.js';
import { install } from '../install.js';
import { Computable } from './computable.js';
import { Conversions } from './conversions.js';
import { Expr } from './core.js';
import { installAccessors, installMethods } from './derived.js';
import { Membership } from './membership.js';
import { Naming } from './naming.js';
import { Replacing } from './replacing.js';
import type { AccessorMethods, Methods } from './signatures.js';

declare module './computable.js' {
  interface Computable<T, Kind extends ComputableKind>
    extends Methods<typeof plain, T, Kind>,
      Methods<typeof aggregates, T, Kind, 'all'>,
      AccessorMethods<typeof accessors, T, Kind>,
      Conversions<T, Kind>,
      Replacing<T, Kind>,
      Membership<T, Kind> {}
}
installMethods(plain, 'call');
installMethods(aggregates, 'aggregate');
installAccessors(accessors);
install(Computable, [Conversions, Replacing, Membership]);

declare module './core.js' {
  interface Expr<T> extends Naming<T> {}
}
install(Expr, [Naming]);

export { Expr };
