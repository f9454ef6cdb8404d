export { answer, mainQuestion } from './answer';
export { describeDifferences } from './differences';
export { hostTables } from './host-tables';
export { asJudged } from './jobs';
export { notesOn } from './notes';
export type { Question } from './question';
export { emphasisFor } from './readings';
export { plainComparison, savedComparison, type Comparison, withPublished } from './screen';
