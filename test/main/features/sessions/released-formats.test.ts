// These files are what SchedLab wrote. Never change them or write them again: a new format gets new files.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { simulate } from '../../../../main/engine/simulate';
import { readSession, writeSession } from '../../../../main/features/sessions/file';
import { fileOf } from '../../../../shared/model/session/editing';
import { cellsToRerun, changedRuns } from '../../../../shared/model/session/rerun';
import { allRuns } from '../../../../shared/model/session/session';
import { scratchFolder } from '../../../support/sessions';

const FOLDER = 'test/fixtures/sessions';
const WHOLE = join(FOLDER, 'format-1.schedlab');

/** Reads a file as docs/sessions.md tells other programs to. */
function readByTheBook(path) {
  const [{ session }, ...lines] = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const runsOf = (index) => lines.filter((line) => line.entry === index).map((line) => line.run);
  return { ...session, entries: session.entries.map((entry, index) => ({ ...entry, runs: runsOf(index) })) };
}

test.each(readdirSync(FOLDER).map((name) => join(FOLDER, name)))(
  '%s opens whole, and loses nothing when saved again',
  async (path) => {
    const session = await readSession(path);
    expect(session).toMatchObject(readByTheBook(path));
    const copy = join(scratchFolder(), 'copy.schedlab');
    await writeSession(copy, session);
    expect(await readSession(copy)).toEqual(session);
  },
);

test('format 1 has runs, raw output, notes, each kind of figure and the view', async () => {
  const session = await readSession(WHOLE);
  expect(session.entries.map(({ name, runs }) => [name, runs.length])).toEqual([
    ['Receiver and typist', 6],
    ['Threshold sweep', 2],
    ['iperf2-server-enhanced.txt', 1],
  ]);
  expect(allRuns(session).at(-1).rawOutput[0].text).toContain('Server listening');
  expect(session.notes).toBe('Format 1, with one of everything.\nµs, “quotes”, 語');
  expect(session.figures.map(({ chart }) => chart.kind)).toEqual(['xy', 'split', 'heat']);
  expect(session.view).toEqual({ tab: 'compare', entry: 0, backgroundLoad: 2, hidden: [1] });
});

test('the experiments of format 1 can still be edited, and each run still finds its cell', async () => {
  const { entries } = await readSession(WHOLE);
  expect(fileOf(entries[0]).text).toContain('# A comment');
  expect(entries.map((entry) => cellsToRerun(entry).length)).toEqual([6, 2, 0]);
});

test('a new field or a new warning is no difference in a rerun, and a changed number is', async () => {
  const [{ runs }] = (await readSession(WHOLE)).entries;
  const later = runs.map((run) => ({
    ...run,
    warnings: [...run.warnings, 'A later release warns of this.'],
    cpus: [{ cpu: 0, idleNs: 0 }],
    tasks: run.tasks.map((task) => ({ ...task, migrations: 0 })),
  }));
  expect(changedRuns(runs, later)).toEqual([]);
  later[1].tasks[0].cpuNs += 1;
  expect(changedRuns(runs, later)).toMatchObject([{ differences: [{ field: 'tasks[0].cpuNs' }] }]);
});

test('the engine still gives the results that format 1 saved', async () => {
  for (const entry of (await readSession(WHOLE)).entries) {
    const fresh = cellsToRerun(entry).map((cell) => simulate(cell, entry.detail));
    expect(changedRuns(entry.runs, fresh)).toEqual([]);
  }
});

test('a session of variants keeps their labels and options, and gives the same runs again', async () => {
  const [entry] = (await readSession('test/fixtures/sessions/format-1-variants.schedlab')).entries;
  expect(entry.runs.map((run) => run.scheduler)).toEqual([
    { type: 'N-WI', label: 'Half credit', thresholdMs: 5, waitCredit: 0.5 },
    { type: 'NI', starvationLimitMs: 50, timesliceMs: 40, reinsert: true },
  ]);
  const again = cellsToRerun(entry).map((cell) => simulate(cell));
  expect(again).toHaveLength(2);
  expect(changedRuns(entry.runs, again)).toEqual([]);
});

test('a measured change keeps its two sides, each with its experiment', async () => {
  const { entries } = await readSession('test/fixtures/sessions/format-1-change.schedlab');
  expect(
    entries.map(({ role, runs, experiment }) => [role, runs.length, experiment.resolved.background?.nice]),
  ).toEqual([
    ['before', 1, undefined],
    ['after', 1, 5],
  ]);
});

test('a measurement of a job among groups opens with its groups and CPUs', async () => {
  const [run] = allRuns(await readSession('test/fixtures/sessions/format-1-groups-job.schedlab'));
  expect(run.tasks[0]).toMatchObject({ kind: 'command', group: 'batch/low', fairShare: 0.75 });
  expect(run.groups[1]).toMatchObject({ name: 'batch/low', throttledNs: 76_331_000 });
  expect(run.cpus).toEqual([{ cpu: 0, idleNs: 0, interruptNs: 210_000_000 }]);
});
