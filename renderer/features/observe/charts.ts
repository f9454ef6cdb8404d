// An observation over time.
import type { Series, XyChart } from '../../../shared/charts/chart';
import type { Colour } from '../../../shared/charts/palette';
import { shownName } from '../../../shared/model/observation-words';
import type { ObservedRun } from '../../../shared/model/run';

/** The colours of the lines. No scheduler uses any of them. */
const COLOURS: readonly Colour[] = ['ink', 'teal', 'indigo', 'sky', 'silver'];
const LATE_S = 0.25;

/** `endS` is how long it is meant to last. */
export function observationCharts(
  { tasks, observation, durationS }: ObservedRun,
  endS = durationS,
): XyChart[] {
  const { sampleTimesS, interfaces } = observation;
  // The last reading comes a moment after the end, which must not give the axis an end such as 30.04.
  const x = { label: 'Time', unit: 's', min: 0, max: Math.ceil(Math.max(endS, durationS) - LATE_S) };

  function chartOf(title: string, unit: string, lines: [string, readonly number[]][]): XyChart {
    const series = lines.slice(0, COLOURS.length).map(([label, values], index): Series => ({
      label,
      colour: COLOURS[index]!,
      mark: 'line-and-points',
      source: 'measured',
      points: values.map((y, sample) => ({ x: Math.min(sampleTimesS[sample] ?? durationS, x.max), y })),
    }));
    // One line has no legend, so the title names it.
    const named = series.length === 1 ? `${title}: ${series[0]!.label}` : title;
    return { kind: 'xy', title: named, x, y: { label: title, unit, min: 0 }, series };
  }

  // A starved receiver is not among the busiest, but it is the one to watch.
  const receiver = tasks.find(({ kind }) => kind === 'receiver');
  const inOrder = tasks.toSorted((a, b) => Number(b === receiver) - Number(a === receiver));
  const shares = inOrder.flatMap(({ name, pid, samples }): [string, number[]][] =>
    samples ? [[`${shownName(name)} (${String(pid)})`, samples.cpuShare.map((share) => 100 * share)]] : [],
  );
  return [
    chartOf('CPU share', '%', shares),
    chartOf(
      'Received',
      'Mbit/s',
      interfaces.map(({ name, samplesMbps }) => [shownName(name), samplesMbps]),
    ),
  ].filter(({ series }) => series.length > 0);
}
