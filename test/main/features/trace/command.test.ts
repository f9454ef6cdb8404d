import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readSession } from '../../../../main/features/sessions';
import { totalsOf } from '../../../../main/features/timeline/range';
import { RecordedSchedule } from '../../../../main/features/timeline/sources/recorded';
import { allRuns } from '../../../../shared/model/session/session';
import { schedlab } from '../../../support/cli';
import { scratchFolder } from '../../../support/sessions';
import { resultOf } from '../timeline/jobs';
import { FOLDER, sample } from './support';

const STORED = 'test/fixtures/sessions/format-1-imported-trace.schedlab';

test('import prints who waited longest, and so does the session that it saves', () => {
  const out = join(scratchFolder(), 'trace.schedlab');
  const { stdout } = schedlab(['import', `${FOLDER}/tracefs-1cpu-nice.txt`, '--out', out]);
  expect(stdout).toMatch(/hog-10 \(102\) +1.86 s .* hog-0 \(100\) 71 %, hog-5 \(101\) 23 %/);
  expect(schedlab(['show', out]).stdout).toContain(stdout);
});

test('a trace that is given in place of an experiment is sent to import', () => {
  for (const name of ['tracefs-1cpu-nice.txt', 'perf-2cpu.txt.gz'])
    expect(schedlab(['run', `${FOLDER}/${name}`]).stderr).toContain('use “schedlab import”');
  expect(schedlab(['run', `${FOLDER}/expected.json`]).stderr).toMatch(
    /^(?!.*schedlab import).*tasks is missing/s,
  );
});

test('a stored recording opens without its trace, with the known readings', async () => {
  const [run] = allRuns(await readSession(STORED));
  const { threads } = JSON.parse(sample('expected.json').toString()).files['tracefs-2cpu-iperf3-veth.txt'];
  const task = run.tasks.findIndex(({ tid }) => tid === 115);
  const totals = resultOf(
    totalsOf(new RecordedSchedule(run), { task, range: { startNs: 0, endNs: Infinity } }),
  );
  expect(totals.tasks.items[task].stateNs).toEqual([threads[115].cpuNs, threads[115].runQueueWaitNs]);
  expect(totals.softirqNs).toBe(30_751_000 + 28_153_000);
});

test('thread names are anonymised only on request, and the schedule comes through', () => {
  const exported = (flag) => schedlab(['export', STORED, '--format', 'perfetto', '--out', '-', flag]).stdout;
  expect(exported('--anonymise')).toContain('prev_comm=load-1 prev_pid=118');
  const hidden = exported('--anonymise-threads');
  expect(hidden).toMatch(/prev_comm=thread-\d prev_pid=118/);
  expect(hidden).not.toMatch(/load-1|iperf3|rcu_preempt/);
  expect(readFileSync(STORED, 'utf8')).toContain('rcu_preempt');
});
