export interface MenuItem {
  readonly label: string;
  readonly run: () => unknown;
  /** A second line. */
  readonly detail?: string;
  readonly shortcut?: string;
  readonly disabled?: boolean;
  /** A line goes above it. */
  readonly startsGroup?: boolean;
}

/** Where an arrow key, Home or End moves the focus among `count` items, or undefined for any other key. */
export function indexAfterKey(key: string, index: number, count: number): number | undefined {
  const targets: Record<string, number> = {
    ArrowDown: index + 1,
    ArrowRight: index + 1,
    ArrowUp: index - 1,
    ArrowLeft: index - 1,
    Home: 0,
    End: -1,
  };
  const target = targets[key];
  return target === undefined ? undefined : (target + count) % count;
}

/** Where a letter moves the focus: to the next label after `index` that begins with it, if there is one. */
export function indexAfterLetter(key: string, index: number, labels: readonly string[]): number | undefined {
  const matches = labels.flatMap((label, at) =>
    label.trim()[0]?.toLowerCase() === key.toLowerCase() ? at : [],
  );
  return matches.find((at) => at > index) ?? matches[0];
}
