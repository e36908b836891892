import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';

export type Handler = (request: IncomingMessage, response: ServerResponse, count: number) => void;

/** A server on loopback that lasts as long as the test, and refuses HEAD. `count` is how many requests came before. */
export async function serve(handle: Handler) {
  const requests: IncomingMessage[] = [];
  const server = createServer((request, response) => {
    requests.push(request);
    if (request.method === 'GET') handle(request, response, requests.length - 1);
    else response.writeHead(405).end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}

/** Serves a file with ranges, of at most `most` bytes. What it has sent is noted in `sent`. */
export function ranged(file: Uint8Array, { headers = {}, most = Infinity } = {}) {
  const sent: [start: number, end: number][] = [];
  const handle: Handler = (request, response) => {
    const [, first, last] = /^bytes=(\d+)-(\d+)$/.exec(request.headers.range ?? '') ?? [];
    const start = Number(first ?? 0);
    const end = first ? Math.min(file.length, Number(last) + 1, start + most) : file.length;
    if (!first) response.writeHead(200, headers);
    else if (start >= file.length) response.writeHead(416, { 'content-range': `bytes */${file.length}` });
    else response.writeHead(206, { ...headers, 'content-range': `bytes ${start}-${end - 1}/${file.length}` });
    sent.push([start, end]);
    response.end(file.subarray(start, end));
  };
  return Object.assign(handle, { sent });
}
