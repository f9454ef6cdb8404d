<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Sliders from '@lucide/svelte/icons/sliders-horizontal';
  import X from '@lucide/svelte/icons/x';
  import { keysOf } from '../../../shared/base/collections';
  import { TASK_FIELDS } from '../../../shared/model/experiment/fields';
  import { isInteractive, isRealTime, type Policy } from '../../../shared/model/experiment/kinds';
  import { LIFETIME_FIELDS } from '../../../shared/model/experiment/lifetime';
  import { cpuCount } from '../../../shared/model/experiment/placement';
  import type { TaskSpec } from '../../../shared/model/experiment/schema';
  import Choice from '../../ui/Choice.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import { workspace } from '../../workspace/workspace.svelte';
  import Card from './Card.svelte';
  import { withTaskAdded, withTaskRemoved, withTaskReplaced } from './edits';
  import { Folding } from './folding.svelte';
  import NetworkFields from './NetworkFields.svelte';
  import Numbers from './Numbers.svelte';
  import PlacementFields from './PlacementFields.svelte';
  import RhythmFields from './RhythmFields.svelte';

  /** Without an `index` among the tasks, it is the one that the background load is made of. */
  const { task, index }: { task: TaskSpec; index?: number } = $props();

  const POLICY_NAMES: Record<Policy, string> = {
    normal: 'Normal',
    batch: 'Batch',
    idle: 'Idle',
    fifo: 'Real-time FIFO',
    rr: 'Real-time round robin',
  };

  const isOfSeveralCpus = $derived(cpuCount(workspace.experiment.host) > 1);
  const folding = new Folding(() => ({
    nice: (task.kind !== 'receiver' && !isInteractive(task)) || task.nice !== 0,
    policy: task.policy !== 'normal',
    rtPriority: !isRealTime(task.policy) && task.rtPriority !== TASK_FIELDS.rtPriority.default,
    wake: task.kind === 'periodic' && (task.steps ?? []).some((step) => step.wake !== 'interrupt'),
    startS: task.startS !== undefined,
    endS: task.endS !== undefined,
    count: task.count !== undefined,
    group: workspace.experiment.groups !== undefined,
    cpus: isOfSeveralCpus || task.cpus !== undefined,
    interruptCpus: isOfSeveralCpus || (task.kind === 'receiver' && task.interruptCpus !== undefined),
    threadedNapi: task.kind === 'receiver' && task.threadedNapi === true,
  }));
  const { shows, needs } = folding;
  const { showsAll } = $derived(folding);
  const numbers = $derived(
    keysOf(TASK_FIELDS).filter((name) =>
      name === 'rtPriority' ? isRealTime(task.policy) || needs(name) : shows(name),
    ),
  );

  /** The background has no count, because the loads set it. A list of CPUs is shown only where it is needed. */
  function showsPlacement(key: string): boolean {
    if (key === 'count' && index === undefined) return false;
    return key === 'cpus' || key === 'interruptCpus' ? needs(key) : shows(key);
  }

  function replace(changed: TaskSpec): void {
    folding.keep();
    workspace.edit(
      index === undefined ? { background: changed } : withTaskReplaced(workspace.experiment, index, changed),
    );
  }
</script>

<Card
  noun={index === undefined ? 'Background' : 'Task'}
  name={task.name}
  badge={task.kind}
  onrename={(name) => replace({ ...task, name })}
>
  {#snippet buttons()}
    <IconButton icon={Sliders} label="All settings" aria-expanded={showsAll} onclick={folding.toggle} />
    {#if index === undefined}
      <IconButton
        icon={X}
        label="Go back to plain CPU hogs"
        onclick={() => workspace.edit({ background: undefined })}
      />
    {:else}
      <IconButton
        icon={Copy}
        label="Duplicate"
        onclick={() => workspace.edit({ tasks: withTaskAdded(workspace.experiment.tasks, task, index + 1) })}
      />
      <IconButton
        icon={X}
        label="Remove"
        disabled={workspace.experiment.tasks.length === 1}
        onclick={() => workspace.edit({ tasks: withTaskRemoved(workspace.experiment.tasks, index) })}
      />
    {/if}
  {/snippet}
  {#if task.kind === 'receiver'}
    <NetworkFields network={task.network} {showsAll} onchange={(network) => replace({ ...task, network })} />
  {:else if task.kind === 'periodic'}
    <RhythmFields {task} {showsAll} showsWake={shows('wake')} onchange={replace} />
  {:else if task.kind === 'command'}
    <p class="muted small">It runs the testbed’s command of this name. Add that in the Testbed view.</p>
  {/if}
  {#if shows('policy')}
    <Choice
      label="Policy"
      help="A real-time task runs before any normal one, and an idle one gets little more than what they leave. Linux 2.6.14 treats batch and idle tasks as normal."
      words={POLICY_NAMES}
      value={task.policy}
      onchange={(policy) =>
        replace({
          ...task,
          policy,
          rtPriority: isRealTime(policy) ? task.rtPriority : TASK_FIELDS.rtPriority.default,
        })}
    />
  {/if}
  <Numbers
    names={numbers}
    fields={TASK_FIELDS}
    values={task}
    onchange={(change) => replace({ ...task, ...change })}
  />
  <Numbers
    optional
    names={keysOf(LIFETIME_FIELDS).filter(shows)}
    fields={LIFETIME_FIELDS}
    values={task}
    onchange={(change) => replace({ ...task, ...change })}
  />
  <PlacementFields {task} shows={showsPlacement} onchange={replace} />
</Card>
