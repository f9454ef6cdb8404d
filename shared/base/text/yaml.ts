// From the text of a file that someone typed to a YAML document. JSON is YAML too, once its comments are gone.
import {
  Composer,
  isScalar,
  Lexer,
  LineCounter,
  Parser,
  type CST,
  type Document,
  type ErrorCode,
} from 'yaml';
import { excerpt, formatCount } from '../format';
import { LIMITS } from '../limits';
import { countUpTo } from './count';

/** A text that cannot be read as data at all. */
export class TextError extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

export const TOO_DEEP = `This is nested too deeply; the limit is ${String(LIMITS.nesting)} levels. Check the brackets and aliases.`;
export const TOO_MANY_VALUES = `The file has too many values, once any aliases are expanded; the limit is ${formatCount(LIMITS.values)}. Use fewer tasks or steps.`;
const TOO_MANY_LINES = `The file has too many lines; the limit is ${formatCount(LIMITS.fileLines)}. Split it into several.`;
const TOO_MANY_DOCUMENTS = `The file has over ${formatCount(LIMITS.listItems)} empty documents. Remove the lines of ---.`;
const TOO_LONG = `This list or group has too many items; the limit is ${formatCount(LIMITS.listItems)}. Split the file into several.`;

/** Two ways to count values by the marks before them, neither of which counts a value twice. */
const BEFORE_VALUES = [/[-:](?=\s)/g, /-(?=\s)|[,[{](?! ?[\]}])/g];
/** The marks are counted after so many lexemes, so that an early fault, or a list that is too long, is named first. */
const FIRST_LEXEMES = 150_000;

const LONGEST_CAUSE = 200;
const CHECK_KEYS =
  ' Check the indentation, put a space after each key’s colon, and quote text that has a colon in it.';
const CHECK_MARKS = ' Check the indentation, brackets and quotes.';
const ADVICE: Partial<Record<ErrorCode, string>> = {
  BLOCK_AS_IMPLICIT_KEY: CHECK_KEYS,
  MULTILINE_IMPLICIT_KEY: CHECK_KEYS,
  MISSING_CHAR: CHECK_MARKS,
  BAD_INDENT: CHECK_MARKS,
  NON_STRING_KEY: CHECK_MARKS,
};

const STRING_OR_COMMENT = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

export function isJson(text: string): boolean {
  return /^\s*(\{\s*["/]|\/[/*])/.test(text);
}

/** Clears away what YAML forbids but an editor or a web page leaves behind. Every line keeps its number. */
function plainText(text: string): string {
  const plain = text
    .replace(/^```\w*[ \t]*$/gm, '')
    .replace(/[\u00a0\u202f]/g, ' ')
    .replace(/^ *\t[ \t]*/gm, (indent) => indent.replaceAll('\t', '  '));
  if (!isJson(plain)) return plain;
  return plain.replace(STRING_OR_COMMENT, (found) =>
    found.startsWith('"') ? found : found.replace(/.+/g, ' '),
  );
}

/** The exact count needs the whole document, which would take seconds to parse and might not fit in memory. */
function hasPlainlyTooManyValues(text: string): boolean {
  return BEFORE_VALUES.some((pattern) => {
    const marks = new RegExp(pattern);
    let values = 0;
    while (values <= LIMITS.values && marks.test(text)) values++;
    return values > LIMITS.values;
  });
}

/** The parser is fed one lexeme at a time, so that a text past a limit is refused without being read to its end. */
function* tokensOf(text: string, lines: LineCounter): Generator<CST.Token> {
  if (countUpTo(text, '\n', LIMITS.fileLines) > LIMITS.fileLines) throw new TextError(TOO_MANY_LINES);
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  let [previous, lexemes] = ['', 0];
  for (const lexeme of new Lexer().lex(text)) {
    if (++lexemes === FIRST_LEXEMES && hasPlainlyTooManyValues(text)) throw new TextError(TOO_MANY_VALUES);
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error') return;
    }
    const open = parser.stack.at(-1);
    const line = lines.lineStarts.length;
    if (parser.stack.length > LIMITS.nesting) throw new TextError(TOO_DEEP, line);
    // A last comma or comment counts as an item here.
    if (open && 'items' in open && open.items.length > LIMITS.listItems + 1)
      throw new TextError(TOO_LONG, line);
    // Two commas in a row are a fault, whatever follows, so what has been read is enough to report it.
    if (lexeme === ',' && previous === ',' && open?.type === 'flow-collection') break;
    if (lexeme.trim() !== '') previous = lexeme;
  }
  yield* parser.end();
}

/** The library makes an error with a stack for each fault and warning, which takes seconds for a text of garbage. */
function keepFirstFaultOnly(composer: Composer): void {
  const inner = composer as unknown as { onError: (...fault: unknown[]) => void };
  const report = inner.onError;
  let hasFault = false;
  inner.onError = (source, code, message, isWarning) => {
    if (isWarning || hasFault) return;
    hasFault = true;
    report(source, code, message);
  };
}

/** The text's one document, or a `TextError`. Empty documents, which a stray `---` makes, are passed over. */
export function parseYaml(text: string, lines = new LineCounter()): Document | undefined {
  const composer = new Composer({
    merge: true,
    stringKeys: true,
    uniqueKeys: false,
    resolveKnownTags: false,
  });
  keepFirstFaultOnly(composer);
  let found: Document | undefined;
  let documents = 0;
  for (const document of composer.compose(tokensOf(plainText(text), lines), true)) {
    const { errors, contents, range } = document;
    if (++documents > LIMITS.listItems + 1) throw new TextError(TOO_MANY_DOCUMENTS);
    if (errors[0]) {
      const { message, code, pos } = errors[0];
      const cause = excerpt(message.charAt(0).toLowerCase() + message.slice(1), LONGEST_CAUSE);
      throw new TextError(
        `This is not valid ${isJson(text) ? 'JSON' : 'YAML'}: ${cause}.${ADVICE[code] ?? ''}`,
        lines.linePos(pos[0]).line,
      );
    }
    if (contents === null || (isScalar(contents) && contents.value === null)) continue;
    if (found)
      throw new TextError('A second document starts here; a file holds one.', lines.linePos(range[0]).line);
    found = document;
  }
  return found;
}
