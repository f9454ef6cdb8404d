import { hostname } from 'node:os';
import { version } from '../../../package.json';
import type { Provenance } from '../../../shared/model/session/session';
import { ENGINE_VERSION } from '../../engine/simulate';

/** The versions of this SchedLab, with the present time and the machine that it runs on. */
export function currentProvenance(): Provenance {
  return {
    productVersion: version,
    engineVersion: ENGINE_VERSION,
    time: new Date().toISOString(),
    host: hostname(),
  };
}
