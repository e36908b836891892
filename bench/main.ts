/** `npm run bench -- SUITE`: times Lazuli beside its peers. `--help` lists the suites and the flags. */
import { readOptions } from './harness/options.js';
import { buildLazuli, installPeers } from './harness/setup.js';

const options = readOptions(process.argv.slice(2));
installPeers();
if (options.engines.includes('lazuli')) buildLazuli();

// Imported late, since it needs the peers.
const { runSuite } = await import('./harness/run.js');
process.exitCode = (await runSuite(options)) ? 0 : 1;
