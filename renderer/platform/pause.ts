import { Cancelled } from '../../shared/base/errors';

/** A long job waits this long after an edit, in case the user is still typing or dragging. */
export const SETTLE_MS = 200;

/** Rejects with `Cancelled` if `signal` has aborted by then. */
export async function pause(ms: number, signal?: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, ms));
  if (signal?.aborted) throw new Cancelled();
}
