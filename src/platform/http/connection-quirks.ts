import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

/** Two corners of Node's HTTP server that show on a busy connection. Call it as each request begins. */
export function mendConnection({ socket }: IncomingMessage, response: ServerResponse): void {
  honourPause(socket);
  if (!response.socket) closeWith(socket, response);
}

/**
 * Node pauses a connection while its last reply drains. TLS goes on feeding the HTTP parser all the same, and the rest
 * of the new request then fails to parse. With a listener for data, the bytes pass through the socket's stream instead.
 */
function honourPause(socket: Socket): void {
  if (socket.isPaused() && socket.listenerCount('data', ignore) === 0) socket.on('data', ignore);
}

const ignore = (): void => undefined;

/** The reply to a pipelined request waits for its turn. If the connection ends first, Node never says that it closed. */
function closeWith(socket: Socket, response: ServerResponse): void {
  const close = (): void => void response.destroy().emit('close');
  socket.setMaxListeners(0).once('close', close);
  response.once('socket', () => socket.off('close', close));
}
