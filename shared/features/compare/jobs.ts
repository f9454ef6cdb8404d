// Periodic tasks that are there to get work done, such as the busy threads of a replayed trace.
import type { Column } from '../../model/comparison/columns';
import type { Subject } from '../../model/comparison/subjects';
import { demandOf } from '../../model/experiment/demand';
import { PERIODIC_FIELDS } from '../../model/experiment/fields';

/** A task that asks for less of a CPU than this is judged by its responses, because its share says little. */
const LEAST_DEMAND = 0.05;

/** A busy task that is not interactive, and whose budget nobody has set, is judged like a task that only computes. */
export function asJudged(subject: Subject, columns: readonly Column[]): Subject {
  const experiment = columns[0]?.experiment;
  const task = subject.background
    ? experiment?.background
    : experiment?.tasks.find(({ name }) => name === subject.name);
  const isJob =
    task?.kind === 'periodic' &&
    !task.interactive &&
    task.latencyBudgetMs === PERIODIC_FIELDS.latencyBudgetMs.default &&
    demandOf(task) >= LEAST_DEMAND;
  return isJob ? { ...subject, kind: 'cpu' } : subject;
}
