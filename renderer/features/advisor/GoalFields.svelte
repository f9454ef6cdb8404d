<!-- @component Whom to protect, and what the others must keep. -->
<script lang="ts">
  import { keysOf } from '../../../shared/base/collections';
  import { aimsOf, KEEP_FIELDS, MODEST } from '../../../shared/features/advisor/remedies/goal';
  import { isJob, isTransfer, membersOf } from '../../../shared/features/advisor/remedies/members';
  import NumberInput from '../../ui/NumberInput.svelte';
  import Select from '../../ui/Select.svelte';
  import { workspace } from '../../workspace/workspace.svelte';
  import { remedies } from './remedies.svelte';

  const { goal, names } = $derived(remedies);
  const options = $derived([
    { value: '', label: 'No goal' },
    ...names.map((value) => ({ value, label: value })),
  ]);
  /** The limits on offer. Throughput or work can be kept only if the unprotected tasks have some. */
  const limits = $derived.by(() => {
    if (goal.protect === undefined) return [];
    const [aim] = aimsOf(membersOf(workspace.experiment, workspace.load), goal);
    return keysOf(KEEP_FIELDS).filter((key) => aim?.rivals.some(key === 'keepWork' ? isJob : isTransfer));
  });

  function protect(name: string): void {
    remedies.aimAt(name ? { ...(goal.protect === undefined ? MODEST : goal), protect: name } : {});
  }
</script>

<Select label="Protect" {options} value={goal.protect ?? ''} onchange={protect} />
{#each limits as key (key)}
  {const kept = $derived(goal[key])}
  <div>
    <NumberInput
      field={KEEP_FIELDS[key]}
      value={kept === undefined ? undefined : Number((100 * kept).toFixed(2))}
      onchange={(percent) => remedies.aimAt({ ...goal, [key]: percent / 100 })}
      onclear={() => remedies.aimAt({ ...goal, [key]: undefined })}
    />
  </div>
{/each}

<style>
  div {
    --label-width: max-content;
    --unit-width: auto;
  }
</style>
