// Gives each name of a thread, a process, a cgroup and an interface one alias, so that what shared a name still does.
import { shownName } from '../../../../shared/model/observation-words';
import { knownExperiment } from '../../../../shared/model/session/known-experiment';
import { allRuns, type Session } from '../../../../shared/model/session/session';

type Kind = 'thread' | 'group' | 'interface';

/** A systemd unit's suffix is kept, because it says nothing about whose group it is. */
const UNIT_TYPE = /\.(?:slice|service|scope)$/;

/** A single letter or a number is too common to be taken for a name within a text. */
function isWord(name: string): boolean {
  return name.length > 1 && /\p{L}/u.test(name);
}

/** The names that came from an observed host, in its runs and in the models that were made of it. */
function observedNames(session: Session): Record<Kind, string[]> {
  const runs = allRuns(session).filter(({ observation }) => observation);
  const models = session.entries
    .flatMap((entry) => knownExperiment(entry) ?? [])
    .filter(({ onHost }) => onHost);
  const paths = [...runs, ...models].flatMap(({ groups = [], tasks }) => [
    ...groups.map(({ name }) => name),
    ...tasks.map(({ group = '' }) => group),
  ]);
  return {
    thread: [
      ...runs.flatMap(({ tasks }) => tasks.map(({ name }) => name)),
      ...models.flatMap(({ onHost }) => (onHost!.pids ?? []).map(({ task }) => task)),
    ],
    group: paths.flatMap((path) => path.split('/')).filter(isWord),
    interface: [
      ...runs.flatMap(({ observation }) => observation!.interfaces.map(({ name }) => name)),
      ...models.map(({ onHost }) => onHost!.interface ?? ''),
    ].filter((name) => name !== 'lo'),
  };
}

/**
 * Replaces the names where they are a whole text, and where they stand in one, as in a finding or an experiment.
 * An observation's names are always replaced, since cgroups are named after users and jobs. A trace's are `withTraces`.
 */
export function threadRewriter(session: Session, withTraces: boolean): (text: string) => string {
  const { thread, ...others } = observedNames(session);
  const traced = allRuns(session).flatMap(({ recording, tasks }) =>
    recording && withTraces ? tasks.map(({ name }) => name) : [],
  );
  const aliases = new Map<string, string>();
  for (const [kind, names] of Object.entries({ thread: [...traced, ...thread], ...others })) {
    for (const [index, name] of [...new Set(names)]
      .filter((one) => one !== '' && !aliases.has(one))
      .entries()) {
      const alias = `${kind}-${String(index + 1)}${(kind === 'group' && UNIT_TYPE.exec(name)?.[0]) || ''}`;
      for (const form of [name, shownName(name).trim() || name]) aliases.set(form, alias);
    }
  }
  const words = [...aliases.keys()]
    .filter(isWord)
    .sort((a, b) => b.length - a.length)
    .map((name) => name.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'));
  const anywhere = new RegExp(
    String.raw`(?<![\p{L}\p{N}])(?:${words.join('|') || '(?!)'})(?![\p{L}\p{N}])`,
    'gu',
  );
  return (text) => aliases.get(text) ?? text.replace(anywhere, (name) => aliases.get(name)!);
}
