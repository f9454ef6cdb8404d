// The entries of a session with what its view says about each, and the runs that Compare lays side by side. The window
// and the exports both go through here, so that they show the same.
import type { RunSet } from '../comparison/columns';
import { listedName } from '../comparison/subjects';
import type { Experiment } from '../experiment/schema';
import { isObserved, type Run } from '../run';
import { isEntryOf, isMeasurement, isSweep } from './editing';
import { otherEngines } from './engines';
import { knownExperiment } from './known-experiment';
import { unusedName } from './names';
import type { Entry, Session } from './session';

/** The new names of tasks, by their old names. */
export type Renames = ReadonlyMap<string, string>;

/** An entry that stays as it is, whatever happens to the experiment on screen. */
export interface Kept {
  /** It stays the same when the entry is renamed or gains runs. */
  readonly id: number;
  readonly entry: Entry;
  /** Compare lays it beside the experiment on screen. */
  readonly isCompared: boolean;
  /** Its tasks that have been renamed in the experiment on screen since. */
  readonly renamed?: Renames;
  /** The handle of the session that it was copied from, when that was ticked into Compare. */
  readonly guest?: string;
}

/** The experiment on screen, with its simulated runs. */
export interface Shown {
  readonly experiment: Experiment;
  readonly runs: readonly Run[];
}

/** Each has its place in the session as its id. */
export function keptIn({ entries, view }: Session): Kept[] {
  return entries.map((entry, id) => ({
    id,
    entry,
    isCompared: !view.hidden?.includes(id),
    renamed: new Map(view.renamed?.flatMap(({ entry: of, from, to }) => (of === id ? [[from, to]] : []))),
    guest: view.guests?.find((guest) => guest.entry === id)?.handle,
  }));
}

/** The inverse of `keptIn`. */
export function withKept(session: Session, kept: readonly Kept[]): Session {
  const view = {
    ...session.view,
    hidden: kept.flatMap(({ isCompared }, entry) => (isCompared ? [] : entry)),
    renamed: kept.flatMap(({ renamed = [] }, entry) =>
      [...renamed].map(([from, to]) => ({ entry, from, to })),
    ),
    guests: kept.flatMap(({ guest: handle }, entry) => (handle === undefined ? [] : { entry, handle })),
  };
  return { ...session, entries: kept.map(({ entry }) => entry), view };
}

export function isPin({ entry }: Kept): boolean {
  return entry.role === 'pin';
}

function engineOf(runs: readonly Run[]): number | undefined {
  return runs.find((run) => run.source === 'simulated')?.engineVersion;
}

/** The engine behind an entry, if it may give other results than the one behind `shown`. */
function otherEngineOf(entry: Entry, shown: readonly Run[]): number | undefined {
  const engine = engineOf(shown);
  return engine === undefined ? undefined : otherEngines([entry], engine)[0];
}

/** A pin of the very runs on screen would only repeat them. */
export function isPinOf(kept: Kept, { experiment, runs }: Shown): boolean {
  return (
    isPin(kept) &&
    isEntryOf(kept.entry, experiment) &&
    engineOf(runs) !== undefined &&
    otherEngineOf(kept.entry, runs) === undefined
  );
}

/** The name under which each of an entry's tasks is shown beside this experiment, by the name that its runs have. */
export function taskNamesIn({ entry, renamed = new Map() }: Kept, { tasks }: Experiment): Renames {
  const held = new Map([...renamed].filter(([, to]) => tasks.some(({ name }) => name === to)));
  const taken = new Set(held.values());
  const names = new Set(
    entry.runs.flatMap((run) => run.tasks.flatMap((task) => (task.background ? [] : listedName(task)))),
  );
  // A task that was removed must not pass for the one that has taken over its name.
  return new Map(
    [...names].map((name) => [name, held.get(name) ?? (taken.has(name) ? `${name} (removed)` : name)]),
  );
}

export function withTaskNames<Set extends RunSet>(set: Set, names: Renames): Set {
  if ([...names].every(([from, to]) => from === to)) return set;
  const renamed = <Task extends { name: string; listedAs?: string; background?: boolean }>(
    task: Task,
  ): Task => {
    const name = task.background ? undefined : names.get(listedName(task));
    return name === undefined ? task : { ...task, [task.listedAs === undefined ? 'name' : 'listedAs']: name };
  };
  const { runs, experiment } = set;
  return {
    ...set,
    runs: runs.map((run) => ({ ...run, tasks: run.tasks.map(renamed) })),
    experiment: experiment && { ...experiment, tasks: experiment.tasks.map(renamed) },
  };
}

/** Simulated or measured sets with one label would share their columns. Imports with one label are meant as repeats. */
function withOwnLabels(sets: readonly RunSet[]): RunSet[] {
  const taken = new Set<string>();
  return sets.map((set) => {
    const source = set.runs[0]?.source;
    if (set.label === undefined || (source !== 'simulated' && source !== 'measured')) return set;
    const label = unusedName(set.label, (name) => taken.has(`${source} ${name}`));
    taken.add(`${source} ${label}`);
    return { ...set, label };
  });
}

/** What Compare shows: the runs on screen, then the pins and the ticked entries. `holder` is the entry of the former. */
export function setsOnScreen(shown: Shown, kept: readonly Kept[], holder: Kept | undefined): RunSet[] {
  const { experiment, runs } = shown;
  const compared = kept
    .filter((one) => (one.isCompared || one === holder) && !isPinOf(one, shown))
    .sort((a, b) => Number(isPin(b)) - Number(isPin(a)));
  const measurements = compared.filter(({ entry, guest }) => !guest && isMeasurement(entry));
  const others = compared.flatMap((one) => {
    const { entry, guest } = one;
    // A sweep has too many columns, and is for the Sweep view.
    const flat = entry.runs.filter((run) => !run.point);
    const engine = otherEngineOf(entry, runs);
    const isOfOlderEngine = engine !== undefined && engine < (engineOf(runs) ?? engine);
    const simulated = {
      label: isOfOlderEngine ? `${entry.name}, engine ${String(engine)}` : entry.name,
      runs: one === holder ? [] : flat.filter((run) => run.source === 'simulated'),
      experiment: knownExperiment(entry),
      isPin: isPin(one),
    };
    // A measurement is named where it could pass for a repeat of another, or for one of the experiment on screen.
    const isAmbiguous = measurements.length > 1 || entry.experiment?.resolved.name !== experiment.name;
    const rest = {
      label: guest || (isAmbiguous && isMeasurement(entry)) ? entry.name : undefined,
      runs: flat.filter((run) => run.source !== 'simulated'),
    };
    const sets: RunSet[] = [simulated, rest].filter((set) => set.runs.length > 0);
    return one.renamed?.size ? sets.map((set) => withTaskNames(set, taskNamesIn(one, experiment))) : sets;
  });
  return [{ experiment, runs }, ...withOwnLabels(others)];
}

/** Whether the user has unticked the entry. A sweep, an observation and the entry on screen have no tick box. */
function isUnticked({ id, entry, isCompared }: Kept, { view }: Session): boolean {
  return !isCompared && id !== view.entry && !isSweep(entry) && !entry.runs.some(isObserved);
}

/** A sentence for each entry that `withoutUnticked` leaves out. */
export function untickedNotes(session: Session): string[] {
  const unticked = keptIn(session).filter((kept) => isUnticked(kept, session));
  return unticked.map(({ entry }) => `“${entry.name}” is left out, because it is not ticked into Compare.`);
}

/** The session without its unticked results, and with the entry on screen first. `isWanted` may leave out more. */
export function withoutUnticked(session: Session, isWanted: (kept: Kept) => boolean = () => true): Session {
  const { view } = session;
  const first = view.tab === 'sweep' ? (view.sweep?.entry ?? view.entry) : view.entry;
  const kept = keptIn(session)
    .filter((one) => !isUnticked(one, session) && isWanted(one))
    .sort((a, b) => Number(b.id === first) - Number(a.id === first));
  const placeOf = (id: number | undefined): number | undefined => {
    const place = kept.findIndex((one) => one.id === id);
    return place < 0 ? undefined : place;
  };
  const sweep = { ...view.sweep, entry: placeOf(view.sweep?.entry) };
  return withKept({ ...session, view: { ...view, entry: placeOf(view.entry), sweep } }, kept);
}
