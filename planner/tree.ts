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

/** Computes a value for each node from the values of its inputs. */
export function foldUp<N extends Tree<N>, R>(root: N, combine: (node: N, inputs: R[]) => R): R {
  const done = new Map<N, R>();
  for (const node of postOrder(root)) {
    const inputs = node.inputs.map((input) => done.get(input)!);
    done.set(node, combine(node, inputs));
  }
  return done.get(root)!;
}

/** `node` over other inputs, or `node` itself if they are the ones it has. */
export function withInputs<N extends Tree<N>>(node: N, inputs: readonly N[]): N {
  const same = inputs.length === node.inputs.length && inputs.every((input, i) => input === node.inputs[i]);
  return same ? node : { ...node, inputs };
}

/** Rewrites from the leaves up. An untouched subtree keeps its identity. */
export function rewriteUp<N extends Tree<N>>(root: N, rewrite: (node: N) => N): N {
  return foldUp<N, N>(root, (node, inputs) => rewrite(withInputs(node, inputs)));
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
