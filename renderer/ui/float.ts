import { autoUpdate, computePosition, flip, offset, shift, type Placement } from '@floating-ui/dom';
import type { Attachment } from 'svelte/attachments';

/** Keeps an element beside its anchor and inside the window, above everything that scrolls or clips. */
export function floatBeside(anchor: HTMLElement, placement: Placement): Attachment<HTMLElement> {
  return (element) => {
    Object.assign(element.style, { position: 'fixed', inset: '0 auto auto 0', margin: '0' });
    element.popover = 'manual';
    element.showPopover();
    const stopFollowing = autoUpdate(anchor, element, () => {
      // An element that fits on neither side of its anchor is shifted over the anchor.
      const middleware = [offset(5), flip(), shift({ padding: 8, crossAxis: true })];
      void computePosition(anchor, element, { placement, strategy: 'fixed', middleware }).then(({ x, y }) => {
        element.style.translate = `${String(Math.round(x))}px ${String(Math.round(y))}px`;
      });
    });
    return () => {
      stopFollowing();
      // The element may be shown again. Unlike hidePopover, this is no error if it has left the page.
      element.popover = null;
    };
  };
}
