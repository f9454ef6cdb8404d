// From text to a header and rows of cells, whatever divides the cells and whatever stands above the header.
import Papa from 'papaparse';
import { countUpTo } from '../../../../shared/base/text/count';
import { IMPORT_LIMITS } from '../limits';
import { Refusal, refuseIfPast, Tally, type Problem } from '../reading';
import { readHeading, RESULT_FIELDS, type Heading } from './columns';
import { splitNumber } from './numbers';

export interface GridRow {
  /** Where it ends in the file, counted from 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Grid {
  readonly delimiter: string;
  readonly headerLine: number;
  readonly headings: readonly Heading[];
  readonly rows: readonly GridRow[];
}

const DELIMITERS = [',', ';', '\t', '|'];
/** How far down the header may be. */
const MOST_TITLE_LINES = 100;
const MOST_HEADER_LINES = 10;
const LONGEST_HEADER = 5000;
/** Without a bound, matching a cell of millions would overflow the stack. A spreadsheet's cell holds fewer characters. */
const MOST_QUOTES_IN_CELL = 100_000;
const NOT_CLOSED = 'a quotation mark is opened, and not closed at the end of its cell.';
/** "#1" numbers a row, and "#N/A" is a spreadsheet's empty cell. */
const COMMENT = /^#(?!\d|n\/a$|[a-z/0]+[!?]$)/i;
const UNIT_CELL =
  /^[([]?(%|percent|fraction|[muµ]?s|[kmgt]?i?(bits?|bytes?|b)(\/s(ec)?|ps)|tasks|count|#|-)?[)\]]?$/i;

/** Cells under these headings are often left off the end of a row. */
const REMARKS = /^(notes?|comments?|remarks?|warnings?)$/i;

/**
 * The parser takes a quotation mark only at the very start of a cell, so spaces before one are removed. A cell that is
 * not closed is refused here, because the parser would keep an error for every later mark.
 */
function withPlainQuotes(text: string, delimiter: string, linesAbove: number): string {
  const quoted = `(?:"[^"]*"){1,${String(MOST_QUOTES_IN_CELL)}}`;
  const cells = new RegExp(`(?<=^|[${delimiter}])( *)(?=")(${quoted}(?=\\s*?(?:[${delimiter}]|$)))?`, 'gm');
  const pieces: string[] = [];
  let from = 0;
  for (let cell = cells.exec(text); cell; cell = cells.exec(text)) {
    if (!cell[2]) throw new Refusal(NOT_CLOSED, linesAbove + 1 + countUpTo(text.slice(0, cell.index), '\n'));
    if (!cell[1]) continue;
    pieces.push(text.slice(from, cell.index));
    from = cell.index + cell[1].length;
  }
  return pieces.join('') + text.slice(from);
}

/** Gives each row of the text to `take`, with its cells trimmed. */
function readRows(text: string, delimiter: string, linesAbove: number, take: (row: GridRow) => void): void {
  let line = linesAbove;
  const hasQuotes = text.includes('"');
  Papa.parse<string[]>(hasQuotes ? withPlainQuotes(text, delimiter, linesAbove) : text, {
    delimiter,
    newline: '\n',
    step: ({ data, errors }) => {
      if (errors.length > 0) throw new Refusal(NOT_CLOSED, line + 1);
      line += 1 + (hasQuotes ? data.reduce((breaks, cell) => breaks + countUpTo(cell, '\n'), 0) : 0);
      for (let at = 0; at < data.length; at++) data[at] = data[at]!.trim();
      take({ line, cells: data });
    },
  });
}

/** How many known fields a header that starts on the first of `lines` names; 0 if it names no result. */
function scoreHeader(lines: readonly string[], delimiter: string): number {
  // A heading may be wrapped inside its quotes.
  let text = '';
  for (const line of lines) {
    text += `${line}\n`;
    if (countUpTo(text, '"') % 2 === 0) break;
  }
  const [cells = []] = Papa.parse<string[]>(text.slice(0, LONGEST_HEADER), { delimiter, newline: '\n' }).data;
  const fields = cells.flatMap((cell, i) =>
    /\p{L}/u.test(cell) ? (readHeading(cell.replace(/^\s*"?|"?\s*$/g, ''), i).field ?? []) : [],
  );
  return fields.some((field) => RESULT_FIELDS.includes(field)) ? fields.length : 0;
}

/** The best header wins, because a title may well be the word "Throughput". */
function findHeader(lines: readonly string[]): { at: number; delimiter: string } | undefined {
  let best: { at: number; delimiter: string; score: number } | undefined;
  for (let at = 0; at < Math.min(lines.length, MOST_TITLE_LINES); at++) {
    const count = (delimiter: string): number => countUpTo(lines[at]!, delimiter);
    for (const delimiter of [...DELIMITERS].sort((a, b) => count(b) - count(a))) {
      const score = scoreHeader(lines.slice(at, at + MOST_HEADER_LINES), delimiter);
      if (score > (best?.score ?? 0)) best = { at, delimiter, score };
    }
  }
  return best;
}

/** Columns that were lined up with spaces, as in a terminal, are read as if they had tabs. */
function withTabs(lines: readonly string[]): string[] {
  const tally = new Tally();
  return lines.map((line) => {
    const cells = line.trim().split(/ {2,}/, IMPORT_LIMITS.values + 2);
    tally.add('values', 'cells', cells.length - 1);
    return cells.join('\t');
  });
}

function isBlank({ cells }: GridRow): boolean {
  return cells.every((cell) => /^[-=:+\s]*$/.test(cell)) || COMMENT.test(cells[0]!);
}

/** The header and the rows below it that are not blank. */
function readTable(lines: readonly string[], at: number, delimiter: string): GridRow[] {
  const text = lines.slice(at).join('\n');
  refuseIfPast(countUpTo(text, delimiter, IMPORT_LIMITS.values), 'values', 'cells');
  const rows: GridRow[] = [];
  readRows(text, delimiter, at, (row) => {
    if (rows.length > 0 && isBlank(row)) return;
    refuseIfPast(rows.push(row) - 1, 'records', 'rows');
    // A short row counts as wide as the header, since each of its missing cells is looked at.
    refuseIfPast((rows.length - 1) * rows[0]!.cells.length, 'values', 'cells');
  });
  return rows;
}

/** Undefined if no line names a result. */
export function readGrid(text: string): Grid | undefined {
  const visible = text.replace(/[\u200b\ufeff]/g, '');
  const top = visible
    .split('\n', MOST_TITLE_LINES + MOST_HEADER_LINES)
    .map((line) => line.slice(0, LONGEST_HEADER));
  const divided = findHeader(top);
  const found = divided ?? findHeader(withTabs(top));
  if (!found) return undefined;
  const written = visible.split('\n');
  const [header, ...rows] = readTable(divided ? written : withTabs(written), found.at, found.delimiter);
  const units = rows[0]?.cells.every((cell) => UNIT_CELL.test(cell)) ? rows.shift()!.cells : [];
  const columns = header!.cells.findLastIndex(Boolean) + 1;
  refuseIfPast(columns, 'columns', 'columns');
  const headings = header!.cells.slice(0, columns).map((cell, index) => {
    const heading = readHeading(cell, index);
    return { ...heading, unit: heading.unit ?? (units[index]?.replace(/[()[\]-]/g, '') || undefined) };
  });
  return { delimiter: found.delimiter, headerLine: header!.line, headings, rows };
}

/** Throws if the cells of a row cannot be matched with the headings. A row that lacks only a remark gives a problem. */
export function checkWidth({ headings, delimiter }: Grid, { cells, line }: GridRow): Problem[] {
  if (cells.slice(headings.length).some((cell) => splitNumber(cell))) {
    const advice = delimiter === ',' ? ' If it has decimal commas, quote them or save with semicolons.' : '';
    throw new Refusal(
      `the row has more cells than the header, so it is ambiguous which is which.${advice}`,
      line,
    );
  }
  if (cells.length >= headings.length) return [];
  const cause = `the row has fewer cells than the header (${String(cells.length)} of ${String(headings.length)})`;
  if (headings.slice(cells.length).every(({ text }) => REMARKS.test(text)))
    return [{ line, message: `${cause}. It was read as one without “${headings.at(-1)!.text}”.` }];
  throw new Refusal(
    `${cause}, so it is cut off, or it is ambiguous which are missing. Write n/a in an empty cell.`,
    line,
  );
}
