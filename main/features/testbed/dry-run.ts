// What a run would execute, as text. It connects nowhere, so it assumes hosts that lack nothing.
import { range } from '../../../shared/base/collections';
import { nameCpus } from '../../../shared/base/cpu-list';
import { describeForecast } from '../../../shared/features/testbed/reports';
import { hostName, ROLES, type Testbed } from '../../../shared/features/testbed/schema';
import { allTasks, type Cell } from '../../../shared/model/experiment/cells';
import type { Experiment } from '../../../shared/model/experiment/schema';
import { NATIVE } from '../../../shared/model/schedulers';
import { withSearch } from './aim/forecast';
import { parseFacts, type HostFacts } from './facts';
import { withIperfFor, withPacingFor } from './iperf-needs';
import { clientWords, programWords, sendingTimeS, serverWords, traceWords } from './measure/commands';
import { jobFiles, jobWords } from './measure/jobs';
import { offerFor } from './offers';
import { arrangementsOf, isArranged, placedWords } from './placement';
import { assumedAbilities } from './placement/abilities';
import { mostCpus } from './placement/cpus';
import { cellLimitS, forecastOf, interleaved, labellerOf, traceTimeS } from './plan';
import { PROVIDERS } from './providers';
import { commandLine } from './quote';
import { dataAddress, type Setting } from './rig';
import { shellCommand } from './ssh/connect';

function assumedSetting(testbed: Testbed, cpuCount: number): Setting {
  const { cpu, sudo } = testbed.receiver;
  const cpus = Array.isArray(cpu) ? cpu : range(cpuCount);
  const facts: HostFacts = {
    ...parseFacts(''),
    scheduler: NATIVE,
    usableCpus: range(Math.max(...cpus, cpuCount) + 2),
    lowestNice: -20,
    highestRtPriority: 99,
    hasTracefs: true,
    programs: new Set(['taskset', 'chrt', 'timeout', 'unshare']),
    iperf: { iperf2: '2.1', iperf3: '3.12' },
    timer: 'perl',
  };
  const receiver = { testbed, facts, cpus, asRoot: sudo ? ['sudo', '-n'] : [] };
  return {
    ...receiver,
    senderFacts: facts,
    address: dataAddress(testbed, facts) ?? 'ADDRESS',
    iperf: testbed.iperf ?? 'iperf3',
    abilities: assumedAbilities(receiver.asRoot),
    isOneMachine: false,
    offers: PROVIDERS.map((provider) => ({ ...provider.assume(receiver), via: provider.via })),
  };
}

function cellLines(setting: Setting, cell: Cell, options: Experiment['iperf']): string[] {
  const offer = offerFor(setting, cell.scheduler);
  const limitS = cellLimitS(setting, cell);
  const changes = [offer?.stage(cell), ...arrangementsOf(setting, cell, limitS)].flatMap(
    (one) => one?.change ?? [],
  );
  const jobs = Object.entries(jobFiles(setting.testbed, cell)).slice(1);
  const script = (title: string, text: string): string[] => [
    `receiver: # ${title}`,
    ...text.split('\n').map((line) => `receiver: ${line}`),
  ];
  const [onReceiver, onSender]: [string[], string[]] = [[], []];
  for (const [index, task] of allTasks(cell).entries()) {
    const port = setting.testbed.receiver.port + onSender.length;
    const program =
      task.kind === 'receiver'
        ? serverWords(setting, options, port)
        : task.kind === 'command'
          ? jobWords(setting.testbed, cell, index, limitS)
          : programWords(setting, task);
    onReceiver.push(`receiver: ${commandLine(placedWords(setting, cell, task, program))}`);
    if (task.kind !== 'receiver') continue;
    const sending = { port, seconds: sendingTimeS(cell), offeredMbps: task.network.offeredMbps };
    onSender.push(`sender:   ${commandLine(clientWords(setting, options, sending))}`);
  }
  const traceS = traceTimeS(setting, cell);
  return [
    ...(offer?.via === 'native'
      ? []
      : [`# Refused unless the receiver has ${cell.scheduler.type}${offer ? ` (${offer.via})` : ''}.`]),
    ...jobs.flatMap(([file, text]) => script(`the file ${file}`, text.trimEnd())),
    ...changes.flatMap(({ setUp }) => script('set-up', setUp)),
    ...onReceiver,
    ...onSender,
    ...(traceS === undefined
      ? []
      : [`receiver: ${commandLine(traceWords(setting, 'INSTANCE', traceS, 'THREADS'))}`]),
    ...[...changes].reverse().flatMap(({ tearDown }) => script('tear-down', tearDown)),
  ];
}

export function* dryRun(testbed: Testbed, written: Experiment, cells: readonly Cell[]): Generator<string> {
  const setting = withIperfFor(assumedSetting(testbed, mostCpus(written)), written.iperf);
  const experiment = withPacingFor(setting, written);
  const forecast = withSearch(forecastOf(setting, experiment, cells), setting, experiment, cells);
  const { cpu } = testbed.receiver;
  yield `# Dry run: nothing is executed. ${describeForecast(forecast)}`;
  yield '# The hosts are not asked, so the iperf version, free ports and buffer limits are assumed.';
  if (!Array.isArray(cpu))
    yield setting.cpus.length > 1
      ? `# ${nameCpus(setting.cpus)} stand for the receiver’s ${cpu === 'all' ? 'first' : 'last'} CPUs.`
      : `# CPU 0 stands for ${cpu === 'all' ? 'all of the receiver’s CPUs' : 'the receiver’s last CPU'}.`;
  if (cells.some((cell) => isArranged(setting, cell)))
    yield '# Root is assumed. Without it, groups are made through systemd or in a delegated cgroup. An interface with no IRQ gets RPS.';
  if (setting.address === 'ADDRESS')
    yield '# ADDRESS stands for the address at which ssh reaches the receiver.';
  if (experiment.iperf.utilisationPercent !== undefined)
    yield '# Trials of the receiver alone come first. They may lower the client’s rate, and give iperf 2’s server its -l.';
  // A refusal for a missing scheduler is skipped here, because each cell says what its scheduler needs.
  for (const refusal of forecast.refusals.slice(forecast.nativeInstead ? 1 : 0))
    yield `# It would be refused: ${refusal}`;
  for (const role of ROLES)
    yield `\n# The ${role}’s shell, on ${hostName(testbed, role)}\n${commandLine(shellCommand(testbed, role))}`;
  const labelOf = labellerOf(cells);
  for (const cell of interleaved(cells))
    yield [`\n# ${labelOf(cell)}`, ...cellLines(setting, cell, experiment.iperf)].join('\n');
}
