// A policy is code, and an experiment or a session may come from anyone. So nothing of a policy runs, and its file is
// not read, before the user has said yes.
import { createHash } from 'node:crypto';
import { uniqueBy } from '../../../shared/base/collections';
import { Cancelled } from '../../../shared/base/errors';
import { plural } from '../../../shared/base/format';
import type { Confirmation } from '../../../shared/base/protocol';
import type { SchedulerName } from '../../../shared/model/schedulers';
import { Approval } from '../approval';
import { visibleLines } from '../visible-lines';

type Read = (path: string) => Promise<string>;
type Ask = (confirmation: Confirmation, signal?: AbortSignal) => boolean | Promise<boolean>;

const WARNING =
  'It is a program, and can do whatever you can do on this machine. Run it only if you trust its author.';
/** The sources that this process may run. */
const allowed = new Set<string>();

export class Refusal extends Error {
  constructor(what: string) {
    super(
      `${what} is code, and has not been allowed to run. If you trust it, answer yes when you are asked, or give --allow-code (allowCode in the library).`,
    );
  }
}

/** The last check before a sandbox is given code. */
export function refuseUnlessAllowed({ module, code }: SchedulerName): void {
  if (code && !allowed.has(code.source)) throw new Refusal(`The policy ${String(module)}`);
}

export class Consent {
  private readonly remembers: boolean;
  /** Questions are put one at a time, since the answer to one may settle the next. */
  private turn: Promise<unknown> = Promise.resolve();
  private noes = 0;
  private readonly paths = new Set<string>();

  /** Unless it `remembers`, it asks every time, and keeps nothing in the settings folder. */
  constructor(
    private readonly ask: Ask,
    { remembers = true } = {},
  ) {
    this.remembers = remembers;
  }

  /** The source in a file, if it needs no question. An earlier yes to the path lets it be read, to compare it. */
  async allowedIn(path: string, read: Read): Promise<string | undefined> {
    const source = this.mayRead(path) ? await read(path) : undefined;
    return source !== undefined && this.isAllowed(source) ? source : undefined;
  }

  /** Gives the source in a file, or throws a `Refusal`. */
  toLoad(path: string, read: Read, signal?: AbortSignal): Promise<string> {
    return this.inTurn(async () => {
      const known = await this.allowedIn(path, read);
      if (known !== undefined) return known;
      const changed = this.mayRead(path) ? ['It has changed since you last allowed it.'] : [];
      await this.insist(`The policy ${path}`, 'Run the policy in this file?', [path, ...changed], signal);
      const source = await read(path);
      this.allow(source, path);
      return source;
    });
  }

  /** For the code that the schedulers already hold, as those of a session do. */
  async toRun(schedulers: readonly SchedulerName[], signal?: AbortSignal): Promise<void> {
    for (const { module = '', code } of uniqueBy(schedulers, (spec) => spec.code?.source)) {
      if (!code || this.isAllowed(code.source)) continue;
      const { noes } = this;
      await this.inTurn(async () => {
        if (this.isAllowed(code.source)) return;
        // One action of the user's may start several jobs. If the user refuses one, the others are refused without asking.
        if (this.noes > noes) throw new Refusal(`The stored policy ${module}`);
        // The hash that the session states is not trusted.
        const hash = createHash('sha256').update(code.source).digest('hex').slice(0, 16);
        const facts = `${plural(code.source.trimEnd().split('\n').length, 'line')}, SHA-256 ${hash}…`;
        const question = 'Run the policy that is stored in this session?';
        await this.insist(`The stored policy ${module}`, question, [module, facts], signal);
        this.allow(code.source);
      });
    }
  }

  mayRead(path: string): boolean {
    return this.remembers && (this.paths.has(path) || new Approval('policy-files', path).isGiven);
  }

  /** For a source that the user has agreed to in another way, such as by saving a file that the window watches. */
  allow(source: string, path?: string): void {
    allowed.add(source);
    if (!this.remembers) return;
    if (path !== undefined) this.paths.add(path);
    try {
      new Approval('policies', source).give();
      if (path !== undefined) new Approval('policy-files', path).give();
    } catch {
      // A cluster's node may have no home to write to. The yes still holds for this process.
    }
  }

  private isAllowed(source: string): boolean {
    if (!this.remembers) return false;
    if (!allowed.has(source) && new Approval('policies', source).isGiven) allowed.add(source);
    return allowed.has(source);
  }

  private async insist(what: string, question: string, lines: string[], signal?: AbortSignal): Promise<void> {
    const detail = [...lines.flatMap(visibleLines), '', WARNING].join('\n');
    if (!signal?.aborted && (await this.ask({ question, detail, yes: 'Run it' }, signal))) return;
    if (signal?.aborted) throw new Cancelled();
    this.noes++;
    throw new Refusal(what);
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => undefined);
    return result;
  }
}
