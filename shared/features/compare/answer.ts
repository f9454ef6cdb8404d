// The answer in a sentence or two, computed from the runs.
import { groupBy } from '../../base/collections';
import {
  formatAmount,
  formatCount,
  formatDuration,
  formatShare,
  listInWords,
  plural,
} from '../../base/format';
import { describeLoad, loadsOf, runsAt, type Column } from '../../model/comparison/columns';
import { cpusOf, estimate, summarised } from '../../model/comparison/estimate';
import { nameWhole } from '../../model/comparison/host';
import { mainSubject, membersOf, nameInSentence, taskIn } from '../../model/comparison/subjects';
import { isInteractive } from '../../model/experiment/kinds';
import type { MetricId } from '../../model/metrics';
import { pinningCaveat } from '../../model/pinning';
import { noiseCaveat } from './differences';
import { asJudged } from './jobs';
import { describeLosses } from './losses';
import type { Question } from './question';

/** What to ask where nobody has chosen: about the task that matters most in the leading set, at the heaviest load. */
export function mainQuestion(columns: readonly Column[]): Question | undefined {
  const leading = columns.filter(
    ({ origin, source }) => origin === columns[0]!.origin && source === columns[0]!.source,
  );
  const load = loadsOf(leading).at(-1) ?? 0;
  const subject = mainSubject(leading.flatMap((column) => runsAt(column, load)));
  return subject && { subject, load, summary: 'mean' };
}

/** More columns than this would make the sentence a list. */
const MOST_COLUMNS_NAMED = 6;

interface Finding {
  readonly column: Column;
  /** The metric's value, with its unit. */
  readonly text: string;
  /** The same for the fair share, where the sentence is about shares. */
  readonly fair?: string;
}

/** The columns in which a metric reads the same. */
interface Group {
  readonly text: string;
  readonly names: string;
  readonly isPlural: boolean;
}

export function valueIn(
  column: Column,
  metric: MetricId,
  { subject, load, summary }: Question,
): number | undefined {
  return estimate(runsAt(column, load), subject, metric, summary)?.value;
}

function findings(
  columns: readonly Column[],
  metric: MetricId,
  question: Question,
  format: (value: number) => string,
): Finding[] {
  return columns.flatMap((column) => {
    const value = valueIn(column, metric, question);
    return value === undefined ? [] : [{ column, text: format(value) }];
  });
}

function grouped(found: readonly Finding[]): Group[] {
  return [...groupBy(found, ({ text }) => text)].map(([text, members]) => ({
    text,
    names: listInWords(members.map(({ column }) => column.label)),
    isPlural: members.length > 1,
  }));
}

function listed(groups: readonly Group[], clause: (group: Group, index: number) => string): string {
  const clauses = groups.map(clause);
  return groups.some(({ isPlural }) => isPlural) ? clauses.join('; ') : listInWords(clauses);
}

function workloadOf({ experiment }: Column): string | undefined {
  return (
    experiment &&
    JSON.stringify([
      experiment.tasks,
      experiment.host,
      experiment.durationS,
      experiment.warmupS ?? 0,
      experiment.groups,
      experiment.background,
    ])
  );
}

/** Equal for columns that are known to differ in nothing but their scheduler. */
function conditionsOf(column: Column): string {
  const { source, origin, experiment } = column;
  return JSON.stringify(
    experiment ? [workloadOf(column), experiment.seed, experiment.repeats] : [source, origin],
  );
}

/** Results that were got under other conditions are only stated, as the difference may not be a scheduler's doing. */
function stated(found: readonly Finding[], lead: Finding, verb: string): string {
  const { column, fair } = found[0]!;
  const [workload, leadWorkload] = [workloadOf(column), workloadOf(lead.column)];
  const isOtherWorkload = workload && leadWorkload && workload !== leadWorkload;
  const values = listed(grouped(found), ({ text, names }) => `${text} under ${names}`);
  const against = fair === undefined || fair === lead.fair ? '' : `, where its fair share is ${fair}`;
  return `${isOtherWorkload ? 'With another workload, it' : 'It'} ${verb} ${values}${against}.`;
}

/** `opening` words the first column's result. The sentences after it set the others against that. */
function contrast(found: readonly Finding[], verb: string, opening: (first: Group) => string): string {
  const keyOf = ({ column, fair }: Finding): string => JSON.stringify([conditionsOf(column), fair]);
  const named = [...groupBy(found, keyOf).values()].flat().slice(0, MOST_COLUMNS_NAMED);
  const [alike = [], ...unlike] = groupBy(named, keyOf).values();
  const [first, ...changed] = grouped(alike);
  const changes = listed(changed, ({ text, names, isPlural }, index) =>
    index === 0 ? `${names} ${isPlural ? 'bring' : 'brings'} that to ${text}` : `${names} to ${text}`,
  );
  const unnamed = found.length - named.length;
  return [
    opening(first!),
    changes && `${changes}.`,
    ...unlike.map((others) => stated(others, found[0]!, verb)),
    unnamed > 0 && `This leaves out ${plural(unnamed, 'more column')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function aboutShare(columns: readonly Column[], question: Question): string | undefined {
  const format = (percent: number): string => formatShare(percent / 100);
  const found = findings(columns, 'cpuShare', question, format).map((finding) => ({
    ...finding,
    fair: findings([finding.column], 'fairShare', question, format)[0]?.text,
  }));
  if (!found[0]) return undefined;
  const { column, fair } = found[0];
  const run = runsAt(column, question.load)[0]!;
  const whole = nameWhole(cpusOf(run));
  const against = fair === undefined ? '' : `; its fair share is ${fair}`;
  const { subject } = question;
  const count = subject.background ? 1 : membersOf(run, subject).length;
  const who = count > 1 ? `${subject.name}, with its ${plural(count, 'task')},` : nameInSentence(subject);
  return contrast(
    found,
    'takes',
    ({ text, names }) => `${who} takes ${text} of ${whole} under ${names}${against}.`,
  );
}

function repeatsIn(column: Column, { load, summary }: Question): number {
  return summarised(runsAt(column, load), summary).length;
}

/** "7 times under NI". `misses` is a mean over the repeats. */
function describeMisses(column: Column, misses: number, question: Question): string {
  const times = formatCount(misses) === '1' ? 'once' : `${formatCount(misses)} times`;
  const often = misses < 1 ? 'now and then' : `${times}${repeatsIn(column, question) > 1 ? ' a run' : ''}`;
  return `${often} under ${column.label}`;
}

/** A sentence for each budget that the subject has. "Never missed" speaks for every column, named or not. */
function aboutBudgets(columns: readonly Column[], question: Question): string[] {
  const judged = columns.flatMap((column) => {
    const misses = valueIn(column, 'missedBudgets', question);
    if (misses === undefined) return [];
    const budgetMs = taskIn(runsAt(column, question.load)[0]!, question.subject)?.latencyBudgetMs;
    return budgetMs === undefined ? [] : [{ column, misses, budgetMs }];
  });
  return [...groupBy(judged, ({ budgetMs }) => budgetMs)].map(([budgetMs, members], index) => {
    const missing = members.filter(({ misses }) => misses > 0);
    const clauses = missing
      .slice(0, MOST_COLUMNS_NAMED)
      .map(({ column, misses }) => describeMisses(column, misses, question));
    if (missing.length > clauses.length)
      clauses.push(`under ${formatCount(missing.length - clauses.length)} more`);
    const { origin, source } = members[0].column;
    const where = index > 0 ? ` (${origin ?? source})` : '';
    const verdict = clauses.length > 0 ? `missed ${listInWords(clauses)}` : 'never missed';
    return `Its budget of ${formatDuration(budgetMs)}${where} is ${verdict}.`;
  });
}

function aboutResponse(columns: readonly Column[], question: Question): string | undefined {
  const found = findings(columns, 'responseMax', question, formatDuration);
  if (!found[0]) return undefined;
  const repeats = repeatsIn(found[0].column, question);
  const what = `the slowest response of ${nameInSentence(question.subject)}${repeats > 1 ? ' in any repeat' : ''}`;
  const responses = contrast(found, 'takes', ({ text, names }) => `${what} takes ${text} under ${names}.`);
  return [responses, ...aboutBudgets(columns, question)].join(' ');
}

function aboutThroughput(columns: readonly Column[], question: Question): string | undefined {
  const found = findings(columns, 'throughput', question, (mbps) => `${formatAmount(mbps)} Mbit/s`);
  if (found.length === 0) return undefined;
  return contrast(
    found,
    'receives',
    ({ text, names }) => `${question.subject.name} receives ${text} under ${names}.`,
  );
}

/** A fair share is no good news if it makes a task that somebody waits for late. */
function aboutLateTask(columns: readonly Column[], question: Question): string | undefined {
  const [lead] = columns;
  if (!lead?.experiment || asJudged(question.subject, columns).kind === 'periodic') return undefined;
  const own = columns.filter((column) => column.experiment && column.origin === lead.origin);
  return lead.experiment.tasks.filter(isInteractive).flatMap((subject) => {
    const late = own.filter(
      (column) => (valueIn(column, 'missedBudgets', { ...question, subject }) ?? 0) > 0,
    );
    const names =
      late.length > MOST_COLUMNS_NAMED
        ? plural(late.length, 'scheduler')
        : listInWords(late.map(({ label }) => label));
    return names ? [`Meanwhile, ${subject.name} misses its budget under ${names}.`] : [];
  })[0];
}

/** "With 8 background tasks on 4 CPUs". On a host that never has a background load, the CPUs are enough. */
function describeSetting(columns: readonly Column[], load: number): string {
  const counts = new Set(columns.flatMap((column) => runsAt(column, load).map(cpusOf)));
  const [cpus = 1] = counts.size === 1 ? counts : [];
  if (cpus === 1) return `With ${describeLoad(load)}`;
  const host = plural(cpus, 'CPU');
  return loadsOf(columns).some((other) => other > 0) ? `With ${describeLoad(load)} on ${host}` : `On ${host}`;
}

export function answer(columns: readonly Column[], question: Question): string {
  const isAboutResponses = asJudged(question.subject, columns).kind === 'periodic';
  const finding =
    (isAboutResponses ? aboutResponse(columns, question) : undefined) ??
    aboutShare(columns, question) ??
    aboutThroughput(columns, question);
  return [
    `${describeSetting(columns, question.load)}, ${finding ?? 'there is no result for this task.'}`,
    columns.length > 1 && !isAboutResponses && noiseCaveat(columns, question),
    ...describeLosses(columns, question),
    aboutLateTask(columns, question),
    pinningCaveat(columns.flatMap((column) => runsAt(column, question.load))),
  ]
    .filter(Boolean)
    .join(' ');
}
