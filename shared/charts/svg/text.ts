// Text stays text in a figure, so that it can be searched and edited. Its width is estimated, with no font at hand.
import { element, type Attributes, type Markup } from './markup';

/** Fonts with the same widths, one of which every system and every publisher has. */
export const FONT_FAMILY = "Helvetica, Arial, Arimo, 'Liberation Sans', sans-serif";
export const FONT_PX = 12;
export const LINE_PX = 15;
export const INK = '#1c2128';

/** From the middle of a line to its baseline. Drawing programs disagree about `dominant-baseline`. */
const BASELINE_PX = 0.35 * FONT_PX;

const WIDTHS_EM: readonly (readonly [RegExp, number])[] = [
  [/[ .,:;'’!|/ijlftI]/, 0.28],
  [/[-()[\]r]/, 0.34],
  [/[mwMW%@]/, 0.88],
  [/\p{Lu}/u, 0.7],
  [/[\0-\u2e7f]/, 0.56],
];

function characterWidth(character: string): number {
  return FONT_PX * (WIDTHS_EM.find(([pattern]) => pattern.test(character))?.[1] ?? 1);
}

export function textWidth(text: string): number {
  return Array.from(text).reduce((width, character) => width + characterWidth(character), 0);
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);
}

/** The text, cut with an ellipsis if it is wider than `width`. */
export function shorten(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  let room = width - FONT_PX;
  const kept = Array.from(text).filter((character) => (room -= characterWidth(character)) >= 0);
  return `${kept.join('')}…`;
}

export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/)) {
    const joined = `${lines.at(-1) ?? ''} ${word}`;
    if (lines.length > 0 && textWidth(joined) <= width) lines[lines.length - 1] = joined;
    else lines.push(shorten(word, width));
  }
  return lines;
}

/** A line of text whose middle is at `y`. */
export function label(text: string, x: number, y: number, attributes: Attributes = {}): Markup {
  return element('text', { x, y: y + BASELINE_PX, ...attributes }, text);
}

/** A centred line of text that reads upwards. */
export function upright(text: string, x: number, y: number): Markup {
  return element('g', { transform: 'rotate(-90)' }, label(text, -y, x, { 'text-anchor': 'middle' }));
}

/** Black or white, whichever has more contrast with a colour written as #rrggbb. By WCAG's measure it is over 4.5. */
export function inkOn(colour: string): string {
  const [red = 0, green = 0, blue = 0] = [1, 3, 5].map(
    (at) => ((parseInt(colour.slice(at, at + 2), 16) / 255 + 0.055) / 1.055) ** 2.4,
  );
  const luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  return (luminance + 0.05) / 0.05 > 1.05 / (luminance + 0.05) ? '#000000' : '#ffffff';
}
