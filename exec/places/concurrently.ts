/** The results in order, with `most` under way at once. Nothing starts after a failure, and the first in order is thrown. */
export async function mapConcurrently<T, U>(
  items: readonly T[],
  most: number,
  work: (item: T) => Promise<U>,
): Promise<U[]> {
  const results: Promise<U>[] = [];
  let failed = false;
  const takeTurns = async (): Promise<void> => {
    while (!failed && results.length < items.length) {
      const result = work(items[results.length]);
      results.push(result);
      await result.catch(() => {
        failed = true;
      });
    }
  };
  await Promise.all(Array.from({ length: most }, takeTurns));
  return Promise.all(results);
}
