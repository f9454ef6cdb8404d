// Keeps unsaved work on disk as it changes, so that it is back after a crash or a quit.
import { getAbortSignal, untrack } from 'svelte';
import { messageOf } from '../../../shared/base/errors';
import { call, IS_DESKTOP } from '../../platform/api';
import { notices } from '../../platform/notices.svelte';
import { pause } from '../../platform/pause';
import { areSameParts, contentOf, isUnsaved } from '../../workspace/state';
import { sessionOf } from '../../workspace/stored';
import { workspace, type OpenSession } from '../../workspace/workspace.svelte';
import { downloadCopy } from './saving';

/** After each write it rests this many times as long, so that a large session does not hold up typing. */
const REST_PER_WRITE = 2;
/** The first write waits for so long, so that it does not hold up the result of the edit that caused it. */
const FIRST_WAIT_MS = 200;

export function showUnsavedNotice(text: string): void {
  notices.show({ text, action: { label: 'Show', run: () => workspace.choose({ tab: 'sessions' }) } });
}

class Drafts {
  /** The handle of each session's draft, while it has one. */
  readonly handles = new WeakMap<OpenSession, string>();
  private readonly behind = new Set<OpenSession>();
  private hasFailed = false;
  private writing: Promise<void> | undefined;
  private pause: Promise<unknown> | undefined;

  /** Call while a component starts. */
  follow(): void {
    $effect(() => {
      const { open } = workspace;
      untrack(() => this.watch(open));
    });
    $effect(() => {
      const { open, isUnsaved: hasDraft } = workspace;
      const signal = getAbortSignal();
      // If the server has gone, the next write says so.
      if (hasDraft) call('sessions:hold', { draftId: open.draftId }, { signal }).catch(() => undefined);
    });
  }

  /** Resolves when the disk has caught up. */
  async settled(): Promise<void> {
    await this.writing;
  }

  /** Writes nothing until a job that moves a draft has finished. */
  pauseUntil(job: Promise<unknown>): void {
    this.pause = job;
  }

  beforeUnload(event: BeforeUnloadEvent): void {
    const atRisk = [...this.behind, ...(this.hasFailed ? [workspace.open] : [])];
    for (const session of atRisk) void this.write(session);
    // A browser may drop the request with the page, so it is made to ask first.
    if (!IS_DESKTOP && atRisk.some(({ value }) => isUnsaved(value))) event.preventDefault();
  }

  /** The watch goes on after the window has left the session, because a measurement may still add runs to it. */
  private watch(session: OpenSession): void {
    let drafted: unknown[] = [];
    let hasTold = false;
    session.onEdit = (): void => {
      const { value } = session;
      const parts = isUnsaved(value) ? [...contentOf(value), value.kept, value.file, value.choices] : [];
      if (areSameParts(parts, drafted)) return;
      drafted = parts;
      this.behind.add(session);
      this.writing ??= this.catchUp();
      if (session === workspace.open || hasTold || parts.length === 0) return;
      hasTold = true;
      showUnsavedNotice(`New results went to “${value.name}”, which is kept under Sessions as unsaved work.`);
    };
    session.onEdit();
  }

  private async catchUp(): Promise<void> {
    await pause(FIRST_WAIT_MS);
    // The loop also reaches the sessions that fall behind while it runs.
    for (const session of this.behind) {
      await this.pause;
      const startMs = performance.now();
      await this.write(session);
      await pause(REST_PER_WRITE * (performance.now() - startMs));
    }
    this.writing = undefined;
  }

  private async write(session: OpenSession): Promise<void> {
    this.behind.delete(session);
    const { value, draftId } = session;
    const work = isUnsaved(value) ? { session: sessionOf(value, { draft: true }), file: value.file } : {};
    try {
      const handle = await call('sessions:draft', { draftId, ...work });
      if (handle === undefined) this.handles.delete(session);
      else this.handles.set(session, handle);
      this.hasFailed = false;
    } catch (error) {
      const text = `Unsaved work will not be back after a quit or a crash. ${messageOf(error)}`;
      const action = { label: 'Download a copy', run: () => downloadCopy(session) };
      if (work.session && !this.hasFailed) notices.show({ text, isError: true, action });
      this.hasFailed = work.session !== undefined;
    }
  }
}

export const drafts = new Drafts();
