// What one imported file may hold, besides its size and its lines. Each limit has its row in docs/limits.md.
export const IMPORT_LIMITS = {
  /** The lines of text that are not empty, or the objects and lists of JSON. */
  rows: 1_000_000,
  /** The values of JSON, or the cells of a table. */
  values: 4_000_000,
  /** Tests and their further streams, JSON documents, or the rows of a table. */
  records: 200_000,
  /** As many as a spreadsheet has. */
  columns: 16_384,
  streamsPerTest: 1024,
  /** Each run keeps its lines of the file, and tests that ran side by side each keep those of all. */
  keptCharacters: 256_000_000,
} as const;
