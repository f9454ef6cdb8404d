// Under `serve` there is no dialog of the system, so a call that needs a yes asks the page that made it.
import type { Confirmation, Reply } from '../../shared/base/protocol';
import { Questions } from './questions';

export class PageQuestions extends Questions<boolean> {
  /** How to reach the page that made each call. The key is the call's signal, which is all that a questioner has. */
  private readonly callers = new WeakMap<AbortSignal, (reply: Reply) => void>();

  listen(signal: AbortSignal, send: (reply: Reply) => void): void {
    this.callers.set(signal, send);
  }

  async confirm(confirmation: Confirmation, signal: AbortSignal): Promise<boolean> {
    const send = this.callers.get(signal);
    return send !== undefined && this.ask((id) => send({ type: 'question', id, confirmation }), signal);
  }
}
