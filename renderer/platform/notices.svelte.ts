// Short messages in a corner of the window.
import { Cancelled, messageOf } from '../../shared/base/errors';

export interface Notice {
  readonly text: string;
  /** An error stays until it is dismissed. */
  readonly isError?: boolean;
  readonly action?: { readonly label: string; readonly run: () => unknown };
  /** The notice is dismissed when this signal aborts. */
  readonly signal?: AbortSignal;
}

const SHOWN_FOR_MS = 8000;

class Notices {
  shown: readonly Notice[] = $state.raw([]);

  show(notice: Notice): void {
    this.shown = [...this.shown.filter(({ text }) => text !== notice.text), notice];
    notice.signal?.addEventListener('abort', () => this.dismiss(notice));
    if (!notice.isError) setTimeout(() => this.dismiss(notice), SHOWN_FOR_MS);
  }

  dismiss(notice: Notice): void {
    this.shown = this.shown.filter((other) => other !== notice);
  }
}

export const notices = new Notices();

/** For `.catch(report)`: tells the user of a failure, unless it was a cancel. */
export function report(error: unknown): void {
  if (!(error instanceof Cancelled)) notices.show({ text: messageOf(error), isError: true });
}

/** Runs an action for the user, who is told if it throws or rejects. */
export function attempt(action: () => unknown): void {
  new Promise((resolve) => resolve(action())).catch(report);
}
