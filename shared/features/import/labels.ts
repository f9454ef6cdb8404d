// The scheduler and the load of an imported run: iperf knows neither, so the user supplies them.
import { schedulerSchema } from '../../model/experiment/schedulers';
import type { Run } from '../../model/run';
import { optionsOf, schedulerLabel, THRESHOLD_FIELD, type SchedulerName } from '../../model/schedulers';

export type Labels = Pick<Run, 'scheduler' | 'backgroundLoad'>;

const WITH_THRESHOLD =
  /^([^\d]*[a-z])[\s:=@(,_-]*(?:threshold(?:ms)?[\s:=]*)?(\d+(?:[.,]\d+)?) ?(?:ms)?\)?$/i;

export function takesThreshold(type: string): boolean {
  return optionsOf(type).some(([name]) => name === 'thresholdMs');
}

/** Reads "o-wi", "WI", "N-WI 5 ms" or "N-WI:5". Undefined if there is no such scheduler, or no such threshold. */
export function schedulerNamed(text: string): SchedulerName | undefined {
  const name = text.trim().replace(/\s+/g, ' ');
  const [, type, threshold] = (name.length < 100 ? WITH_THRESHOLD.exec(name) : null) ?? [];
  const spec = threshold === undefined ? name : { type, thresholdMs: threshold.replace(',', '.') };

  const known = schedulerSchema.safeParse(spec).data;
  // A real kernel's tunables are not known, so the simulator's defaults are not filled in.
  return !known || takesThreshold(known.type) ? known : { type: known.type };
}

/** Runs of one scheduler, load and sweep point are repeats of each other, and count from 0. */
export function numberRepeats(runs: readonly Run[]): Run[] {
  const taken = new Map<string, { readonly used: Set<number>; next: number }>();
  return runs.map((run) => {
    const { scheduler, backgroundLoad, point = {} } = run;
    // Joining a point's numbers is quicker than writing them as JSON.
    const names = JSON.stringify([
      scheduler && schedulerLabel(scheduler),
      backgroundLoad,
      Object.keys(point),
    ]);
    const cell = names + Object.values(point).join();
    const numbers = taken.get(cell) ?? { used: new Set(), next: 0 };
    taken.set(cell, numbers);
    while (numbers.used.has(numbers.next)) numbers.next++;
    // A run keeps the repeat number from its table, unless another run has taken it.
    const repeat = numbers.used.has(run.repeat) ? numbers.next : run.repeat;
    numbers.used.add(repeat);
    return { ...run, repeat };
  });
}

/** The run with these labels in place of its own. */
export function withLabels(run: Run, { scheduler, backgroundLoad }: Labels): Run {
  const isSame = run.scheduler === scheduler && run.backgroundLoad === backgroundLoad;
  return isSame ? run : { ...run, scheduler, backgroundLoad };
}

/** Labels as the user is choosing them. An empty type is no scheduler. */
export interface LabelDraft {
  readonly type: string;
  readonly thresholdMs: number;
  readonly load?: number;
}

export function draftOf({ scheduler, backgroundLoad }: Labels): LabelDraft {
  const thresholdMs = Number(scheduler?.thresholdMs ?? THRESHOLD_FIELD.default);
  return { type: scheduler?.type ?? '', thresholdMs, load: backgroundLoad };
}

/** A scheduler that stays as it was `before` keeps its options. */
export function labelsOf({ type, thresholdMs, load }: LabelDraft, before: Labels): Labels {
  const kept = type === before.scheduler?.type ? before.scheduler : { type };
  const scheduler = takesThreshold(type) ? { type, thresholdMs } : kept;
  return { scheduler: type === '' ? undefined : scheduler, backgroundLoad: load };
}
