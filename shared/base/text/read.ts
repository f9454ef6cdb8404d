// From the text of an experiment or a testbed to a checked value, or to problems with their lines.
import {
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  visit,
  type Document,
  type Node,
  type Pair,
  type Scalar,
} from 'yaml';
import { excerpt } from '../format';
import { LIMITS } from '../limits';
import { MOST_PROBLEMS_SHOWN, refused, type Checked, type Path } from '../problems';
import { properKey } from '../scalars';
import { ROUND_THOUSANDS } from '../typed-numbers';
import { decodeText, NOT_TEXT } from './decode';
import { parseYaml, TextError, TOO_DEEP, TOO_MANY_VALUES } from './yaml';

type LineOf = (node: unknown) => number;

const TOO_LARGE = `The file is too large; the limit is ${String(LIMITS.fileBytes / 2 ** 20)} MiB. Split it into several, or write what repeats once, with a YAML anchor.`;
/** Under these keys, 6.10 is a text and not the number 6.1. */
const TEXT_KEYS = ['name', 'description', 'task', 'type', 'label'];
/** A long text counts as several values, since aliases can repeat it. */
const CHARACTERS_PER_VALUE = 256;

/**
 * Puts each anchor's node in the place of its aliases, and counts the values that result. The library would take time
 * in the square of the aliases, and has no limit that suits thousands of tasks made from one anchor.
 */
function expandAliases(document: Document, lineOf: LineOf): void {
  const anchors = new Map<string, Node>();
  let values = 0;
  visit(document, {
    Alias(_, alias) {
      if (anchors.has(alias.source)) return anchors.get(alias.source);
      throw new TextError(
        'This alias has no anchor before it. Quote text that begins with *.',
        lineOf(alias),
      );
    },
    Pair() {
      values++;
    },
    Value(place, node, path) {
      if (node.anchor) anchors.set(node.anchor, node);
      node.anchor = undefined;
      if (typeof place === 'number') values++;
      if (isScalar(node)) values += Math.floor(String(node.value).length / CHARACTERS_PER_VALUE);
      if (values > LIMITS.values) throw new TextError(TOO_MANY_VALUES);
      // The path has two nodes for each level of nesting: a collection and a pair.
      if (path.length > 2 * LIMITS.nesting) throw new TextError(TOO_DEEP, lineOf(node));
    },
  });
}

/** A word processor makes typographic quotes of plain ones. */
function unquoted({ type, value }: Scalar): unknown {
  return type === 'PLAIN' && typeof value === 'string' ? value.replace(/^[“„‘]([^“”]*)[”“’]$/, '$1') : value;
}

/** Two items of a list that may be meant as one number: 1,000 anywhere, or 0,5 where decimals are allowed. */
function unclearPairIn(list: unknown, hasDecimals: boolean): string | undefined {
  if (!isSeq(list) || !list.flow) return undefined;
  const items = list.items.filter(isScalar);
  const isJoined = (at: number): boolean => items[at]?.range?.[0] === (items[at - 1]?.range?.[1] ?? NaN) + 1;
  const written = items.map(({ source = '' }, at) => (isJoined(at) ? ',' : ' ') + source).join('');
  const groups = written.trim().split(' ');
  return groups.find(
    (group) => ROUND_THOUSANDS.test(group) || (hasDecimals && groups.length > 1 && /^-?\d+,\d+$/.test(group)),
  );
}

/** Reads keys and values as their author meant them, and refuses what could be meant in two ways. */
function forgiveSlips(document: Document, lineOf: LineOf): void {
  visit(document, {
    Scalar: (_, scalar) => void (scalar.value = unquoted(scalar)),
    Map(_, map) {
      const keys = new Set<string>();
      for (const { key, value } of map.items as Pair<Scalar>[]) {
        const name = (key.value = properKey(String(unquoted(key))));
        const refuse = (message: string): never => {
          throw new TextError(message, lineOf(key));
        };
        if (name === '<<' && !(isSeq(value) ? value.items : [value]).every(isMap))
          refuse('What follows << must be a group of settings, or a list of them.');
        if (name !== '<<' && keys.has(name)) refuse(`The key ${excerpt(name)} is given twice.`);
        keys.add(name);
        if (TEXT_KEYS.includes(name) && isScalar(value) && typeof value.value === 'number')
          value.value = value.source;
        const pair = unclearPairIn(value, name === 'values');
        if (pair)
          refuse(
            `${excerpt(pair)} could be one number or two. Write no comma within a number, and a space after each comma.`,
          );
      }
    },
  });
}

/** The key or the item at `path`, or at as much of it as the text has. */
function nodeAt(document: Document, path: Path): unknown {
  let node: unknown = document.contents;
  let place = node;
  for (const key of path) {
    if (typeof key === 'number' && isSeq(node) && key < node.items.length) place = node = node.items[key];
    const pair = isMap(node) && node.items.find((item) => (item.key as Scalar).value === key);
    if (pair) [place, node] = [pair.key, pair.value];
  }
  return place;
}

/** `check` gets the text's plain data, or undefined if the text is empty. */
export function readText<T>(text: string, check: (data: unknown) => Checked<T>): Checked<T> {
  if (text.length > LIMITS.fileBytes) return refused(TOO_LARGE);
  const lines = new LineCounter();
  const lineOf: LineOf = (node) => lines.linePos((isNode(node) && node.range?.[0]) || 0).line;
  try {
    const document = parseYaml(text, lines);
    if (!document) return check(undefined);
    expandAliases(document, lineOf);
    forgiveSlips(document, lineOf);
    const checked = check(document.toJS());
    if (checked.ok) return checked;
    const problems = checked.problems.map((problem, index) =>
      index < MOST_PROBLEMS_SHOWN && problem.path.length > 0
        ? { ...problem, line: lineOf(nodeAt(document, problem.path)) }
        : problem,
    );
    return { ok: false, problems };
  } catch (error) {
    if (error instanceof TextError) return refused(error.message, error.line);
    throw error;
  }
}

/** Decodes a file and hands its text to `read`. */
export function readBytes<T>(bytes: Uint8Array, read: (text: string) => Checked<T>): Checked<T> {
  if (bytes.length > LIMITS.fileBytes) return refused(TOO_LARGE);
  const text = decodeText(bytes);
  return text.includes('\0') ? refused(`The file ${NOT_TEXT}`) : read(text);
}
