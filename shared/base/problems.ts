// Turns what zod found into sentences that say what is wrong, where, and what is allowed.
import type * as z from 'zod';
import { isRecord } from './collections';
import { excerpt } from './format';
import { asNumber } from './scalars';
import { suggest } from './suggest';

export type Path = readonly (string | number)[];

export interface Problem {
  readonly path: Path;
  /** A whole sentence: "tasks[0].nice is 25; it must be from -20 to 19." */
  readonly message: string;
  /** The sentence without its subject, for use beside a field. */
  readonly predicate: string;
  /** Counts from 1. Only a problem in a text has one. */
  readonly line?: number;
}

export type Checked<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly problems: readonly Problem[] };

export function pathText(path: Path): string {
  return path
    .map((key, index) =>
      typeof key === 'number' ? `[${String(key)}]` : `${index > 0 ? '.' : ''}${excerpt(key)}`,
    )
    .join('');
}

export function problemAt(path: Path, predicate: string): Problem {
  return { path, predicate, message: `${path.length > 0 ? pathText(path) : 'The experiment'} ${predicate}` };
}

/** A fault of the whole file, in a whole sentence. */
export function refused(message: string, line?: number): Checked<never> {
  return { ok: false, problems: [{ path: [], message, predicate: message, line }] };
}

/** The value at `path`, and the path as the user wrote it: without the parts that a shorthand left out. */
function follow(root: unknown, path: Path): { written: Path; value: unknown } {
  const written: (string | number)[] = [];
  let value = root;
  for (const key of path) {
    if (typeof key === 'number' ? !Array.isArray(value) : !isRecord(value)) continue;
    value = (value as Record<string | number, unknown>)[key];
    written.push(key);
  }
  return { written, value };
}

function describeValue(value: unknown): string {
  if (value === undefined) return 'missing';
  if (value === null) return 'empty';
  if (Array.isArray(value)) return value.length === 0 ? 'an empty list' : `a list of ${String(value.length)}`;
  if (isRecord(value)) return 'a group of settings';
  return excerpt(typeof value === 'number' ? String(value) : JSON.stringify(value));
}

function unknownKey(path: Path, key: string, known: readonly string[]): Problem {
  const suggestion = suggest(key, known);
  let advice = suggestion ? `Did you mean ${suggestion}?` : `The keys here are ${known.join(', ')}.`;
  if (/^\d+$/.test(key)) advice = 'Write decimals with a point, not a comma.';
  if (/^\w+:\S/.test(key)) advice = 'Put a space after the colon.';
  return problemAt([...path, key], `is not a known key. ${advice}`);
}

function choicesOf(issue: z.core.$ZodIssue): string[] | undefined {
  if (issue.code === 'invalid_value' && issue.values.length > 1) return issue.values.map(String);
  return 'options' in issue && Array.isArray(issue.options) ? issue.options.map(String) : undefined;
}

function wrongValue(issue: z.core.$ZodIssue, path: Path, value: unknown): Problem {
  const choices = choicesOf(issue);
  const suggestion = choices && typeof value === 'string' && suggest(value, choices);
  let allowed = choices ? `one of ${choices.join(', ')}` : issue.message;
  if (allowed.startsWith('from') && typeof asNumber(value) !== 'number') allowed = `a number ${allowed}`;
  if (Number.isInteger(asNumber(value))) allowed = allowed.replace(/^a whole number /, '');
  let advice = suggestion ? ` Did you mean ${suggestion}?` : '';
  if (typeof value === 'string' && /^-?\d+,\d+$/.test(value))
    advice = ' Write decimals with a point, and no other separator.';
  return problemAt(path, `is ${describeValue(value)}; it must be ${allowed}.${advice}`);
}

/** Only this many issues are put into words, because that is slow and a file can have a million. */
const MOST_ISSUES_READ = 100;

export function problemsFrom(issues: readonly z.core.$ZodIssue[], input: unknown): Problem[] {
  const unknown: Problem[] = [];
  const wrong: Problem[] = [];
  for (const issue of issues.slice(0, MOST_ISSUES_READ)) {
    const { written, value } = follow(input, issue.path as Path);
    if (issue.code !== 'unrecognized_keys') wrong.push(wrongValue(issue, written, value));
    else
      for (const key of issue.keys.slice(0, MOST_ISSUES_READ))
        unknown.push(unknownKey(written, key, issue.message.split(', ')));
  }
  // A misspelt key is often why another is missing, so it comes first.
  return [...unknown, ...wrong];
}

export const MOST_PROBLEMS_SHOWN = 20;

/** One line each: "lab.yaml:7: tasks[0].nice is 25; it must be from -20 to 19." */
export function formatProblems(fileName: string, problems: readonly Problem[]): string {
  const lines = problems
    .slice(0, MOST_PROBLEMS_SHOWN)
    .map(({ line, message }) => `${fileName}${line === undefined ? '' : `:${String(line)}`}: ${message}`);
  if (problems.length > lines.length)
    lines.push(`… and at least ${String(problems.length - lines.length)} more.`);
  return lines.join('\n');
}
