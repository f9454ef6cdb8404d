// The changes and their commands, for a terminal.
import type {
  Commands,
  Goal,
  Remedies,
  Situation,
  TriedChange,
} from '../../../shared/features/advisor/remedies/remedies';
import { changesTable, ranked } from '../../../shared/features/advisor/remedies/table';
import { helps } from '../../../shared/features/advisor/remedies/trade';
import { heaviestOf, REMEDIES_TITLE } from '../../../shared/features/advisor/remedies/words';
import { formatTable, wrap } from '../../platform/terminal/terminal';

/** The command that undoes the change is printed as a comment, so that pasting both only makes the change. */
function formatPair({ command, undo }: Commands, prefix: string): string[] {
  return [command.replace(/^/gm, prefix), undo.replace(/^/gm, '# Undo: ')];
}

export function formatCommands(change: TriedChange): string {
  const { label, on, withRps } = change;
  const rps = withRps ? formatPair(withRps, '# Or with RPS: ') : [];
  return [`# ${label}, on the ${on}`, ...formatPair(change, ''), ...rps].join('\n');
}

function formatSituation(situation: Situation, goal: Goal | undefined): string[] {
  if (situation.changes.length === 0) return [wrap(situation.summary)];
  const { head, rows, textColumns = [] } = changesTable(situation, goal);
  const useful = ranked(situation).filter(({ trade }) => helps(trade));
  return [
    wrap(situation.summary),
    formatTable(head, rows, [0, ...textColumns]),
    ...useful.map(formatCommands),
  ];
}

/** Each scheduler at its heaviest load. */
export function formatRemedies(remedies: Remedies): string {
  const parts = heaviestOf(remedies).flatMap((situation) => formatSituation(situation, remedies.goal));
  return [REMEDIES_TITLE, ...parts, ...remedies.notes.map(wrap)].join('\n\n');
}
