// The user's testbeds, which the settings keep, and the files that they come from and go to.
import { LIMITS } from '../../../shared/base/limits';
import {
  formatProblems,
  pathText,
  type Checked,
  type Path,
  type Problem,
} from '../../../shared/base/problems';
import { draftOf, emptyDraft, testbedOf, type TestbedDraft } from '../../../shared/features/testbed/draft';
import { LOCAL_TESTBED, type Testbed } from '../../../shared/features/testbed/schema';
import { readTestbed, writeTestbed } from '../../../shared/features/testbed/text';
import { unusedName } from '../../../shared/model/session/names';
import { call, IS_DESKTOP } from '../../platform/api';
import { download } from '../../platform/download';
import { notices, report } from '../../platform/notices.svelte';
import { refuse, refusedTyping } from '../../ui/typing.svelte';

const ABSOLUTE_PATH = /^([~/\\]|[a-z]:)/i;

function problemAt(checked: Checked<Testbed>, path: Path): Problem | undefined {
  return checked.ok ? undefined : checked.problems.find((found) => pathText(found.path) === pathText(path));
}

const isGap = ({ predicate }: Problem): boolean => predicate.startsWith('is missing');

class Testbeds {
  drafts: readonly TestbedDraft[] = $state.raw([draftOf(LOCAL_TESTBED)]);
  chosen: number = $state(0);
  /** Whether the saved testbeds have been read. Before that, an edit would overwrite them. */
  isLoaded: boolean = $state(false);

  readonly draft: TestbedDraft = $derived(this.drafts[this.chosen]!);
  private readonly checked = $derived(testbedOf(this.draft));
  readonly version: unknown = $derived(this.draft);
  /** Undefined while the draft has a problem or a field shows a refused text, so that no host is used by mistake. */
  readonly testbed: Testbed | undefined = $derived(
    this.checked.ok && !refusedTyping() ? this.checked.value : undefined,
  );

  async load(): Promise<void> {
    const kept = await call('testbed:kept', undefined);
    if (kept) this.show(kept.drafts, kept.chosen);
    this.isLoaded = true;
  }

  choose(index: number): void {
    this.keep(this.drafts, index);
  }

  edit(changes: Partial<TestbedDraft>): void {
    this.keep(this.drafts.with(this.chosen, { ...this.draft, ...changes }), this.chosen);
  }

  /** Sets the text at `path`, unless it is wrong. It may be empty, since a testbed is filled in field by field. */
  editText(path: Path, text: string): void {
    const draft = structuredClone(this.draft);
    const group = path.slice(0, -1).reduce<object>((outer, key) => Reflect.get(outer, key) as object, draft);
    Reflect.set(group, path.at(-1)!, text);
    const problem = problemAt(testbedOf(draft), path);
    if (problem && !isGap(problem)) refuse([problem]);
    else this.edit(draft);
  }

  checkpoint(): () => void {
    const { drafts, chosen } = this;
    return () => this.keep(drafts, chosen);
  }

  add(draft = emptyDraft('New testbed')): void {
    const name = unusedName(draft.name, (taken) => this.drafts.some((other) => other.name === taken));
    this.keep([...this.drafts, { ...draft, name }], this.drafts.length);
  }

  remove(): void {
    const { draft, drafts, chosen } = this;
    this.keep(drafts.toSpliced(chosen, 1), chosen);
    notices.show({ text: `Removed ${draft.name}.`, action: { label: 'Undo', run: () => this.add(draft) } });
  }

  async openByDialog(): Promise<void> {
    const testbed = await call('testbed:open', undefined);
    if (testbed) this.add(draftOf(testbed));
  }

  /** A browser gives a file's bytes but not its folder. */
  async openFile(file: File): Promise<void> {
    const checked = readTestbed(new Uint8Array(await file.slice(0, LIMITS.fileBytes + 1).arrayBuffer()));
    if (!checked.ok) throw new Error(formatProblems(file.name, checked.problems));
    this.add(draftOf(checked.value));
    const { sshConfig } = checked.value;
    if (sshConfig !== undefined && !ABSOLUTE_PATH.test(sshConfig))
      throw new Error(
        `A browser does not tell where ${file.name} is. Give the whole path of its ssh config, ${sshConfig}.`,
      );
  }

  async save(testbed: Testbed): Promise<void> {
    if (!IS_DESKTOP) return download(`${testbed.name}.yaml`, new Blob([writeTestbed(testbed)]));
    const path = await call('testbed:save', testbed);
    if (path !== undefined) notices.show({ text: `Saved ${path}.` });
  }

  /** What is wrong with exactly this field, as a sentence to put beside it. */
  errorAt(path: Path): string | undefined {
    const problem = problemAt(this.checked, path);
    return problem && (isGap(problem) ? 'This is needed.' : `This ${problem.predicate}`);
  }

  private show(drafts: readonly TestbedDraft[], chosen: number): void {
    this.chosen = Math.min(chosen, drafts.length - 1);
    this.drafts = drafts;
  }

  private keep(drafts: readonly TestbedDraft[], chosen: number): void {
    this.show(drafts, chosen);
    call('testbed:keep', { drafts: [...drafts], chosen: this.chosen }).catch(report);
  }
}

export const testbeds = new Testbeds();
