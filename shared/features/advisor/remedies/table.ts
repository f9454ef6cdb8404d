// The changes of a situation, ranked and in a table.
import { formatDuration, formatSigned } from '../../../base/format';
import type { Table } from '../../../charts/table';
import { formatMetric } from '../../../model/metrics';
import type { Goal, Measure, Shift, Situation, Trade, TriedChange } from './remedies';
import { costOf, gainOf, helps, riseOf } from './trade';
import { nameGain, nameRivalsThroughput, nameRivalsWork } from './words';

interface Column {
  readonly name: string;
  readonly measure: Measure;
  readonly read: (change: TriedChange) => Shift;
}

/** The advised change, then the others that meet the goal by their gain, then those that cost too much by their cost. */
export function ranked({ changes, advised }: Situation): TriedChange[] {
  const tier = ({ label, meetsGoal, trade }: TriedChange): number =>
    label === advised?.label ? 0 : meetsGoal ? 1 : helps(trade) ? 2 : 3;
  const within = ({ meetsGoal, trade }: TriedChange): number =>
    meetsGoal ? -gainOf(trade) : helps(trade) ? costOf(trade) : 0;
  return [...changes].sort((a, b) => tier(a) - tier(b) || within(a) - within(b));
}

export function formatMeasure(measure: Measure, value: number): string {
  if (measure === 'response') return formatDuration(value);
  return measure === 'work' ? formatMetric('cpuShare', 100 * value) : formatMetric('throughput', value);
}

/** "+35.1 %". */
export function formatRise(shift: Shift): string {
  const rise = riseOf(shift);
  return rise === null ? '' : `${formatSigned(100 * rise, 1)} %`;
}

/** "Work of web" for "the work of web". */
export function asHeading(name: string): string {
  return name.replace(/^the (.)/, (_, letter: string) => letter.toUpperCase());
}

/** A goal that names whom to protect has one aim, so all its trades have the same parts. */
function columnsOfAim({ measure, protects, throughput, work }: Trade): (Column | undefined)[] {
  return [
    { name: nameGain(measure, protects), measure, read: ({ trade }) => trade.gain },
    throughput && {
      name: nameRivalsThroughput(measure),
      measure: 'throughput',
      read: ({ trade }) => trade.throughput!,
    },
    work && { name: nameRivalsWork(measure), measure: 'work', read: ({ trade }) => trade.work! },
  ];
}

function columnsOfSides({ now, changes }: Situation): (Column | undefined)[] {
  const side = (
    name: string,
    measure: Measure,
    key: 'othersWorkShare' | 'throughputMbps',
  ): Column | undefined =>
    [now, ...changes].some((outcome) => outcome[key] > 0)
      ? { name, measure, read: (change) => ({ before: now[key], after: change[key] }) }
      : undefined;
  return [
    side('the jobs’ work', 'work', 'othersWorkShare'),
    side('the throughput', 'throughput', 'throughputMbps'),
  ];
}

function verdictOn({ advised, verdict }: Situation, { label, meetsGoal, trade }: TriedChange): string {
  if (label === advised?.label) return 'advised';
  if (meetsGoal) return 'helps';
  if (trade.overBudget !== undefined) return 'breaks a budget';
  if (!helps(trade)) return 'no help';
  return verdict === 'not-needed' ? 'not needed' : 'costs too much';
}

/** The first row is how things stand, and then there is one for each of the `ranked` changes. There must be some. */
export function changesTable(situation: Situation, { protect }: Goal = {}): Table {
  const changes = ranked(situation);
  const first = changes[0]!;
  const offered = protect === undefined ? columnsOfSides(situation) : columnsOfAim(first.trade);
  const columns = offered.filter((column) => column !== undefined);
  const hasSlowest = situation.now.slowest && columns[0]?.measure !== 'response';
  const slowest = (outcome: Situation['now'] | TriedChange): string[] =>
    hasSlowest ? [outcome.slowest ? formatDuration(outcome.slowest.responseMs) : ''] : [];
  const head = [
    'Change',
    ...columns.flatMap(({ name }) => [asHeading(name), 'Δ']),
    ...(hasSlowest ? ['Slowest response'] : []),
    'Verdict',
  ];
  return {
    head,
    textColumns: [head.length - 1],
    rows: [
      [
        'None',
        ...columns.flatMap(({ measure, read }) => [formatMeasure(measure, read(first).before), '']),
        ...slowest(situation.now),
        '',
      ],
      ...changes.map((change) => [
        change.label,
        ...columns.flatMap(({ measure, read }) => [
          formatMeasure(measure, read(change).after),
          formatRise(read(change)),
        ]),
        ...slowest(change),
        verdictOn(situation, change),
      ]),
    ],
  };
}
