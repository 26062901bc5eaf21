import type { IncomingMessage, ServerResponse } from 'node:http';
import { createParamDecorator, HttpCode, RequestMapping, RequestMethod, UseInterceptors } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { Operations } from '#generated/index.js';
import type { Actor } from '../audit/audit.js';
import type { Caller } from '../auth/caller.js';
import type { Refusal } from '../refusal.js';
import { type OperationContract, type OperationId, OPERATIONS } from './documents.js';
import { type Bytes, type Reply, ReplyInterceptor } from './reply.js';

type Parameters<Id extends OperationId, Place extends 'path' | 'query' | 'header'> = NonNullable<
  Operations[Id]['parameters'][Place]
>;

type JsonOf<Message> = Message extends { content: { 'application/json': infer Json } } ? Json : undefined;

/** A request that has passed its operation's access rule and schemas. */
export interface Call<Id extends OperationId> {
  readonly caller: Caller;
  /** The caller of a management operation, for the audit trail. */
  readonly actor: Actor;
  /** The caller's IP address, as a trusted proxy reports it. */
  readonly address: string;
  readonly path: Parameters<Id, 'path'>;
  readonly query: Parameters<Id, 'query'>;
  /** With `x-open-query`, why the query does not fit. `query` is then empty. */
  readonly queryFault: Refusal | undefined;
  readonly headers: Parameters<Id, 'header'>;
  readonly body: JsonOf<Operations[Id]['requestBody']>;
  /** In place of `body`, for an operation with `x-raw-body`. */
  readonly bytes: Buffer;
  /** For what streams. A body that is not JSON is still unread. */
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
}

type Success<Id extends OperationId> = Operations[Id]['responses'] extends infer Responses
  ? Responses[keyof Responses & (200 | 201 | 204)]
  : never;

type MediaTypes<Response> = Response extends { content: infer Content } ? keyof Content : never;

type HasHeaders<Response> = Response extends { headers: infer Headers }
  ? keyof { [Name in keyof Headers as string extends Name ? never : number extends Name ? never : Name]: 1 }
  : never;

/** What an operation's handler returns: bare JSON or nothing where that is all there is to say, and else a `Reply`. */
export type Result<Id extends OperationId> = [Exclude<MediaTypes<Success<Id>>, 'application/json'>] extends [never]
  ? [HasHeaders<Success<Id>>] extends [never]
    ? Success<Id> extends { content: object }
      ? JsonOf<Success<Id>>
      : void
    : Reply<JsonOf<Success<Id>>>
  : Reply<Bytes>;

type Handler<Id extends OperationId> = (call: Call<Id>) => Result<Id> | Promise<Result<Id>>;

/** Hands the request and its reply to `CallPipe`, which makes a `Call` of them. */
const Exchange = createParamDecorator((_, context) => context.getArgs<unknown[]>());

/** The rest of a path can be empty, unless another operation has that route. */
function routesOf({ path, method, rest }: OperationContract): string[] {
  const parent = path.replace(/\/[^/]*$/, '');
  const isTaken = OPERATIONS.some((other) => other.path === parent && other.method === method);
  const paths = rest ? [`${parent}/*`, ...(isTaken ? [] : [parent])] : [path];
  return paths.map((one) => one.replace(/\{(\w+)\}/g, ':$1'));
}

/** Binds a method to an operation. The route, access rule and validation come from the document. */
export function Operation<Id extends OperationId>(id: Id) {
  return <H extends Handler<Id>>(target: object, name: string, descriptor: TypedPropertyDescriptor<H>): void => {
    const matches = OPERATIONS.filter((candidate) => candidate.id === id);
    const [operation] = matches;
    if (!operation || matches.length > 1) throw new Error(`${matches.length} operations are named ${id}`);

    if (operation.returnsReply) UseInterceptors(ReplyInterceptor)(target, name, descriptor);

    const method = RequestMethod[operation.method as keyof typeof RequestMethod];
    RequestMapping({ method, path: routesOf(operation) })(target, name, descriptor);
    HttpCode(operation.successStatus)(target, name, descriptor);
    RouteConfig({ operation })(target, name, descriptor);
    Exchange()(target, name, 0);
  };
}

declare module 'fastify' {
  interface FastifyContextConfig {
    operation?: OperationContract;
  }
  interface FastifyRequest {
    operation: OperationContract | undefined;
  }
}
