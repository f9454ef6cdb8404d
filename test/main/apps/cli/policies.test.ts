// Policies in files on the command line: consent, the sandbox, and sessions that store the source.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, schedlab } from '../../../support/cli';
import { findProgram, lacks } from '../../../support/programs';
import { scratchFolder } from '../../../support/sessions';

const ROUND_ROBIN = readFileSync('test/fixtures/policies/round-robin.ts', 'utf8');
const STORED = resolve('test/fixtures/sessions/format-1-policy.schedlab');
const LAB =
  'durationS: 1\nschedulers: [NI, { module: ./p.ts }]\nbackgroundLoads: [1, 3]\ntasks: [{ name: a, kind: cpu }]\n';
const SLOW = 60_000;

function lab(source = ROUND_ROBIN) {
  const cwd = scratchFolder();
  const write = (text) => writeFileSync(join(cwd, 'p.ts'), text);
  write(source);
  writeFileSync(join(cwd, 'lab.yaml'), LAB);
  const env = { ...process.env, SCHEDLAB_HOME: join(cwd, 'home') };
  return { cwd, env, write, cli: (line) => schedlab(line.split(' '), { cwd, env }) };
}

function expectFailure({ status, stderr }, message) {
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
}

test('a yes holds for one source, and other sources neither merge nor resume', { timeout: SLOW }, () => {
  const { cwd, write, cli } = lab();
  // Reading the file would have shown that it is missing.
  rmSync(join(cwd, 'p.ts'));
  expectFailure(cli('run lab.yaml'), /p\.ts is code.*--allow-code/);
  expectFailure(
    cli('run lab.yaml --testbed local --dry-run'),
    /cannot be measured: it is code for the simulator/,
  );
  write(ROUND_ROBIN);
  expect(cli('run lab.yaml --allow-code --shard 1/2 --out 1.schedlab').stdout).toContain('Round robin');
  const { runs } = JSON.parse(cli('run lab.yaml --json --scheduler p.ts:50').stdout);
  expect(runs[1]).toMatchObject({
    scheduler: { type: 'Round robin', quantumMs: 50 },
    tasks: { 0: { longestWaitMs: 150 } },
  });

  write(`${ROUND_ROBIN}// Edited.`);
  expectFailure(cli('run lab.yaml'), /--allow-code/);
  expect(cli('run lab.yaml --allow-code --shard 2/2 --out 2.schedlab').status).toBe(0);
  expectFailure(
    cli('merge 1.schedlab 2.schedlab --out m.schedlab'),
    /another source of the policy \.\/p\.ts/,
  );
  expectFailure(cli('run lab.yaml --out 1.schedlab --resume'), /another source of the policy/);
});

test(
  'a stored policy is needed only to simulate again, and then needs a yes but no file',
  { timeout: SLOW },
  () => {
    const { cli } = lab();
    expect(cli(`export ${STORED} --format csv --out -`).stdout).toMatch(/quantumMs.*\n.*Stride/s);
    expect(cli(`export ${STORED} --format html --out -`).stdout).toMatch(
      /--allow-code<.*It needs this policy.*?<pre>[^<]*has the lowest pass/s,
    );
    const events = `export ${STORED} --format events --scheduler Stride --to 0.02 --out -`;
    expectFailure(cli(`rerun ${STORED}`), /--allow-code/);
    expectFailure(cli(events), /--allow-code/);
    expect(cli(`${events} --allow-code`).stdout).toContain('has the lowest pass');
    expect(cli(`rerun ${STORED}`).stdout).toContain('No differences');
  },
);

test('runaway memory ends with a message, and the other schedulers’ runs are kept', { timeout: SLOW }, () => {
  const { cli } = lab(
    ROUND_ROBIN.replace('cpu.resched()', 'for (;;) waiting.push(new Array(1e6).fill(0.5))'),
  );
  const ended = cli('run lab.yaml --allow-code --json --workers 1');
  expectFailure(ended, /p\.ts:11: tick\(\) was stopped at 0\.01 s of simulated time.*more than 512 MiB/);
  expect(JSON.parse(ended.stdout).runs.map((run) => run.status)).toEqual([
    'complete',
    'complete',
    'failed',
    'failed',
  ]);
});

test('an endless loop at load time ends with a message', { timeout: SLOW }, () => {
  expectFailure(
    lab('for (;;);').cli('run lab.yaml --allow-code'),
    /^\.\/p\.ts: Loading was stopped.*endless loop/,
  );
});

const lacksScript =
  process.platform !== 'linux' || lacks(findProgram('script'), 'install script (util-linux).');

test.skipIf(lacksScript).each([
  ['y', 0],
  ['', 1],
])('a terminal is asked, and the answer “%s” exits with %i', { timeout: SLOW }, async (answer, code) => {
  const { cwd, env } = lab();
  const terminal = spawn('script', ['-qec', '"$NODE" "$CLI" run lab.yaml', '/dev/null'], {
    cwd,
    env: { ...env, NODE: process.execPath, CLI },
  });
  let shown = '';
  terminal.stdout.on('data', (data) => {
    shown += data;
    if (String(data).includes('[y/N]')) terminal.stdin.write(`${answer}\r`);
  });
  expect((await once(terminal, 'close'))[0]).toBe(code);
  expect(shown).toMatch(/Run the policy in this file\?.*p\.ts/s);
});
