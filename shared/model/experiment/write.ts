// From an experiment to text. An edit changes as little of the user's text as it can, so that comments stay.
import { deepEqual } from 'fast-equals';
import { applyEdits, modify } from 'jsonc-parser';
import {
  Document,
  isCollection,
  isMap,
  isNode,
  isScalar,
  isSeq,
  visit,
  type Node,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { isRecord } from '../../base/collections';
import { isJson, parseYaml } from '../../base/text/yaml';
import { compactExperiment } from './compact';
import type { Experiment } from './schema';
import { readExperiment } from './text';
import { validateExperiment } from './validate';
import { codesIn } from './with-code';

type Data = Record<string, unknown>;

/** As `{ a: 1 }` and `[1, 2]`. The library has one setting for the padding of both. */
function textOf(document: Document): string {
  visit(document, {
    Collection(_, collection) {
      const write = collection.toString.bind(collection);
      const flowCollectionPadding = isMap(collection) ? ' ' : '';
      collection.toString = (context, ...rest): string =>
        write(context && { ...context, flowCollectionPadding }, ...rest);
    },
  });
  return document.toString({ lineWidth: 110 });
}

function changedKeys(before: Data, after: Data): string[] {
  return Object.keys({ ...before, ...after }).filter((key) => !deepEqual(before[key], after[key]));
}

/** A node in which each list or group of plain values stands on one line. */
function nodeOf(value: unknown): Node {
  const node = new Document(value, { aliasDuplicateObjects: false }).contents!;
  visit(node, {
    Scalar(_, scalar) {
      // The reader would take typographic quotes off a bare text.
      if (/^[“„‘]/.test(String(scalar.value))) scalar.type = 'QUOTE_DOUBLE';
    },
    Collection(_, collection) {
      collection.flow = !collection.items.some((item) =>
        isCollection(isNode(item) ? item : (item as { value: unknown }).value),
      );
    },
  });
  return node;
}

/** The key as the text has it, which may be in other letter case. */
function keyIn(map: YAMLMap, key: string): string {
  const written = map.items.map((pair) => String(pair.key));
  return written.find((other) => other.toLowerCase() === key.toLowerCase()) ?? key;
}

function patchMap(map: YAMLMap, before: Data, after: Data): Node {
  for (const key of changedKeys(before, after)) {
    const spelt = keyIn(map, key);
    if (after[key] === undefined) map.delete(spelt);
    else map.set(spelt, patch(map.get(spelt, true), before[key], after[key]));
  }
  return map;
}

function patchList(list: YAMLSeq, before: unknown[], after: unknown[]): Node {
  const unused = list.items.map((node, index) => ({ node, value: before[index] }));
  list.items = after.map((value, index) => {
    if (before.length === after.length) return patch(list.items[index], before[index], value);
    const kept = unused.findIndex((item) => deepEqual(item.value, value));
    return kept < 0 ? nodeOf(value) : unused.splice(kept, 1)[0]!.node;
  });
  return list;
}

/** Takes a YAML node that holds the value `before`, and returns one that holds `after`. */
function patch(node: unknown, before: unknown, after: unknown): unknown {
  if (deepEqual(before, after)) return node;
  if (isMap(node) && isRecord(before) && isRecord(after)) return patchMap(node, before, after);
  if (isSeq(node) && Array.isArray(before) && Array.isArray(after)) return patchList(node, before, after);
  const fresh = nodeOf(after);
  if (isScalar(node) || isCollection(node))
    Object.assign(fresh, { comment: node.comment, commentBefore: node.commentBefore });
  return fresh;
}

function patchYaml(text: string, before: Data, after: Data): string {
  const document = parseYaml(text)!;
  patch(document.contents, before, after);
  return textOf(document);
}

function patchJson(text: string, before: Data, after: Data): string {
  const options = { formattingOptions: { insertSpaces: true, tabSize: 2 } };
  return changedKeys(before, after).reduce(
    (json, key) => applyEdits(json, modify(json, [key], after[key], options)),
    text,
  );
}

export function writeExperiment(experiment: Experiment): string {
  return textOf(new Document(nodeOf(compactExperiment(experiment))));
}

/** `text` says `before`. Returns a text that says `after`: a patched one if that reads back right, or a fresh one. */
export function rewriteExperiment(text: string, before: Experiment, after: Experiment): string {
  const wanted = compactExperiment(after);
  try {
    const patched = (isJson(text) ? patchJson : patchYaml)(text, compactExperiment(before), wanted);
    const reread = readExperiment(patched, codesIn(after));
    // A draft that breaks a rule cannot read back, and may yet be mended in the text, among its comments.
    const isRight = reread.ok
      ? deepEqual(compactExperiment(reread.value), wanted)
      : !validateExperiment(after).ok;
    if (isRight) return patched;
  } catch {
    // The edit took away something that another part needs, such as the anchor of an alias.
  }
  return writeExperiment(after);
}
