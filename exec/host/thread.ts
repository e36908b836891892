/** A number that no other thread of this process has. */
export { threadId } from 'node:worker_threads';
