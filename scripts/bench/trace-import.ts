// Importing a trace: its speed beside `perf script` printing it, and the memory that ten million events take.
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { formatCount } from '../../shared/base/format';
import { sum } from '../../shared/base/statistics';
import { CLI } from '../../test/support/cli';
import type { Figure } from './measure';

const MIB = 2 ** 20;
/** About 5 million events. */
const PIPE_ROUNDS = 1_000_000;
export const LARGE = { events: 10_000_000, cpus: 8, threadsPerCpu: 25, perSecond: 100_000 };
const PRINT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** User and system time. The command's output goes to `out`. */
function cpuSeconds(out: string, ...command: string[]): number {
  const script = 'TIMEFORMAT="%U %S"; time "${@:2}" >"$1" 2>/dev/null';
  const { status, stderr } = spawnSync('bash', ['-c', script, 'bash', out, ...command], { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command.join(' ')} failed.`);
  return sum(stderr.split(' ').map(Number));
}

/** It records two processes of its own, and no other. */
export function besidePerf(folder: string): Figure {
  const [data, text] = [join(folder, 'perf.data'), join(folder, 'perf.txt')];
  const events = ['switch', 'waking', 'stat_runtime'].flatMap((name) => ['-e', `sched:sched_${name}`]);
  const pipe = ['taskset', '-c', '0', 'perf', 'bench', 'sched', 'pipe', '-l', String(PIPE_ROUNDS)];
  cpuSeconds('/dev/null', 'perf', 'record', '-o', data, '-m', '64M', '-c', '1', ...events, '--', ...pipe);
  cpuSeconds(text, 'perf', 'script', '-i', data);
  const lines = parseInt(execFileSync('wc', ['-l', text], { encoding: 'utf8' }));
  const perfS = cpuSeconds('/dev/null', 'perf', 'script', '-i', data);
  const ownS = cpuSeconds('/dev/null', process.execPath, CLI, 'import', text);
  return {
    name: 'CPU time of perf script printing a recording, over importing its text',
    value: perfS / ownS,
    target: { atLeast: 3 },
    basis: `${formatCount(lines)} events: ${formatCount(lines / perfS)} and ${formatCount(lines / ownS)} a second`,
  };
}

/**
 * A made-up second, in the pieces between which its number goes. On one CPU after another, the thread that runs wakes
 * another and then sleeps. `running` holds each CPU's thread, before and after.
 */
function madeUpSecond(running: number[]): string[] {
  const { cpus, threadsPerCpu, perSecond } = LARGE;
  const fields = (key: string, tid: string): string =>
    `${key}comm=worker-${tid} ${key}pid=${tid} ${key}prio=120`;
  const stepUs = 1e6 / perSecond;
  let seed = 1;
  const random = (below: number): number => (seed = (48_271 * seed) % 0x7fffffff) % below;
  const lines: string[] = [];
  const decimals = (): string => String(stepUs * lines.length + random(stepUs)).padStart(6, '0');
  while (lines.length < perSecond) {
    const [cpu, next] = [random(cpus), random(threadsPerCpu)];
    const tid = (): string => String(1000 * (cpu + 1) + running[cpu]!);
    const from = tid();
    running[cpu] = next === running[cpu] ? (next + 1) % threadsPerCpu : next;
    const columns = (): string => `     worker-${from}-${from}    [00${String(cpu)}] d..2. @.${decimals()}:`;
    lines.push(`${columns()} sched_waking: ${fields('', tid())} target_cpu=00${String(cpu)}\n`);
    lines.push(
      `${columns()} sched_switch: ${fields('prev_', from)} prev_state=S ==> ${fields('next_', tid())}\n`,
    );
  }
  return lines.join('').split('@');
}

function writeLarge(path: string): void {
  const running = Array.from({ length: LARGE.cpus }, () => 0);
  // The second is made twice, so that it begins with the threads that it ends with, and can follow itself.
  madeUpSecond(running);
  const pieces = madeUpSecond(running);
  for (let second = 1; second <= LARGE.events / LARGE.perSecond; second++)
    appendFileSync(path, pieces.join(String(second)), 'latin1');
}

export function importingLarge(folder: string, session: string): Figure {
  const text = join(folder, 'large.txt');
  writeLarge(text);
  const args = ['--import', PRINT_PEAK, CLI, 'import', text, '--out', session];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  const sizeOf = (path: string): string => `${formatCount(statSync(path).size / MIB)} MiB`;
  return {
    name: 'Peak memory in MB, importing 10 million events',
    value: (1024 * Number(stderr.trim().split('\n').at(-1))) / 1e6,
    target: { atMost: 1000 },
    basis: `${sizeOf(text)} of text, and a session of ${sizeOf(session)}`,
  };
}
