import { SingleBar } from 'cli-progress';
import { formatDuration } from '../../../shared/base/format';

/** A bar that shows only if standard error is a terminal. `format` is in cli-progress's notation. */
export function progressBar(format: string): SingleBar {
  return new SingleBar({
    format,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    barsize: 30,
    etaBuffer: 200,
    clearOnComplete: true,
    // Line wrap stays on, because a killed process could not turn it back on in the terminal.
    linewrap: true,
    formatTime: (seconds) => (Number.isFinite(seconds) && seconds > 0 ? formatDuration(1000 * seconds) : '…'),
  });
}
