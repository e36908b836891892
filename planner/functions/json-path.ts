/** Paths into JSON: `$.a[0]`, the pointer `/a/0`, or a bare key. */

export type PathStep = Readonly<
  | { kind: 'key'; key: string }
  /** From the end, if negative. */
  | { kind: 'index'; index: number }
  /** A pointer's step, which is a key in an object and an index in an array. */
  | { kind: 'pointer'; key: string }
  | { kind: 'members' | 'items' | 'descendants' }
>;

const STEP =
  /(?<descendants>\.(?=\.))|\.(?:(?<members>\*)|"(?<quoted>[^"]*)"|(?<bare>[^.["*][^.[]*))|\[(?:(?<items>\*)|#?(?<index>-?\d+)|'(?<bracketed>[^']*)')\]/gy;

/** The steps of a path, or `undefined` if it is not one. */
export function parsePath(path: string): PathStep[] | undefined {
  if (path === '') return [];
  if (path[0] === '/') {
    const keys = path.slice(1).split('/');
    return keys.map((key) => ({ kind: 'pointer', key: key.replaceAll('~1', '/').replaceAll('~0', '~') }));
  }
  if (path[0] !== '$') return [{ kind: 'key', key: path }];

  const steps: PathStep[] = [];
  let read = 1;
  for (const { 0: token, groups = {} } of path.slice(1).matchAll(STEP)) {
    const kind = (['descendants', 'members', 'items'] as const).find((wildcard) => groups[wildcard]);
    if (kind) steps.push({ kind });
    else if (groups.index) steps.push({ kind: 'index', index: Number(groups.index) });
    else steps.push({ kind: 'key', key: groups.quoted ?? groups.bare ?? groups.bracketed });
    read += token.length;
  }
  return read === path.length ? steps : undefined;
}

/** Whether a step may lead to several values. */
export function isWildcard({ kind }: PathStep): boolean {
  return kind === 'members' || kind === 'items' || kind === 'descendants';
}

export function badPath(shown: string): string {
  return `${shown} is not a JSON path. Write one such as '$.items[0].name'.`;
}
