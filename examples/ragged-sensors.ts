// Three sensors log at their own pace for an hour. One starts late, and one reports a failed reading as null.
import { all, DictOfSeries, Frame } from 'lazuli-frame';

const at = (minute: number): Date => new Date(Date.UTC(2024, 2, 1, 6, minute));
const logOf = (sensor: string, first: number, every: number, readings: (number | null)[]) =>
  readings.map((celsius, i) => ({ time: at(first + i * every), sensor, celsius }));

const log = Frame.fromRecords([
  ...logOf('roof', 0, 10, [4.5, 5, 85, 6, 6.5, 7]),
  ...logOf('cellar', 0, 30, [11, 11.5]),
  ...logOf('garden', 30, 7, [5.5, null, 6.5]),
]);
const sensors = DictOfSeries.fromLong<number | null>(log, { index: 'time', columns: 'sensor', values: 'celsius' });
console.log(sensors);

// A spike is a reading that failed, so it becomes null. A minute in which a sensor slept stays no row at all.
const cleaned = sensors.assignAloc(sensors.gt(60), all, null);
console.log('Failed readings:', JSON.stringify(cleaned.nullCount().toPairs()));
console.log('Means:', JSON.stringify(cleaned.mean().toPairs()));
console.log('All three reported at:', JSON.stringify(cleaned.indexOf('shared').toArray()));

console.log('\nWhenever the roof was at 6 degrees or more, after filling in the failed readings:');
console.log(cleaned.interpolate().aloc(cleaned.get('roof').ge(6)).toString({ layout: 'aligned' }));

const { height, width } = cleaned.toFrame();
console.log(`\nIt holds ${cleaned.size} values, where a frame would need ${height * width} cells.`);
