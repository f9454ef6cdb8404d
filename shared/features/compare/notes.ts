// What limits the simulated results of a comparison, and what was assumed or ignored in getting them.
import { greatest, groupBy } from '../../base/collections';
import { aimNotes } from '../../model/aim';
import { assumptionsOf } from '../../model/comparison/assumptions';
import { bottleneckOf, describeBottlenecks, WELL_UNDER } from '../../model/comparison/bottleneck';
import { runsAt, type Column } from '../../model/comparison/columns';
import { estimate, summarised } from '../../model/comparison/estimate';
import { mainSubject } from '../../model/comparison/subjects';
import { isReceiver } from '../../model/experiment/kinds';
import type { Experiment } from '../../model/experiment/schema';
import { schedulerLabel } from '../../model/schedulers';
import type { Question } from './question';

/** Notes on more experiments than this would crowd out the results. */
const MOST_EXPERIMENTS = 3;
const NEEDS_LESS = 'It needs less than its fair share, which rests on an estimate of its demand.';

/** Of the subject or, if that is no receiver, of the receiver that matters most. */
function aboutBottlenecks(experiment: Experiment, columns: readonly Column[], question: Question): string[] {
  const { subject, load, summary } = question;
  const receivers = experiment.tasks.filter(isReceiver);
  const names = [subject, mainSubject(columns.flatMap((column) => runsAt(column, load)))].map(
    (one) => one?.name,
  );
  const receiver = names.flatMap((name) => receivers.filter((task) => task.name === name))[0] ?? receivers[0];
  if (!receiver) return [];
  const found = columns.map((column) => {
    const repeats = groupBy(summarised(runsAt(column, load), summary), (run) => bottleneckOf(run, receiver));
    const [commonest] = greatest([...repeats], ([, runs]) => runs.length)!;
    return { label: schedulerLabel(column.scheduler), bottleneck: commonest };
  });
  const isContent = (column: Column, index: number): boolean => {
    const [share = 0, fair = 0] = (['cpuShare', 'fairShare'] as const).map(
      (metric) => estimate(runsAt(column, load), receiver, metric, summary)?.value,
    );
    return found[index]!.bottleneck === 'offered' && share < WELL_UNDER * fair;
  };
  return [describeBottlenecks(receiver, found), ...(columns.every(isContent) ? [NEEDS_LESS] : [])];
}

/** A short paragraph for each simulated experiment. A later one has only what is not true of the first. Then what any measurement's search chose. */
export function notesOn(columns: readonly Column[], question: Question): string[] {
  const simulated = columns.filter((column) => column.experiment && runsAt(column, question.load).length > 0);
  const sets = [...groupBy(simulated, ({ origin }) => origin)].slice(0, MOST_EXPERIMENTS);
  const paragraphs = sets.map(([origin, members]) => {
    const experiment = members[0].experiment!;
    const types = members.map(({ scheduler }) => scheduler.type);
    const sentences = [
      ...aboutBottlenecks(experiment, members, question),
      ...assumptionsOf(experiment, types),
    ];
    return { origin, sentences };
  });
  const ofSimulations = paragraphs.flatMap(({ origin, sentences }, index) => {
    const fresh = sentences.filter((sentence) => index === 0 || !paragraphs[0]!.sentences.includes(sentence));
    const whose = origin && (sets.length > 1 || columns[0]!.origin !== origin) ? `In ${origin}: ` : '';
    return fresh.length > 0 ? [whose + fresh.join(' ')] : [];
  });
  return [...ofSimulations, ...aimNotes(columns.flatMap((column) => runsAt(column, question.load)))];
}
