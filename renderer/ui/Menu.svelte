<!-- @component A button that opens a list of actions. If an action fails, the user is told why. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { attempt } from '../platform/notices.svelte';
  import { floatBeside } from './float';
  import { indexAfterKey, indexAfterLetter, type MenuItem } from './menu';

  interface Props {
    label: string;
    items: readonly MenuItem[];
    /** The face of the button. */
    children: Snippet;
    quiet?: boolean;
  }

  const { label, items, children, quiet = false }: Props = $props();
  let anchor: HTMLElement | undefined = $state();
  let list: HTMLElement | undefined = $state();
  let isOpen = $state(false);

  export function open(): void {
    isOpen = true;
  }

  function close(): void {
    anchor?.focus();
    isOpen = false;
  }

  function choose(item: MenuItem): void {
    close();
    attempt(item.run);
  }

  function onkeydown(event: KeyboardEvent): void {
    const buttons = [...list!.querySelectorAll<HTMLElement>('button:enabled')];
    const index = buttons.indexOf(event.target as HTMLElement);
    const labels =
      event.ctrlKey || event.metaKey || event.altKey ? [] : buttons.map((item) => item.innerText);
    const next =
      indexAfterKey(event.key, index, buttons.length) ?? indexAfterLetter(event.key, index, labels);
    if (next !== undefined || event.key === 'Escape') event.preventDefault();
    if (next !== undefined) buttons[next]?.focus();
    if (event.key === 'Escape' || event.key === 'Tab') close();
  }

  function closeIfOutside({ target }: PointerEvent): void {
    if (!list?.contains(target as Node) && !anchor?.contains(target as Node)) isOpen = false;
  }
</script>

<svelte:window onpointerdown={isOpen ? closeIfOutside : undefined} />

<button
  type="button"
  class={{ quiet }}
  aria-label={label}
  title={label}
  aria-haspopup="menu"
  aria-expanded={isOpen}
  bind:this={anchor}
  onclick={() => (isOpen = !isOpen)}
>
  {@render children()}
</button>
{#if isOpen && anchor}
  <div
    class="raised"
    role="menu"
    tabindex="-1"
    aria-label={label}
    {onkeydown}
    bind:this={list}
    {@attach floatBeside(anchor, 'bottom-end')}
    {@attach (menu) => (menu.querySelector<HTMLElement>('button:enabled') ?? menu).focus()}
  >
    {#each items as item, index (index)}
      {#if item.startsGroup}<hr />{/if}
      <button type="button" role="menuitem" disabled={item.disabled} onclick={() => choose(item)}>
        <span>
          {item.label}{#if item.detail}<small class="muted small">{item.detail}</small>{/if}
        </span>
        {#if item.shortcut}<small class="muted small">{item.shortcut}</small>{/if}
      </button>
    {/each}
  </div>
{/if}

<style>
  .quiet {
    min-height: 24px;
    padding: 0 4px;
  }

  [role='menu'] {
    min-width: 170px;
    max-width: 380px;
    max-height: 80vh;
    padding: 4px;
    font: var(--text-normal) / 1.35 var(--font);
  }

  [role='menuitem'] {
    display: flex;
    justify-content: space-between;
    gap: 24px;
    width: 100%;
    padding: 4px 8px;
    border: 0;
    outline-offset: -2px;
    text-align: left;
    white-space: normal;
    overflow-wrap: anywhere;
  }

  small {
    display: block;
  }

  hr {
    margin: 4px 0;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
