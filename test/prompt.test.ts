import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { stripVTControlCharacters } from 'node:util';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { onOneLine, splitStatements } from '../planner/sql/syntax/statements.js';
import { temporaryFolder } from './csv/helpers.js';
import { serve } from './places/server.js';

const CLI = resolve('dist/cli.js');
const { folder, file } = temporaryFolder();
file('pets.csv', 'id,nickname,Body Mass\n1,Rex,30\n2,Tom,4\n');
const ENDLESS = 'SELECT sum(range) FROM range(1000000000000)';
const [CTRL_C, CTRL_D, UP] = ['\x03', '\x04', '\x1b[A'];
const PATIENCE = { timeout: 20_000, interval: 10 };

/** The command in a pseudo-terminal, which util-linux's `script` provides. */
function terminal(args: string) {
  const command = `stty cols 120 rows 40; exec '${process.execPath}' '${CLI}' ${args}`;
  const env = { ...process.env, TERM: 'xterm', LAZULI_HISTORY: file('history') };
  const child = spawn('script', ['-qefc', command, '/dev/null'], { cwd: folder, env });
  onTestFinished(() => void child.kill());
  let screen = '';
  child.stdout.setEncoding('utf8').on('data', (piece) => {
    screen += piece;
  });
  return {
    ended: once(child, 'close').then(([code]) => code),
    /** Types the keys, and waits until what has been shown since matches. */
    async type(keys: string, expected: RegExp) {
      screen = '';
      child.stdin.write(keys);
      await vi.waitFor(() => expect(stripVTControlCharacters(screen)).toMatch(expected), PATIENCE);
    },
  };
}

const hasScript = spawnSync('script', ['--version'], { encoding: 'utf8' }).stdout?.includes('util-linux');

describe.skipIf(!hasScript)('on a terminal', () => {
  test('the prompt takes lines, completes, cancels and remembers', { timeout: 60_000 }, async () => {
    const { type, ended } = terminal('');
    await type('', /lazuli> $/);
    await type("SELECT ';' AS mark, -- a comment;\r", /\.\.\.> $/);
    await type('6 * 7 AS answer;\r', /│ ; +│ +42 │.*lazuli> $/s);
    await type(UP, /SELECT ';' AS mark, 6 \* 7 AS answer;$/);
    await type(CTRL_C, /lazuli> $/);
    await type('SELECT oops;\r', /SchemaError.*oops.*lazuli> $/s);

    await type('.op\t', /\.open$/);
    await type(' animals pe\t', /pets\.csv$/);
    await type('\r', /lazuli> $/);
    await type('SELE\t', /SELECT$/);
    await type(' nickn\t', /nickname$/);
    await type(', "Bo\t', /"Body Mass"$/);
    await type(' FROM anim\t', /animals$/);
    await type(" JOIN 'pet\t", /'pets\.csv$/);
    await type(`${CTRL_C}SELECT (\r`, /\.\.\.> $/);
    await type(`${CTRL_C}.format csv\rFROM animals LIMIT 1;\r`, /1,Rex,30\s+lazuli> $/);

    await type(`${ENDLESS}; SELECT 'not reached';\r`, /\d s {2}read [\d,]+ rows \(0%\)/);
    await type(CTRL_C, /Cancelled\.\s+lazuli> $/);
    await type('SELECT 100 + 23 AS n;\r', /n\s+123\s+lazuli> $/);
    await type(CTRL_D, /\n/);
    expect(await ended).toBe(0);

    const next = terminal('--format json');
    await next.type('', /lazuli> $/);
    await next.type(`${UP}\r`, /"n":123/);
    await next.type('.quit\r', /\n/);
    expect([await next.ended, readFileSync(file('history'), 'utf8')]).toEqual([
      0,
      expect.stringContaining('.open animals'),
    ]);
  });

  test('Ctrl-C ends a command, which leaves no unfinished file', async () => {
    const before = readdirSync(folder);
    const { type, ended } = terminal(`sql "${ENDLESS}" -o out.csv`);
    await type('', /read [\d,]+ rows/);
    await type(CTRL_C, /^/);
    expect([await ended, readdirSync(folder)]).toEqual([130, before]);
  });
});

async function run(args: string[], input = '') {
  const child = spawn(process.execPath, [CLI, ...args], { cwd: folder });
  child.stdin.end(input);
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { stdout, stderr, code };
}

test('with no terminal, it runs a script up to the first error', async () => {
  const script = 'SELECT count(*)\nAS n FROM p; SELECT 2 AS m;\n.tables\n.shema p\nSELECT 3';
  expect(await run(['-t', 'p=pets.csv'], script)).toEqual({
    stdout: 'n\n2\nm\n2\np\n',
    stderr: expect.stringMatching(/Unknown command '\.shema'.*'\.schema'/),
    code: 1,
  });
});

test('a query reads standard input and URLs, and writes partitions', async () => {
  const { origin } = await serve((request, response) => response.end(`k,v\nweb,${request.headers['x-key']}\n`));
  const query = `FROM '/dev/stdin' UNION ALL FROM read_csv('${origin}')`;
  const args = ['sql', query, '-H', 'X-Key: a:b', '-o', 'parts', '--partition-by', 'k', '-f', 'csv'];
  expect(await run(args, 'k,v\npipe,c\n')).toEqual({ stdout: '', stderr: '', code: 0 });
  expect((await run(['head', 'parts'])).stdout).toBe('v,k\nc,pipe\na:b,web\n');
});

test.each([
  ['a; b ;; c', ['a', 'b '], 'c'],
  ["a ';\n", [], "a ';\n"],
  ['a; "b;', ['a'], '"b;'],
  ['a /* ; */ -- ;\n', [], 'a /* ; */ -- ;\n'],
  ['/* open;', [], '/* open;'],
  ['a $$;', [], 'a $$;'],
  ['a; -- done\n', ['a'], ''],
  ['a `b`;\n', ['a `b`;\n'], ''],
])('%j is cut into statements', (script, complete, rest) => {
  expect(splitStatements(script)).toEqual({ complete, rest });
});

test('a statement is remembered on one line, with its strings as they were', () => {
  expect(onOneLine("f(a) -- x\n  , 'b\n c';")).toBe("f(a) , 'b\n c';");
});
