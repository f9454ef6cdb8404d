// One long-lived shell on a host, which runs the scripts in remote/. Closing it, or losing it, cleans the host up.
import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { createInterface } from 'node:readline';
import { setTimeout as delay } from 'node:timers/promises';
import type { Testbed } from '../../../shared/features/testbed/schema';
import { sectionsOf } from './proc';
import { quote } from './quote';
import agent from './remote/agent.sh?raw';
import commands from './remote/commands.sh?raw';
import facts from './remote/facts.sh?raw';
import processes from './remote/processes.sh?raw';

const SECOND_MS = 1000;
/** So many are sent within the testbed's shorter limit. More would only disturb a slow host. */
const HEARTBEATS_PER_LIMIT = 8;
/** The host's sign of life, which its guard puts anywhere in the output, once in each of its seconds. */
const PULSE = '\x06';
/** It stands in place of a pulse while the host's reader waits for a CPU. That is life, but no time of a command's. */
const HELD_UP = '\x15';
/** A host that takes longer to clean up finishes by itself. */
const CLOSE_WITHIN_MS = 10_000;
const UPLOAD_PIECE_BYTES = 24_000;
const KEPT_ERROR_CHARACTERS = 8000;

export interface Answer {
  readonly status: number;
  /** Standard output and standard error together. */
  readonly output: string;
}

/** The shell is gone, so no later cell can be measured either. */
export class ConnectionLost extends Error {}

interface Waiter {
  readonly command: string;
  readonly expectedS: number;
  readonly resolve: (answer: Answer) => void;
  readonly reject: (error: Error) => void;
}

export class Shell {
  /** Rejects with `ConnectionLost` if the process ends first; `errorOutput` then says why. */
  readonly ready: Promise<void>;
  errorOutput = '';
  private readonly marker = `schedlab-${randomBytes(8).toString('hex')}`;
  private readonly waiters: Waiter[] = [];
  private readonly exited: Promise<void>;
  private lines: string[] = [];
  private heartbeat: NodeJS.Timeout | undefined;
  private failure: Error | undefined;
  private openS = 0;
  private silentS = 0;
  /** The pulses since the command under way began. */
  private busyS = 0;

  /** `child` is `sh -s` on the host, by whatever way. One that only reads has no private folder, and starts no task. */
  constructor(
    readonly name: string,
    private readonly child: ChildProcessWithoutNullStreams,
    readonly limits: Pick<Testbed, 'patienceS' | 'cleanUpAfterS'>,
    private readonly onlyReads = false,
  ) {
    this.exited = new Promise<void>((resolve) => {
      child.on('error', (error) => {
        this.errorOutput += error.message;
        resolve();
      });
      // Not 'close': a connection that ssh shares keeps the streams open. The delay lets its last words arrive.
      child.on('exit', () => setTimeout(resolve, 50));
    }).then(() => this.fail(this.lost(this.errorOutput.trim().split('\n').at(-1)!.trim())));
    // A write fails if the process has ended. That error is ignored, because the exit gives a better message.
    child.stdin.on('error', () => undefined);
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.errorOutput = (this.errorOutput + text).slice(-KEPT_ERROR_CHARACTERS);
    });
    createInterface({ input: child.stdout }).on('line', (line) =>
      this.receive(line.replaceAll(PULSE, '').replaceAll(HELD_UP, '')),
    );
    child.stdout.on('data', (data: Buffer) => this.hear(data.includes(PULSE)));
    this.ready = this.start();
  }

  /**
   * Runs one line of shell in the private folder, with the functions of remote/commands.sh. It may take the testbed's
   * patience longer than `expectedS`. That time is counted in the host's pulses, which come slowly from a slow host.
   */
  attempt(command: string, expectedS = 0): Promise<Answer> {
    return this.send(command, expectedS);
  }

  /** Its output. It throws if the command fails. */
  async run(command: string, expectedS?: number): Promise<string> {
    const { status, output } = await this.attempt(command, expectedS);
    if (status === 0) return output;
    const cause = output.trim() || `exit status ${String(status)}`;
    throw new Error(`On ${this.name}, “${command.slice(0, 200)}” failed: ${cause}`);
  }

  /** The files that can be read, by path. The shell expands each pattern. */
  async read(patterns: readonly string[]): Promise<Map<string, string>> {
    return sectionsOf(await this.run(`show ${patterns.join(' ')}`));
  }

  /** Puts a file into the private folder. */
  async upload(name: string, content: string | Uint8Array): Promise<void> {
    if (typeof content === 'string') {
      await this.run(`printf %s ${quote(content)} >${quote(name)}`);
      return;
    }
    await this.run(`: >${quote(name)}`);
    for (let from = 0; from < content.length; from += UPLOAD_PIECE_BYTES) {
      const piece = Buffer.from(content.subarray(from, from + UPLOAD_PIECE_BYTES)).toString('base64');
      await this.run(`echo ${piece} | base64 -d >>${quote(name)}`);
    }
  }

  /** Ends the shell and waits until the host has cleaned up. What is under way rejects with `reason`. */
  async close(reason: Error = this.lost('it was closed')): Promise<void> {
    const wasReady = this.heartbeat !== undefined;
    this.fail(reason);
    if (wasReady) await Promise.race([this.exited, delay(CLOSE_WITHIN_MS, undefined, { ref: false })]);
    this.child.kill();
    await this.exited;
    this.child.stdout.destroy();
    this.child.stderr.destroy();
  }

  /**
   * A start-up file may have put zsh or tcsh in the place of the `sh` that ssh asked for. The first line means the same
   * in all of them, and gets `sh` back. Shells read ahead, so each step waits for the answer to the one before.
   */
  private async start(): Promise<void> {
    await this.send(`exec sh -c 'echo; echo ${this.marker}; exec sh -s'`);
    const { patienceS, cleanUpAfterS } = this.limits;
    const serve = `${this.onlyReads ? 'answer' : 'serve'} ${this.marker} ${String(patienceS)} ${String(cleanUpAfterS)}`;
    await this.send([processes, commands, facts, agent, serve].join('\n'));
    if (!this.failure) this.heartbeat = setInterval(() => this.tick(), SECOND_MS);
  }

  /** Silence is counted in these ticks, so that a pause of this machine is not held against the host. */
  private tick(): void {
    const { patienceS, cleanUpAfterS } = this.limits;
    const heartbeatS = Math.ceil(Math.min(patienceS, cleanUpAfterS) / HEARTBEATS_PER_LIMIT);
    if (++this.openS % heartbeatS === 0) this.child.stdin.write('\n');
    if (++this.silentS > patienceS) this.giveUp('no sign of life for');
  }

  private hear(isPulse: boolean): void {
    this.silentS = 0;
    const [waiter] = this.waiters;
    if (isPulse && waiter && ++this.busyS > waiter.expectedS + this.limits.patienceS)
      this.giveUp(`“${waiter.command.slice(0, 200)}” was overdue by`);
  }

  private giveUp(cause: string): void {
    this.fail(this.lost(`${cause} ${String(this.limits.patienceS)} s, the testbed’s patienceS`));
    this.child.kill();
  }

  private lost(cause: string): ConnectionLost {
    const why = cause ? ` (${cause.replace(/\.$/, '')})` : '';
    return new ConnectionLost(`The connection to ${this.name} was lost${why}. The host cleans up by itself.`);
  }

  private send(command: string, expectedS = 0): Promise<Answer> {
    if (this.failure) return Promise.reject(this.failure);
    this.child.stdin.write(`${command}\n`);
    return new Promise((resolve, reject) => this.waiters.push({ command, expectedS, resolve, reject }));
  }

  /** Login banners and start-up files print before the first marker, and are dropped with it. */
  private receive(line: string): void {
    if (!line.startsWith(this.marker)) return void this.lines.push(line);
    this.waiters.shift()?.resolve({ status: Number(line.split(' ')[2]), output: this.lines.join('\n') });
    this.lines = [];
    this.busyS = 0;
  }

  private fail(reason: Error): void {
    this.failure ??= reason;
    clearInterval(this.heartbeat);
    this.child.stdin.end();
    for (const waiter of this.waiters.splice(0)) waiter.reject(this.failure);
  }
}
