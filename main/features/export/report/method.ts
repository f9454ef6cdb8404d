// How a session's results were got, as a paragraph that an author can paste into a paper.
import { groupBy, isDefined, keysOf } from '../../../../shared/base/collections';
import { formatAmount, listInWords, plural } from '../../../../shared/base/format';
import { aimNotes } from '../../../../shared/model/aim';
import { isRandom } from '../../../../shared/model/comparison/assumptions';
import { isReceiver } from '../../../../shared/model/experiment/kinds';
import { MODERN_ORIGIN, PRESETS } from '../../../../shared/model/experiment/networks';
import { cpuCount } from '../../../../shared/model/experiment/placement';
import type { Experiment, ReceiverSpec } from '../../../../shared/model/experiment/schema';
import type { Run } from '../../../../shared/model/run';
import { settingsLabel } from '../../../../shared/model/schedulers';
import { withoutUnticked } from '../../../../shared/model/session/kept';
import { knownExperiment } from '../../../../shared/model/session/known-experiment';
import type { Entry, Session } from '../../../../shared/model/session/session';

type Sentence = string | false | undefined;

const MOST_NAMED = 8;

/** The distinct values in words, as in "O-WI, N-WI and NI". */
function distinct<Item>(
  items: readonly Item[],
  read: (item: Item) => string | number | boolean | undefined,
): string {
  const values = [...new Set(items.map(read))].filter(isDefined).map(String);
  const others = values.length - MOST_NAMED;
  return listInWords(others > 1 ? [...values.slice(0, MOST_NAMED), `${String(others)} more`] : values);
}

/** How many runs each cell has, as in "5" or "3 to 5". */
function repeatsOf(runs: readonly Run[]): { most: number; text: string } {
  const cells = groupBy(runs, (run) => JSON.stringify([run.scheduler, run.backgroundLoad, run.point]));
  const counts = [...new Set([...cells.values()].map((repeats) => repeats.length))];
  const [least, most] = [Math.min(...counts), Math.max(...counts)];
  return { most, text: `${least < most ? `${String(least)} to ` : ''}${plural(most, 'time')}` };
}

function aboutLength(runs: readonly Run[]): Sentence {
  // A measured duration is the sampled span, which differs a little from run to run.
  const duration = distinct(runs, ({ durationS, source }) =>
    durationS === undefined
      ? undefined
      : formatAmount(source === 'simulated' ? durationS : Math.round(durationS) || durationS),
  );
  const warmup = distinct(runs, ({ warmupS }) => warmupS);
  const isKnown = runs[0]!.source !== 'imported';
  const before = warmup
    ? `, after a warm-up of ${warmup} s that was not counted`
    : isKnown
      ? ', with no warm-up'
      : '';
  const { most, text } = repeatsOf(runs);
  return (
    duration &&
    `Each run lasted ${duration} s${before}, and each configuration was run ${most > 1 ? text : 'once'}.`
  );
}

/** Whether a receiver's parameters are fitted, and to what. */
function originOf(network: ReceiverSpec['network'], { description = '' }: Experiment): string {
  const preset = PRESETS[network.base];
  const changes = keysOf(preset).filter((key) => network[key] !== preset[key]);
  const fit = /^Its network is (fitted to .*)\.$/.exec(description)?.[1];
  if (fit && changes.length > 0) return `parameters that were ${fit}, unless they were edited since`;
  const changed = listInWords(changes.map((key) => `${key} ${String(network[key])}`));
  const origin =
    network.base === 'modern'
      ? `a measurement of ${MODERN_ORIGIN}`
      : 'the published results of Wu and Crawford (2007)';
  return `the ${network.base} preset, which is fitted to ${origin}${changed && `, with ${changed}`}`;
}

function aboutTraffic(experiment: Experiment): Sentence[] {
  const receivers = groupBy(experiment.tasks.filter(isReceiver), ({ network }) =>
    originOf(network, experiment),
  );
  return [...receivers]
    .slice(0, MOST_NAMED)
    .map(([origin, tasks]) => `The traffic of ${distinct(tasks, ({ name }) => name)} follows ${origin}.`);
}

function aboutSimulation(entry: Entry, runs: readonly Run[]): Sentence[] {
  const experiment = knownExperiment(entry);
  const product = `SchedLab ${distinct(entry.provenance, (one) => one.productVersion)}`.trim();
  const host = `${distinct(runs, (run) => plural(cpuCount(run.host), 'CPU'))} at HZ ${distinct(runs, (run) => run.host?.hz)}`;
  // A sweep runs a scheduler at many settings.
  const schedulers = distinct(
    runs,
    ({ scheduler, point }) => scheduler && (point ? scheduler.type : settingsLabel(scheduler)),
  );
  return [
    `We simulated ${schedulers} with ${product} (engine version ${distinct(runs, (run) => run.engineVersion)}), on ${host}.`,
    aboutLength(runs),
    (!experiment || isRandom(experiment)) &&
      `All schedulers met the same random traffic, drawn from seed ${distinct(runs, (run) => run.seed)}.`,
    ...(experiment ? aboutTraffic(experiment) : []),
    runs.some((run) => run.scheduler?.type === 'N-WI') &&
      'N-WI is reconstructed from its description by Wu and Crawford.',
  ];
}

function aboutMeasurement(entry: Entry, runs: readonly Run[]): Sentence[] {
  const hosts = runs.flatMap((run) => run.hosts ?? []);
  const hostsAs = (role: string): string =>
    distinct(
      hosts.filter((host) => host.role === role),
      ({ name, facts }) => (facts?.kernel ? `${name} (Linux ${String(facts.kernel)})` : name),
    );
  const schedulers = distinct(
    runs,
    ({ scheduler, via }) => scheduler && scheduler.type + (via ? ` (through ${via})` : ''),
  );
  const product = `SchedLab ${distinct(entry.provenance, (one) => one.productVersion)}`.trim();
  const iperf = distinct(hosts, ({ facts }) => facts?.iperf);
  const asked = runs.filter((run) => run.measurement?.windowAskedKiB).flatMap((run) => run.tasks);
  const windows = distinct(asked, ({ windowKiB }) => windowKiB);
  const lengths = distinct(runs, ({ measurement }) => measurement?.readBytes);
  return [
    `We measured ${schedulers} on ${hostsAs('receiver')} with ${product}.`,
    iperf && `The traffic came from ${hostsAs('sender')}, by iperf ${iperf}.`,
    windows && `Its window was ${windows} KiB.`,
    lengths && `The server read at most ${lengths} bytes at a time.`,
    runs.some((run) => run.measurement?.pacing === 'kernel') &&
      'The sender was paced by its kernel (--fq-rate).',
    ...aimNotes(runs),
    aboutLength(runs),
  ];
}

function aboutImport(_: Entry, runs: readonly Run[]): Sentence[] {
  return [
    `We imported ${plural(runs.length, 'run')} from ${distinct(runs, (run) => run.origin?.file ?? run.experiment)}.`,
  ];
}

const ABOUT_SOURCE = { simulated: aboutSimulation, measured: aboutMeasurement, imported: aboutImport };

function aboutIntervals(session: Session, sets: readonly (readonly Run[])[]): Sentence[] {
  const repeated = sets
    .filter((runs) => runs[0]!.scheduler && repeatsOf(runs).most > 1)
    .map((runs) => runs[0]!.source);
  if (repeated.length === 0) return ['Each value is from a single run, so no interval is given.'];
  if (session.view.summary === 'best') return ['Each value is from the repeat with the highest throughput.'];
  return [
    'Values are means over the repeats, with 95 % confidence intervals from Student’s t distribution, and a maximum is the worst of all repeats.',
    repeated.includes('simulated') &&
      'Intervals of differences between simulated runs of one seed are paired by repeat.',
    repeated.some((source) => source !== 'simulated') &&
      'Intervals of differences that involve measurements are Welch’s.',
  ];
}

/** It is empty for a session without results. */
export function methodOf(session: Session): string {
  const sets = withoutUnticked(session).entries.flatMap((entry) =>
    Object.entries(ABOUT_SOURCE).flatMap(([source, about]) => {
      const runs = entry.runs.filter((run) => run.source === source && run.status === 'complete');
      return runs.length > 0
        ? [{ name: entry.name, runs, text: about(entry, runs).filter(Boolean).join(' ') }]
        : [];
    }),
  );
  if (sets.length === 0) return '';
  const texts = [...groupBy(sets, ({ text }) => text)].map(([text, alike], _, all) =>
    all.length > 1 ? `For ${distinct(alike, ({ name }) => `“${name}”`)}, w${text.slice(1)}` : text,
  );
  return [
    ...texts,
    ...aboutIntervals(
      session,
      sets.map(({ runs }) => runs),
    ),
  ]
    .filter(Boolean)
    .join(' ');
}
