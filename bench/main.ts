/** `npm run bench -- SUITE`: times Lazuli beside its peers. `--help` lists the suites and the flags. */
import { type Options, readOptions } from './harness/options.js';
import { buildLazuli, installPeers } from './harness/setup.js';

const options = readOptions(process.argv.slice(2));
installPeers();
if (options.engines.includes('lazuli')) buildLazuli();

// Imported late, since they need the peers.
const allRight =
  options.suite === 'labels'
    ? (await import('./labels/run.js')).runLabels(options)
    : await (await import('./harness/run.js')).runSuite(options as Options);
process.exitCode = allRight ? 0 : 1;
