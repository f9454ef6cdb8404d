<!-- @component The tabs, the form and the view, with their commands. -->
<script lang="ts">
  import { policies } from '../features/policies';
  import PolicyBanner from '../features/policies/PolicyBanner.svelte';
  import SessionBanner from '../features/sessions/SessionBanner.svelte';
  import Setup from '../features/setup/Setup.svelte';
  import { call, IS_DESKTOP } from '../platform/api';
  import { handleShortcut, onCommand, runCommand, shortcutOf } from '../platform/commands';
  import { confirmations } from '../platform/confirmations.svelte';
  import { report } from '../platform/notices.svelte';
  import { theme } from '../platform/theme.svelte';
  import { refusedTyping } from '../ui/typing.svelte';
  import { redo, undo } from '../workspace/experiment-edits';
  import { pin } from '../workspace/session-edits';
  import { simulation } from '../workspace/simulation.svelte';
  import { VIEW_IDS } from '../workspace/state';
  import { workspace } from '../workspace/workspace.svelte';
  import ConfirmDialog from './ConfirmDialog.svelte';
  import { enter, keepFocus, stepThroughParts } from './focus';
  import HelpDialog from './HelpDialog.svelte';
  import { keepPreferences } from './preferences.svelte';
  import TopBar from './TopBar.svelte';
  import { VIEWS } from './views';

  let showsSetup = $state(true);
  let showsHelp = $state(false);
  let results: HTMLElement;
  const { component: View, hasSetup } = $derived(VIEWS[workspace.tab]);

  for (const id of VIEW_IDS) onCommand(`view:${id}`, () => workspace.choose({ tab: id }));
  onCommand('edit:undo', () => {
    const refused = refusedTyping();
    if (refused) refused.forget();
    // Without the form beside the view, the user would not see what was undone.
    else if (hasSetup) workspace.apply(undo);
  });
  onCommand('edit:redo', () => hasSetup && workspace.apply(redo));
  onCommand('result:pin', () => workspace.apply(pin));
  onCommand('theme:toggle', () => theme.toggle());
  onCommand('setup:toggle', () => (showsSetup = !showsSetup));
  onCommand('focus:switch', () => {
    const isInResults = results.contains(document.activeElement);
    const other = document.querySelector(hasSetup && showsSetup ? 'aside' : 'header')!;
    enter(isInResults ? other : results);
  });
  onCommand('focus:next', () => stepThroughParts(1));
  onCommand('focus:previous', () => stepThroughParts(-1));
  onCommand('help:show', () => (showsHelp = true));
  if (IS_DESKTOP) call('app:commands', undefined, { onEvent: runCommand }).catch(report);

  $effect(keepFocus);
  keepPreferences();
  policies.follow();
  simulation.follow();
</script>

<svelte:window onkeydown={handleShortcut} />

<div class="window">
  <button type="button" class="skip" onclick={() => enter(results)}>
    Go to the results <kbd>{shortcutOf('focus:switch')}</kbd>
  </button>
  <TopBar {hasSetup} />
  <Setup hidden={!hasSetup || !showsSetup} />
  <main bind:this={results}>
    <SessionBanner />
    <PolicyBanner />
    <div id="view" role="tabpanel" aria-labelledby="tab-{workspace.tab}"><View /></div>
  </main>
</div>
{#each confirmations.open ? [confirmations.open] : [] as open (open)}<ConfirmDialog {...open} />{/each}
{#if showsHelp}<HelpDialog onclose={() => (showsHelp = false)} />{/if}

<style>
  .window {
    display: grid;
    grid-template: auto minmax(0, 1fr) / auto minmax(0, 1fr);
    height: 100%;
  }

  /* It is the keyboard's first stop, and shows only then. */
  .skip {
    position: fixed;
    top: 8px;
    left: 8px;
    z-index: 10;
  }

  .skip:not(:focus) {
    top: -100px;
  }

  main {
    display: flex;
    grid-column: 2;
    flex-direction: column;
  }

  #view {
    flex: 1;
    min-height: 0;
  }
</style>
