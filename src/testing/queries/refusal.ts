import { LazuliError } from '../../../planner/errors.js';

/** What `attempt` gives, or `undefined` if Lazuli refuses what it asks for. Drawing and trying is how types are met. */
export function unlessRefused<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof LazuliError) return undefined;
    throw error;
  }
}

/** The first result of up to `tries` attempts. */
export function firstOf<T>(tries: number, attempt: () => T | undefined): T | undefined {
  for (let left = tries; left > 0; left--) {
    const result = unlessRefused(attempt);
    if (result !== undefined) return result;
  }
  return undefined;
}
