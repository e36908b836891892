/** The verbs that `LazyFrame` and `Frame` have. */
import '../expr/index.js';
import { install } from '../install.js';
import { Tabular } from '../tabular.js';
import { CellVerbs } from './cells.js';
import { ColumnVerbs } from './columns.js';
import { GroupByVerb } from './group-by.js';
import { JoinVerb } from './join.js';
import { AsofJoinVerb } from './join-asof.js';
import { LabelVerbs } from './labels.js';
import { ReshapeVerbs } from './reshape.js';
import { RowVerbs } from './rows.js';
import { SampleVerb } from './sample.js';
import { SortVerb } from './sort.js';
import { SummaryVerbs } from './summaries.js';
import { TimeSeriesVerbs } from './time-series.js';

declare module '../tabular.js' {
  interface Tabular<Row, Kind extends FrameKind>
    extends ColumnVerbs<Row, Kind>,
      RowVerbs<Row, Kind>,
      LabelVerbs<Row, Kind>,
      SortVerb<Row, Kind>,
      ReshapeVerbs<Row, Kind>,
      CellVerbs<Row, Kind>,
      SampleVerb<Row, Kind>,
      SummaryVerbs<Row, Kind>,
      AsofJoinVerb<Kind>,
      GroupByVerb<Row, Kind>,
      TimeSeriesVerbs<Row, Kind>,
      JoinVerb<Kind> {}
}
install(Tabular, [
  ColumnVerbs,
  RowVerbs,
  LabelVerbs,
  SortVerb,
  ReshapeVerbs,
  CellVerbs,
  SampleVerb,
  SummaryVerbs,
  AsofJoinVerb,
  GroupByVerb,
  TimeSeriesVerbs,
  JoinVerb,
]);
