import { once } from 'node:events';
import { stat, writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { keysOf } from '../../../shared/base/collections';
import { messageOf } from '../../../shared/base/errors';
import { listInWords } from '../../../shared/base/format';
import { asWord } from '../../../shared/base/scalars';
import { FONT_SIZE_FIELD, parseWidth } from '../../../shared/charts/layout';
import { FORMATS, isBinary, type Format, type FormatId } from '../../../shared/features/export/formats';
import { BACKGROUND_LOAD_FIELD } from '../../../shared/model/experiment/fields';
import { writeAtomically, type Content } from '../../platform/files/atomic-write';
import { fileError } from '../../platform/files/errors';
import { terminalConsent } from '../../platform/policies/terminal';
import { allowCodeOption, numberParser } from '../../platform/terminal/options';
import { printable } from '../../platform/terminal/terminal';
import { beginsAsSession, readSession } from '../sessions';
import { allowedExport } from './allowed-export';
import type { ExportRequest } from './export';
import { imageOf } from './image';
import { schedulerIn } from './scheduler-choice';

interface Options extends Omit<
  ExportRequest,
  'format' | 'anonymise' | 'fromS' | 'toS' | 'widthPt' | 'fontPt' | 'scheduler'
> {
  readonly scheduler?: string;
  readonly width?: number;
  readonly fontSize?: number;
  readonly format?: string;
  readonly out: string;
  readonly anonymise?: boolean;
  readonly from?: number;
  readonly to?: number;
  readonly force?: boolean;
  readonly allowCode?: boolean;
}

const FORMAT_IDS = keysOf(FORMATS);
const STANDARD_OUTPUT = ['-', '/dev/stdout'];

/** An option that the format cannot honour is refused, so that nobody takes the whole for the part they asked for. */
const KINDS_BY_OPTION: Partial<Record<keyof Options, readonly Format['kind'][]>> = {
  figure: ['figure'],
  width: ['figure'],
  fontSize: ['figure'],
  title: ['figure'],
  task: ['figure', 'table'],
  metric: ['table'],
  baseline: ['table'],
  load: ['figure', 'trace'],
  scheduler: ['trace'],
  run: ['trace'],
  from: ['trace'],
  to: ['trace'],
};

function chosenFormat(options: Options): FormatId {
  const { format: name, out } = options;
  const format = FORMAT_IDS.find((id) =>
    name === undefined
      ? FORMATS[id].extension === extname(out).toLowerCase()
      : id === asWord(name, FORMAT_IDS),
  );
  const cause =
    name === undefined ? `The format cannot be told from ${out}.` : `There is no format “${name}”.`;
  if (!format) throw new Error(`${cause} Give --format as one of ${FORMAT_IDS.join(', ')}.`);
  for (const option of keysOf(KINDS_BY_OPTION)) {
    const formats = FORMAT_IDS.filter((id) => KINDS_BY_OPTION[option]!.includes(FORMATS[id].kind));
    if (options[option] !== undefined && !formats.includes(format)) {
      const flag = option.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
      throw new Error(`--${flag} applies to ${listInWords(formats)}, not to ${format}.`);
    }
  }
  return format;
}

async function print(content: Content): Promise<void> {
  for await (const piece of content instanceof Uint8Array ? [content] : content) {
    const shown = process.stdout.isTTY && typeof piece === 'string' ? printable(piece) : piece;
    if (!process.stdout.write(shown)) await once(process.stdout, 'drain');
  }
}

async function write(content: Content, { out, force }: Options): Promise<void> {
  if (STANDARD_OUTPUT.includes(out)) return print(content);
  try {
    const stats = await stat(out).catch(() => undefined);
    // An earlier export is replaced, because it can be made again. A session is not replaced without --force.
    if (stats && !force && (await beginsAsSession(out)))
      throw new Error('it is a session. Add --force to replace it, or choose another name');
    // A pipe or a device has no content to keep.
    await (stats && !stats.isFile() ? writeFile(out, content) : writeAtomically(out, content));
  } catch (error) {
    throw fileError('write', out, error);
  }
}

function widthIn(text: string): number {
  try {
    return parseWidth(text);
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

async function run(path: string, options: Options): Promise<void> {
  const format = chosenFormat(options);
  const { from: fromS, to: toS, width: widthPt, fontSize: fontPt } = options;
  const session = await readSession(path);
  const scheduler = schedulerIn(session, options.scheduler);
  const request = { ...options, scheduler, format, fromS, toS, widthPt, fontPt };
  const consent = terminalConsent(options.allowCode);
  const { pieces, drawing, notes } = await allowedExport(session, request, consent);
  const image = isBinary(format) ? await imageOf(drawing!, format) : undefined;
  for (const note of [...notes, ...(image?.notes ?? [])]) console.error(note);
  await write(image?.bytes ?? pieces, options);
  // A figure without titles does not say this itself.
  if (drawing && process.stderr.isTTY) console.error(`For the caption: ${drawing.description}.`);
}

export function register(program: Command): void {
  const seconds = numberParser({ min: 0, max: 1e6 });
  program
    .command('export')
    .description('write a session’s results for other tools')
    .argument('<session>', 'a .schedlab file')
    .option('--format <format>', `${FORMAT_IDS.join(', ')} (default: by the extension of --out)`)
    .requiredOption('--out <path>', 'the file to write, or - for standard output')
    .option('--anonymise', 'replace host names, user names and addresses')
    .addOption(
      new Option('--anonymise-threads', 'replace the names of recorded threads too').implies({
        anonymise: true,
      }),
    )
    .addOption(new Option('--anonymize').implies({ anonymise: true }).hideHelp())
    .option(
      '--figure <name>',
      'figures: one that is kept in the session; or overview, split, expiries, overTime, intervals or a metric such as cpuShare',
    )
    .option(
      '--width <length>',
      'figures: such as 3.3in or 84mm (default: 3.3in for one panel, otherwise 7in)',
      widthIn,
    )
    .option('--font-size <pt>', 'figures: the size of the text in points (default: 8)', (text) =>
      numberParser(FONT_SIZE_FIELD)(text.replace(/ ?pt$/i, '')),
    )
    .option('--title [text]', 'figures: add this title or, without a text, each panel’s own')
    .option('--metric <name>', 'tables: such as throughput or responseP99 (default: cpuShare)')
    .option('--baseline <scheduler>', 'tables: add the differences from this column, e.g. O-WI or N-WI:5')
    .option('--task <name>', 'figures, tables: the task to show (default: the first that has it)')
    .option(
      '--load <n>',
      'figures, traces: the background load, where there is room for one',
      numberParser(BACKGROUND_LOAD_FIELD),
    )
    .option('--scheduler <name>', 'traces: the scheduler of the run to trace, e.g. NI, N-WI:5 or a label')
    .option(
      '--run <n>',
      'traces: the run to trace, by its number in the CSV',
      numberParser({ min: 1, max: 1e9, integer: true }),
    )
    .option('--from <seconds>', 'traces: where the trace starts', seconds)
    .option('--to <seconds>', 'traces: where the trace ends', seconds)
    .option('--force', 'write even over a session')
    .addOption(allowCodeOption())
    .action(run);
}
