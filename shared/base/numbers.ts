// The numbers of a session. No measurement comes near these bounds, and within them nothing computed is infinite.
import * as z from 'zod';

const [SMALLEST, LARGEST] = [1e-60, 1e60];

export const bounded = z.number().min(-LARGEST).max(LARGEST);

/** A number in a result. Its size is bounded both ways, so that dividing by it cannot overflow. */
export const quantity = z.number().refine((value) => {
  const size = Math.abs(value);
  return size <= LARGEST && (size >= SMALLEST || size === 0);
}, 'no result is that large or that small');
