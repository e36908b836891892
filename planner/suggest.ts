import { distance } from 'fastest-levenshtein';

const MOST_LISTED = 12;

/** The candidate that `name` is most likely a slip for, if any is close. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(name.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < bestDistance && edits < Math.max(name.length, candidate.length)) {
      best = candidate;
      bestDistance = edits;
    }
  }
  return best;
}

/** A sentence for an error about an unknown name: the nearest candidate, or else what there is. */
export function suggest(name: string, candidates: readonly string[], plural: string): string {
  const match = nearest(name, candidates);
  if (match !== undefined) return `Did you mean '${match}'?`;
  if (candidates.length === 0) return `There are no ${plural}.`;
  const listed = candidates.slice(0, MOST_LISTED).map((candidate) => `'${candidate}'`);
  const rest = candidates.length - listed.length;
  return `The ${plural} are ${listed.join(', ')}${rest > 0 ? ` and ${rest} more` : ''}.`;
}
