import jStat from 'jstat';

const known = new Map<number, number>();

/** How many standard errors a two-sided 95 % interval reaches. */
export function studentT975(degreesOfFreedom: number): number {
  // Welch's degrees of freedom are fractions that hardly ever recur, so they are not cached.
  if (!Number.isInteger(degreesOfFreedom)) return jStat.studentt.inv(0.975, degreesOfFreedom);
  if (!known.has(degreesOfFreedom)) known.set(degreesOfFreedom, jStat.studentt.inv(0.975, degreesOfFreedom));
  return known.get(degreesOfFreedom)!;
}
