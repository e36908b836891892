/** What the command line may choose from in the `labels` suite. */
import { QUESTIONS } from './data.js';

/** Their titles, with Lazuli first. */
export const ENGINES = { lazuli: 'Lazuli', map: 'Map', pandas: 'pandas', 'static-frame': 'StaticFrame' };

export const labels = {
  rows: 1_000_000,
  engines: Object.keys(ENGINES),
  questions: Object.fromEntries(QUESTIONS.map((question) => [question.name, question])),
};
