import { dirname, extname, resolve } from 'node:path';
import { LIMITS } from '../../../shared/base/limits';
import { formatProblems } from '../../../shared/base/problems';
import { readExperimentBytes, type ExperimentFile } from '../../../shared/model/experiment/text';
import { readStart } from './read-start';

export const STANDARD_INPUT = 'standard input';

const USUAL_ENDINGS = ['', '.yaml', '.yml', '.json'];
const IMPORT_IT =
  'It was read as an experiment. For a trace, iperf output or a table, use “schedlab import”, or Import… in the window.';

function experimentIn(bytes: Uint8Array, name: string): ExperimentFile {
  const checked = readExperimentBytes(bytes);
  if (checked.ok) return checked.value;
  const problems = formatProblems(name, checked.problems);
  throw new Error(
    USUAL_ENDINGS.includes(extname(name).toLowerCase()) ? problems : `${problems}\n${IMPORT_IT}`,
  );
}

/** Throws an error that names the file, and the line of each problem. It reads no more than the limit allows. */
export async function readExperimentFile(path: string): Promise<ExperimentFile> {
  const file = experimentIn(await readStart(path, LIMITS.fileBytes + 1), path);
  return { ...file, folder: dirname(resolve(path)) };
}

export async function readExperimentInput(): Promise<ExperimentFile> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    length += chunk.length;
    if (length > LIMITS.fileBytes) break;
  }
  return experimentIn(Buffer.concat(chunks), STANDARD_INPUT);
}
