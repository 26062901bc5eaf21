import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import { Body, HttpCode, RequestMapping, RequestMethod } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { FastifyRequest } from 'fastify';
import type { Operations } from '#generated/index.js';
import type { Caller } from '../auth/caller.js';
import { type OperationContract, type OperationId, OPERATIONS } from './documents.js';

type Parameters<Id extends OperationId, Place extends 'path' | 'query' | 'header'> = NonNullable<
  Operations[Id]['parameters'][Place]
>;

type JsonOf<Message> = Message extends { content: { 'application/json': infer Json } } ? Json : undefined;

/** A request that has passed its operation's access rule and schemas. */
export interface Call<Id extends OperationId> {
  readonly caller: Caller;
  readonly path: Parameters<Id, 'path'>;
  readonly query: Parameters<Id, 'query'>;
  readonly headers: Parameters<Id, 'header'>;
  readonly body: JsonOf<Operations[Id]['requestBody']>;
  /** For what streams. A body that is not JSON is still unread. */
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
}

export type Headers = Record<string, string | number | undefined>;

/** A reply that needs headers or a status of its own, or whose body is not JSON. */
export class Reply<Content> {
  constructor(
    readonly content: Content,
    readonly headers: Headers = {},
    readonly status?: number,
  ) {}
}

/** Headers for bytes that someone else chose, so that a browser never runs them. */
export const INERT: Headers = {
  'content-disposition': 'attachment',
  'content-security-policy': "default-src 'none'; sandbox",
  'x-content-type-options': 'nosniff',
};

export type Bytes = string | Buffer | Readable | undefined;

type Success<Id extends OperationId> = Operations[Id]['responses'] extends infer Responses
  ? Responses[keyof Responses & (200 | 201 | 204)]
  : never;

type Plain<Response> = Response extends { content: object } ? NonNullable<JsonOf<Response>> : void;

/** What an operation's handler may return. */
export type Result<Id extends OperationId> = Plain<Success<Id>> | Reply<Plain<Success<Id>> | Bytes>;

type Handler<Id extends OperationId> = (call: Call<Id>) => Result<Id> | Promise<Result<Id>>;

/** Binds a method to an operation. The route, access rule and validation come from the document. */
export function Operation<Id extends OperationId>(id: Id) {
  return <H extends Handler<Id>>(target: object, name: string, descriptor: TypedPropertyDescriptor<H>): void => {
    const matches = OPERATIONS.filter((candidate) => candidate.id === id);
    const [operation] = matches;
    if (!operation || matches.length > 1) throw new Error(`${matches.length} operations are named ${id}`);

    const method = RequestMethod[operation.method as keyof typeof RequestMethod];
    RequestMapping({ method, path: operation.path.replace(/\{(\w+)\}/g, ':$1') })(target, name, descriptor);
    HttpCode(operation.successStatus)(target, name, descriptor);
    RouteConfig({ operation })(target, name, descriptor);
    // ContractInterceptor puts the whole call where Nest looks for the body.
    Body()(target, name, 0);
  };
}

declare module 'fastify' {
  interface FastifyContextConfig {
    operation?: OperationContract;
  }
}

export function operationOf(request: FastifyRequest): OperationContract | undefined {
  return request.routeOptions.config.operation;
}
