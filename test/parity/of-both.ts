import type { Members } from './entry.js';

/** Members that the series and the frames of StaticFrame and of pandas have alike, and those of a Polars series. */
export function ofBoth(staticFrame: string[], pandas: string[] = [], polars: string[] = []): Members {
  const members = {
    'static-frame Series': staticFrame,
    'static-frame Frame': staticFrame,
    'pandas Series': pandas,
    'pandas DataFrame': pandas,
    'polars Series': polars,
  };
  return Object.fromEntries(Object.entries(members).filter(([, names]) => names.length > 0));
}
