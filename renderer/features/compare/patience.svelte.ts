/** A rerun that is over sooner shows no sign of itself, so that nothing flickers. */
const PATIENCE_MS = 500;

/** Tells whether a condition has held for a while. It must be called while a component starts. */
export function hasLasted(condition: () => boolean): () => boolean {
  const holds = $derived(condition());
  let isLong = $state(false);
  $effect(() => {
    isLong = false;
    const timer = holds ? setTimeout(() => (isLong = true), PATIENCE_MS) : undefined;
    return () => clearTimeout(timer);
  });
  return () => holds && isLong;
}
