// O-WI, N-WI and NI on a current kernel, by loading bpf/o1.bpf.c through sched_ext. See docs/real-kernel.md.
import type { Cell } from '../../../../shared/model/experiment/cells';
import { inlinedBytes } from '../../../platform/inlined';
import { sectionsOf } from '../proc';
import {
  NO_OFFER,
  type Offer,
  type Provider,
  type ReceiverSetting,
  type Staging,
} from '../providers/provider';
import { commandLine } from '../quote';
import objectUrl from './bpf/o1.bpf.o?url&inline';
import { readInspection, remedyFor } from './needs';
import { readRecords } from './records';
import script from './sched-ext.sh?raw';
import { membersOf, settingsBytes, settingsMismatch, settingsOf } from './settings';
import { watchdogRefusal } from './watchdog';

const SCRIPT = 'sched-ext.sh';
const TYPES = ['O-WI', 'N-WI', 'NI'];
/** The tick rate that a dry run assumes for the receiver. */
const USUAL_HZ = 1000;

function staging(
  cell: Cell,
  { testbed, cpus, asRoot = [] }: ReceiverSetting,
  hz: number,
  bpftool: string,
): Staging {
  const settings = settingsOf(cell, cpus[0]!, testbed.patienceS);
  const step = (...words: (string | number)[]): string =>
    `${commandLine([...asRoot, 'sh'])} "$SCHEDLAB_WORK/${SCRIPT}" ${commandLine(words)}`;
  return {
    files: {
      [SCRIPT]: script,
      'o1.bpf.o': inlinedBytes(objectUrl),
    },
    change: {
      setUp: `${step('load', bpftool)} "$SCHEDLAB_SHELL" ${commandLine(settingsBytes(settings))}`,
      tearDown: step('unload'),
    },
    async begin(shell, pids) {
      const members = membersOf(cell, pids);
      await shell.upload('members', members.map(({ entry }) => `${entry}\n`).join(''));
      await shell.run(step('begin', bpftool, ...members.map(({ pid }) => pid)));
    },
    record: (shell) => shell.run(step('record', bpftool)),
    async end(shell) {
      const output = await shell.run(step('end', bpftool));
      const outcome = readRecords(cell, hz, output);
      return {
        ...outcome,
        failure: outcome.failure ?? settingsMismatch(settings, sectionsOf(output).get('settings')),
      };
    },
  };
}

function offer(receiver: ReceiverSetting, bpftool: string): Offer {
  const hz = receiver.facts.hz ?? USUAL_HZ;
  return {
    types: TYPES,
    setsSleepAvg: true,
    setsOptions: true,
    refusal: (cell, { streams }) => watchdogRefusal(cell, hz, streams),
    stage: (cell) => staging(cell, receiver, hz, bpftool),
  };
}

export const schedExt: Provider = {
  via: 'sched_ext',
  async inspect(receiver, shell) {
    await shell.upload(SCRIPT, script);
    const { bpftool, findings } = readInspection(receiver, await shell.run(`sh ${SCRIPT} inspect`));
    if (bpftool !== undefined) return { ...offer(receiver, bpftool), findings };
    const lacking = { types: TYPES, remedy: remedyFor(findings) };
    // What is missing is a warning only for a testbed that asks for sched_ext. Others hear of it in a refusal.
    return { ...NO_OFFER, lacking, findings: receiver.testbed.receiver.schedExt ? findings : [] };
  },
  assume: (receiver) => (receiver.testbed.receiver.schedExt ? offer(receiver, 'bpftool') : NO_OFFER),
};
