// Schemas for single values, as people type them. Each error message completes "… is 25; it must be …".
import * as z from 'zod';
import { mapValues } from './collections';
import { isInRange, describeRange, type NumberField } from './number-field';
import { writtenAs } from './written';

// The window's content security policy forbids the code generation that zod would try.
z.config({ jitless: true });

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A number in quotes, or with a typographic minus, is that number. Anything else is left for the schema to refuse. */
export function asNumber(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  const text = value.trim().replace(/^[−–]/, '-');
  return DECIMAL.test(text) ? Number(text) : value;
}

function writtenNumber({ label, help, unit, min, max, integer }: NumberField): z.ZodType {
  const title = unit === undefined ? label : `${label} (${unit})`;
  return (integer ? z.int() : z.number())
    .min(min)
    .max(max)
    .meta({ title, description: help || undefined });
}

export function numberSchema(field: NumberField): z.ZodType<number> {
  const error = describeRange(field);
  const schema = z.preprocess(
    asNumber,
    z.number({ error }).refine((value) => isInRange(value, field), { error, abort: true }),
  );
  return writtenAs(schema, () => writtenNumber(field));
}

type Defaulted = NumberField & { readonly default: number };

export function defaultedSchema(field: Defaulted): z.ZodDefault<z.ZodType<number>> {
  return numberSchema(field).default(field.default);
}

export function defaultedShape<K extends string>(
  fields: Record<K, Defaulted>,
): Record<K, z.ZodDefault<z.ZodType<number>>> {
  return mapValues(fields, defaultedSchema);
}

/** A word without its case, spaces and dashes. */
export function fold(word: string): string {
  return word.toLowerCase().replace(/[\s_\-‐-―−]/g, '');
}

/** The one of `words` that `value` spells, whatever its case, spaces and dashes; otherwise `value` itself. */
export function asWord(value: unknown, words: readonly string[]): unknown {
  if (typeof value !== 'string' || words.includes(value)) return value;
  const folded = fold(value);
  return words.find((word) => fold(word) === folded) ?? value;
}

export function wordSchema<const W extends string>(words: readonly W[]): z.ZodType<W> {
  return z.preprocess((value) => asWord(value, words), z.enum(words));
}

/** The truth value that a word such as yes or off spells; otherwise `value` itself. */
export function asBoolean(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  if (/^(true|yes|on)$/i.test(value.trim())) return true;
  return /^(false|no|off)$/i.test(value.trim()) ? false : value;
}

export const booleanSchema: z.ZodType<boolean> = z.preprocess(
  asBoolean,
  z.boolean({ error: 'true or false' }),
);

/** YAML reads `name: 2024` as a number, but its author meant text. No-break spaces become plain ones. */
export function textSchema(maxLength: number): z.ZodType<string> {
  const error = `text of 1 to ${String(maxLength)} characters`;
  return z.preprocess(
    (value) =>
      ['string', 'number', 'boolean'].includes(typeof value)
        ? String(value).replace(/[\u00a0\u202f]/g, ' ')
        : value,
    z.string({ error }).trim().min(1, { error }).max(maxLength, { error }),
  );
}

/** A list, or one item standing for a list of one. Its length is checked before any item is. */
export function listSchema<T>(item: z.ZodType<T>, maxLength: number): z.ZodType<T[]> {
  const error = `a list of 1 to ${String(maxLength)} items`;
  const schema = z.preprocess(
    (value) => (Array.isArray(value) || value === undefined || value === null ? value : [value]),
    z.array(z.unknown(), { error }).min(1, { error }).max(maxLength, { error }).pipe(z.array(item)),
  );
  return writtenAs(schema, () => z.array(item).min(1).max(maxLength));
}

/** Every key of every `objectSchema`, by its lower case. */
const KEY_SPELLINGS = new Map<string, string>();

/** The key that `written` spells in any letter case, or `written` itself. */
export function properKey(written: string): string {
  return KEY_SPELLINGS.get(written.toLowerCase()) ?? written;
}

/** An object that refuses unknown keys. Its error lists the known ones, for the suggestion. */
export function objectSchema<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  for (const key of Object.keys(shape)) KEY_SPELLINGS.set(key.toLowerCase(), key);
  const keys = Object.keys(shape).join(', ');
  return z.strictObject(shape, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? keys : `a group of settings (${keys})`),
  });
}
