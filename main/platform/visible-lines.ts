const LINE = /.{1,60}/gu;
/** What would break a line, turn the text round or not show at all. */
const UNSEEN = /[\p{C}\p{Zl}\p{Zp}]/gu;

/** A line of untrusted text as short lines, in which every character can be seen. */
export function visibleLines(line: string): string[] {
  const visible = line
    .replaceAll('\t', '  ')
    .replace(UNSEEN, (character) => `<U+${character.codePointAt(0)!.toString(16).toUpperCase()}>`);
  // An arrow marks the continuation of a long line, so that it is not mistaken for a second command.
  return visible.match(LINE)?.map((piece, index) => (index === 0 ? piece : `↪${piece}`)) ?? [''];
}
