// These files have every key of format 1. Never change them: a new format gets new files.
import { cpSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { Library } from '../../main/features/sessions/library';
import { readTestbedFile } from '../../main/features/testbed/file';
import { readExperimentFile } from '../../main/platform/files/experiment-file';
import { keptTestbedsSchema } from '../../shared/features/testbed/api';
import { draftOf, testbedOf } from '../../shared/features/testbed/draft';
import { writeTestbed } from '../../shared/features/testbed/text';
import { schedlab } from '../support/cli';
import { scratchFolder } from '../support/sessions';

test('an experiment of format 1 opens whole', async () => {
  const path = 'test/fixtures/experiments/format-1.yaml';
  const { experiment } = await readExperimentFile(path);
  expect(experiment).toMatchObject(parse(readFileSync(path, 'utf8')));
});

test('a testbed of format 1 opens whole, with its ssh config beside it', async () => {
  const path = 'test/fixtures/testbeds/format-1.yaml';
  expect(await readTestbedFile(path)).toMatchObject({
    ...parse(readFileSync(path, 'utf8')),
    sshConfig: resolve('test/fixtures/testbeds/ssh_config'),
  });
});

test('a testbed with limits of its own keeps them through the form and a save', async () => {
  const testbed = await readTestbedFile('test/fixtures/testbeds/slow-hosts.yaml');
  const saved = writeTestbed(testbedOf(draftOf(testbed)).value);
  expect(parse(saved)).toMatchObject({ patienceS: 300, cleanUpAfterS: 30 });
});

test('a testbed with commands keeps them through the form and a save', async () => {
  const testbed = await readTestbedFile('test/fixtures/testbeds/commands.yaml');
  const saved = writeTestbed(testbedOf(draftOf(testbed)).value);
  expect(parse(saved).commands).toEqual({ job: './my-job --input x', build: 'cd src\nmake -j4' });
});

test('the model of an observed host opens with its groups, its CPUs and what it knows of the host', async () => {
  const path = 'test/fixtures/experiments/format-1-modelled.yaml';
  const { experiment } = await readExperimentFile(path);
  const { groups, host, onHost, tasks } = parse(readFileSync(path, 'utf8'));
  expect(experiment).toMatchObject({ groups, host, onHost });
  expect(experiment.tasks.map((task) => task.name)).toEqual(tasks.map((task) => task.name));
  expect(experiment.tasks[0]).toMatchObject({ ...tasks[0], cpus: [2], interruptCpus: [1] });
});

test('a testbed that the form saved, with several CPUs, is saved again unchanged', async () => {
  const path = 'test/fixtures/testbeds/format-1-saved.yaml';
  const testbed = await readTestbedFile(path);
  expect(writeTestbed(testbedOf(draftOf(testbed)).value)).toBe(readFileSync(path, 'utf8'));
});

describe('a whole settings folder', () => {
  function copyOfFolder() {
    const home = scratchFolder();
    cpSync('test/fixtures/settings/folder', home, { recursive: true });
    return home;
  }

  test('keeps its testbeds', () => {
    const { testbeds } = JSON.parse(readFileSync(join(copyOfFolder(), 'settings.json'), 'utf8'));
    expect(keptTestbedsSchema.parse(testbeds)).toMatchObject(testbeds);
  });

  test('keeps its unsaved work and its recent files', async () => {
    const library = new Library(copyOfFolder());
    const { session, unsaved } = await library.open(await library.lastWork());
    expect([unsaved, session.entries[0].experiment.resolved.seed]).toEqual([true, 2]);
    expect((await library.recent.read()).open).toBe('/tmp/lab/host.schedlab');
  });

  test('keeps the yes to a policy, whose session gives the same runs again', () => {
    const rerun = (home) =>
      schedlab(['rerun', 'test/fixtures/sessions/format-1-cpus-policy.schedlab'], {
        env: { ...process.env, SCHEDLAB_HOME: home },
      });
    expect(rerun(scratchFolder()).stderr).toContain('--allow-code');
    expect(rerun(copyOfFolder()).stdout).toContain('No differences');
  }, 60_000);
});
