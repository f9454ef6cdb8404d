import { createHash } from 'node:crypto';
import { LIMITS } from '../../../shared/base/limits';
import { sealLine } from '../../../shared/model/session/lines';

/** A running checksum of lines without their ends, so that a file survives having them changed to CRLF. */
export class Seal {
  private readonly hash = createHash('sha256');

  add(line: string | Uint8Array): void {
    this.hash.update(line).update('\n');
  }

  get sha256(): string {
    return this.hash.copy().digest('hex');
  }

  /** The lines as they are stored, and then the seal over them and all before them. */
  *over(lines: Iterable<string>): Generator<string> {
    for (const line of lines) {
      if (Buffer.byteLength(line) > LIMITS.windowBytes)
        throw new Error('one run, or the notes and figures together, would take more than 256 MiB');
      this.add(line);
      // The line feed is yielded separately, because appending it would copy a long line once more.
      yield line;
      yield '\n';
    }
    yield `${sealLine(this.sha256)}\n`;
  }
}
