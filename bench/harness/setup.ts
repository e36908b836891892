/** What a fresh clone lacks. Progress goes to stderr, so that stdout holds the report alone. */
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';
import lock from '../package-lock.json' with { type: 'json' };

const BENCH = new URL('..', import.meta.url);

function run(command: string, cwd: URL): void {
  console.error(`> ${command}`);
  execSync(command, { cwd, stdio: ['ignore', process.stderr, process.stderr] });
}

function modified(path: string): number {
  return statSync(new URL(path, BENCH), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function polarsAddon(): string {
  const { platform, arch } = process;
  const name = `nodejs-polars-${platform}-${arch}`;
  if (platform === 'win32') return `${name}-msvc`;
  if (platform !== 'linux') return name;
  return JSON.stringify(process.report.getReport()).includes('glibcVersionRuntime') ? `${name}-gnu` : `${name}-musl`;
}

/** Installs the peers, unless those of the lock file are there. */
export function installPeers(): void {
  if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) run('npm ci', BENCH);

  // Polars' addons claim to need Node 22, so on Node 20 npm leaves them out unless one is asked for by name.
  const addon = polarsAddon();
  if (modified(`node_modules/${addon}`) === 0) {
    const { version } = lock.packages['node_modules/nodejs-polars'];
    run(`npm install --no-save --loglevel=error ${addon}@${version}`, BENCH);
  }
}

/** Brings `dist/` up to date with the source. */
export function buildLazuli(): void {
  run('npx tsx scripts/build.ts', new URL('..', BENCH));
}
