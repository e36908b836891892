/** Traversals for plans and expressions alike. None recurses, since either may be 10,000 levels deep. */

export interface Tree<N> {
  readonly inputs: readonly N[];
}

/** Every distinct node once, inputs before their parent and from left to right. */
export function postOrder<N extends Tree<N>>(root: N): N[] {
  if (root.inputs.length === 0) return [root];
  const order: N[] = [];
  const seen = new Set<N>([root]);
  const path = [{ node: root, next: 0 }];
  while (path.length > 0) {
    const top = path[path.length - 1];
    if (top.next === top.node.inputs.length) {
      order.push(top.node);
      path.pop();
      continue;
    }
    const input = top.node.inputs[top.next++];
    if (!seen.has(input)) {
      seen.add(input);
      path.push({ node: input, next: 0 });
    }
  }
  return order;
}

/** Like `postOrder`, for several roots that may share nodes. */
export function postOrderOfAll<N extends Tree<N>>(roots: readonly N[]): N[] {
  return postOrder<Tree<N>>({ inputs: roots }).slice(0, -1) as N[];
}

/** The values that a fold has found: a `Map` or a `WeakMap`. */
export type Memo<N, R> = Pick<Map<N, R>, 'get' | 'has'> & { set(node: N, value: R): unknown };

/** Computes a value for each node from the values of its inputs. Folds that share `done` visit a shared node once. */
export function foldUp<N extends Tree<N>, R>(
  root: N,
  combine: (node: N, inputs: R[]) => R,
  done: Memo<N, R> = new Map(),
): R {
  if (done.has(root)) return done.get(root)!;
  const path = [{ node: root, values: [] as R[] }];
  for (;;) {
    const { node, values } = path[path.length - 1];
    if (values.length < node.inputs.length) {
      const input = node.inputs[values.length];
      if (done.has(input)) values.push(done.get(input)!);
      else path.push({ node: input, values: [] });
      continue;
    }
    const value = combine(node, values);
    done.set(node, value);
    path.pop();
    if (path.length === 0) return value;
    path[path.length - 1].values.push(value);
  }
}

/** `node` over other inputs, or `node` itself if they are the ones it has. */
export function withInputs<N extends Tree<N>>(node: N, inputs: readonly N[]): N {
  const same = inputs.length === node.inputs.length && inputs.every((input, i) => input === node.inputs[i]);
  return same ? node : { ...node, inputs };
}

/** Rewrites from the leaves up. An untouched subtree keeps its identity. */
export function rewriteUp<N extends Tree<N>>(root: N, rewrite: (node: N) => N, done?: Memo<N, N>): N {
  return foldUp<N, N>(root, (node, inputs) => rewrite(withInputs(node, inputs)), done);
}

/** Rewrites a tree from the root down, going on into the inputs of what `rewrite` returns. */
export function rewriteDown<N extends Tree<N>>(root: N, rewrite: (node: N) => N): N {
  const path = [{ node: rewrite(root), inputs: [] as N[] }];
  for (;;) {
    const { node, inputs } = path[path.length - 1];
    if (inputs.length < node.inputs.length) {
      path.push({ node: rewrite(node.inputs[inputs.length]), inputs: [] });
      continue;
    }
    path.pop();
    if (path.length === 0) return withInputs(node, inputs);
    path[path.length - 1].inputs.push(withInputs(node, inputs));
  }
}

/** A function that calls others through `yield* descend(...)`, so that its depth costs heap and not stack. */
export type Recursion<T> = Generator<Recursion<unknown>, T, unknown>;

/** Calls `step` from inside another recursion. */
export function* descend<T>(step: Recursion<T>): Recursion<T> {
  return (yield step) as T;
}

/** Runs a recursion to its end. An error ends all of it: no level can catch what a deeper one throws. */
export function recurse<T>(root: Recursion<T>): T {
  const stack: Recursion<unknown>[] = [root];
  let result: unknown;
  while (stack.length > 0) {
    const { done, value } = stack[stack.length - 1].next(result);
    result = done ? value : undefined;
    if (done) stack.pop();
    else stack.push(value);
  }
  return result as T;
}
