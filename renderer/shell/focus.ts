// Quick ways through the window for the keyboard, and a new place for the focus when its control goes away.
import { on } from 'svelte/events';

const CONTROLS = 'a[href], button, input, select, textarea, summary, [tabindex]';
const SKIPPED_BY_TAB = ':disabled, [tabindex="-1"], [type="radio"]:not(:checked)';
/** The areas that remember where the focus last was in them. */
const AREAS = 'dialog, header, aside, main, body';
const PARTS = 'aside > *, aside section, main .toolbar, main .panel, main figure';

/** An element and each of its ancestors, with its index in its parent. That still tells the place once it is removed. */
type Place = readonly { readonly element: Element; readonly index: number }[];

const places = new WeakMap<Element, Place>();

function remember(focused: EventTarget | null): void {
  if (!(focused instanceof Element) || focused === document.body) return;
  const place = [];
  for (let element = focused; element.parentElement; element = element.parentElement)
    place.push({ element, index: [...element.parentElement.children].indexOf(element) });
  for (const { element } of place) {
    if (element.matches(AREAS)) places.set(element, place);
    if (element.matches('dialog')) return;
  }
}

function isUsable(element: Element): boolean {
  return !element.matches(':disabled') && element.checkVisibility();
}

function controlsIn(area: Element): HTMLElement[] {
  const all = [...area.querySelectorAll<HTMLElement>(CONTROLS)];
  return all.filter((control) => !control.matches(SKIPPED_BY_TAB) && isUsable(control));
}

/** Whether `element` lies inside `start`, or anywhere later in the page. */
function follows(element: Element, start: Element): boolean {
  return Boolean(start.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING);
}

/** The control at the place, or else the next one after it. */
function controlAt(place: Place, controls: readonly HTMLElement[]): HTMLElement | undefined {
  const depth = place.findIndex(({ element }) => element.isConnected);
  const kept = place[depth]?.element;
  if (!kept) return undefined;
  const start = depth === 0 ? kept : kept.children[place[depth - 1]!.index];
  return controls.find((control) =>
    start ? control === start || follows(control, start) : follows(control, kept) && !kept.contains(control),
  );
}

/** Gives the focus to an area: where it last was there, or else to its first control. */
export function enter(area: Element): void {
  const [place, controls] = [places.get(area), controlsIn(area)];
  (place ? (controlAt(place, controls) ?? controls.at(-1)) : controls[0])?.focus();
}

/** Moves the focus to the start of the next or the previous section, panel or chart of its area. */
export function stepThroughParts(direction: 1 | -1): void {
  const focused = document.activeElement!;
  const area = focused.closest('dialog, aside') ?? document.querySelector('main')!;
  const starts = [...area.querySelectorAll(PARTS)].flatMap((part) => {
    const [control] = controlsIn(part);
    return control && control !== focused ? { part, control } : [];
  });
  const later = starts.filter(({ control }) => follows(control, focused));
  const earlier = starts.filter((start) => !later.includes(start));
  const next = [...later, ...earlier].at(direction > 0 ? 0 : -1);
  next?.part.scrollIntoView({ block: 'nearest' });
  next?.control.focus();
}

function restoreIfLost(): void {
  const focused = document.activeElement;
  if (focused && focused !== document.body && isUsable(focused)) return;
  const area = [...document.querySelectorAll('dialog[open]')].at(-1) ?? document.body;
  const place = places.get(area);
  // A view that is still loading has no controls yet, and the focus waits for them.
  const view = place?.find(({ element }) => element.matches('main'))?.element;
  if (place && !(view && controlsIn(view).length === 0)) enter(area);
}

/**
 * A control loses the focus when it is removed, hidden or disabled. While the keyboard is in use, the next control then
 * takes it. Returns a function that ends this, so that it suits `$effect`.
 */
export function keepFocus(): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  // The delay lets a component that knows a better place move the focus first.
  const observer = new MutationObserver(() => {
    clearTimeout(timer);
    timer = setTimeout(restoreIfLost);
  });
  const watch = (): void => {
    remember(document.activeElement);
    observer.observe(document.body, {
      subtree: true,
      childList: true,
      attributeFilter: ['disabled', 'hidden'],
    });
  };
  const rest = (): void => {
    observer.disconnect();
    clearTimeout(timer);
  };
  const stops = [
    on(window, 'focusin', ({ target }) => remember(target)),
    on(window, 'keydown', watch, { capture: true }),
    on(window, 'pointerdown', rest, { capture: true }),
    rest,
  ];
  return () => stops.forEach((stop) => stop());
}
