// Input past one of these limits is refused before any work starts. Each has its row in docs/limits.md.
const MIB = 2 ** 20;

export const LIMITS = {
  /** The size of an experiment or a testbed file. */
  fileBytes: 4 * MIB,
  /** The lines of an experiment or a testbed file. */
  fileLines: 800_000,
  /** The size of a file that a program wrote, such as iperf's output or a table. */
  importBytes: 64 * MIB,
  /** The size of a session. Node reads no larger file at once. */
  sessionBytes: 2 ** 31 - 1,
  /** The size of a session in the window, which gets it as one string. */
  windowBytes: 256 * MIB,
  /** The lines of an imported file. */
  lines: 5_000_000,
  nesting: 64,
  /** The numbers, words, lists and groups of an experiment or a testbed, once its aliases are expanded. */
  values: 500_000,
  /** The items of one list, such as tasks, steps, loads or a sweep's values. */
  listItems: 20_000,
  schedulers: 64,
  groups: 500,
  cells: 1_000_000,
  /** Cells × tasks, all of which have to be held in memory at the end. */
  taskResults: 5_000_000,
  eventsPerCell: 1e10,
  /** The size of a policy's file. */
  policyBytes: MIB,
  /** A policy that needs more memory, or longer for one call of a hook, is stopped. */
  policyHeapBytes: 512 * MIB,
  policyCallS: 5,
} as const;
