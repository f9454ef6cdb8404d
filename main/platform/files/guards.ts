import { constants, type Stats } from 'node:fs';
import { access, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { codeOf, fileError } from './errors';

export function refuseUnlessOrdinary(stats: Stats): void {
  if (!stats.isFile()) throw new Error(`it is ${stats.isDirectory() ? 'a folder' : 'not an ordinary file'}`);
}

/** Refuses an `--out` that would destroy a file unasked or cannot be written. Call it before the work begins. */
export async function guardOutput(
  path: string,
  force: boolean,
  remedy = 'Add --force to replace it',
): Promise<void> {
  // A script passes an empty path when its variable is not set.
  if (path === '') throw new Error('--out is empty; it must name a file.');
  if (path === '-') throw new Error('--out must name a file. To print the runs, use --json.');
  try {
    await access(dirname(path), constants.W_OK);
    const stats = await stat(path).catch((error: unknown) => {
      if (codeOf(error) !== 'ENOENT') throw error;
    });
    if (stats) refuseUnlessOrdinary(stats);
    // An empty file, such as mktemp makes, has nothing to lose.
    if (stats?.size && !force) throw new Error(`it already exists. ${remedy}, or choose another name`);
  } catch (error) {
    throw fileError('write', path, error);
  }
}
