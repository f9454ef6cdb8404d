// Hosts for the observer to read: transcripts of real ones, and made-up ones whose every number is known.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { simulate } from '../../../../main/engine/simulate';
import { modelHost } from '../../../../main/features/observe/model';
import { Observer } from '../../../../main/features/observe/observer';
import { runOf } from '../../../../main/features/observe/to-run';
import { parseFacts } from '../../../../main/features/testbed/facts';
import { headed } from '../testbed/readings';

const SUBJECT = { name: 'dtn1', startedAt: '2026-01-01T00:00:00.000Z', receivers: [] };

async function observeBy(ask, facts, intervals, receivers = []) {
  const observer = await Observer.start(async (command) => ask(command), facts);
  for (let left = intervals; left > 0; left--) await observer.read(left === 1);
  return runOf(observer, { ...SUBJECT, receivers });
}

/** A transcript lists each command's first word with what the guest answered. `edit` changes the answers. */
export function observeTranscript(name, edit = (output) => output) {
  const left = JSON.parse(gunzipSync(readFileSync(`test/fixtures/observations/${name}.json.gz`)).toString());
  const intervals = left.filter(([word]) => word === 'sweep').length - 1;
  const ask = (command) => {
    const place = left.findIndex(([word]) => word === command.split(' ')[0]);
    return place < 0 ? '' : edit(left.splice(place, 1)[0][1]);
  };
  return observeBy(ask, parseFacts(ask('facts')), intervals);
}

function stat({ pid, name, born = 1, ticks = 0, cpu = 0 }) {
  const fields = Object.assign(Array(50).fill(0), { 0: 'R', 11: ticks, 19: born, 36: cpu });
  return `${pid} (${name}) ${fields.join(' ')}`;
}

/**
 * A host of two CPUs, read once a second, on which CPU 1 idles. Each reading lists its processes, which have one
 * thread each, with the seconds that they have run and waited since their start.
 */
export function observeMadeUp(readings, { hasWaits = true, mbps = 0, receivers } = {}) {
  let second = -1;
  const filesOf = (process) => {
    const { pid, runS = 0, waitS = 0 } = process;
    const line = stat({ ...process, ticks: Math.round(100 * runS) });
    return {
      [`/proc/${pid}/stat`]: line,
      [`/proc/${pid}/task/${pid}/stat`]: line,
      [`/proc/${pid}/task/${pid}/schedstat`]: `${runS * 1e9} ${waitS * 1e9} 1`,
      [`/proc/${pid}/task/${pid}/status`]: 'Cpus_allowed_list:\t0\nvoluntary_ctxt_switches:\t0',
    };
  };
  const files = (wanted) =>
    Object.fromEntries(
      readings[second]
        .flatMap((process) => Object.entries(filesOf(process)))
        .filter(([path]) => wanted.test(path)),
    );
  const ask = (command) => {
    if (command.includes('mountinfo'))
      return headed({ '/proc/self/schedstat': hasWaits ? '5 7 1' : '0 0 0' });
    if (command.startsWith('inside /proc')) return headed(files(/task.*\/stat(us)?$/));
    if (command.startsWith('queues')) {
      const own = readings[second].flatMap(({ pid, io }) =>
        io
          ? [
              [pid, 'socket:[5]'],
              [`io ${pid}`, `rchar: ${io[0]}\nwchar: ${io[1]}`],
            ]
          : [],
      );
      return headed({ queues: '00000000:00000000 5', ...Object.fromEntries(own) });
    }
    if (!command.startsWith('sweep')) return '';
    second++;
    return headed({
      '/proc/uptime': `${100 + second}.00 0`,
      '/proc/stat': `cpu0 ${100 * second} 0 0 0\ncpu1 0 0 0 ${100 * second}`,
      '/proc/net/dev': `Inter-|\n face |\n  eth0:${(second * mbps * 1e6) / 8} 0 0 0 0 0 0 0 0`,
      ...files(new RegExp(String.raw`^/proc/\d+/(stat|task/\d+/${command.split(' ')[1]})$`)),
    });
  };
  return observeBy(ask, parseFacts(headed({ kernel: '6.12.0' })), readings.length - 1, receivers);
}

export function model(run) {
  return modelHost(run, async (cells) => cells.map((cell) => simulate(cell, 'scalars')));
}

export const kindsIn = (run) => run.observation.findings.map(({ kind }) => kind);
export const taskNamed = (run, name) => run.tasks.find((task) => task.name === name);
