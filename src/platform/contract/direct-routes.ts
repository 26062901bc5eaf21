import type { INestApplication } from '@nestjs/common';
import type { FastifyReply, FastifyRequest, RouteOptions } from 'fastify';
import { AccessGuard } from '../auth/access.guard.js';
import { ErrorFilter } from '../http/error-filter.js';
import { CallPipe } from './call.pipe.js';

/**
 * Has Fastify call the guard, the pipe and the handler itself, for an operation that has no interceptor. They are the same
 * objects that Nest calls for the others. Its router, which is ready for anything, would be a tenth of a small request's cost.
 */
export function routeDirectly(app: INestApplication, route: RouteOptions): void {
  const { operation, controller, handler } = route.config ?? {};
  if (!operation || !controller || !handler || operation.returnsReply) return;
  const [guard, pipe, filter] = [app.get(AccessGuard), app.get(CallPipe), app.get(ErrorFilter)];
  const instance: unknown = app.get(controller);

  const answer = async (request: FastifyRequest, reply: FastifyReply): Promise<void> => {
    try {
      await guard.admit(request);
      const result = await handler.call(instance, await pipe.transform([request, reply]));
      reply.status(operation.successStatus).send(result);
    } catch (error) {
      filter.answer(error, request, reply);
    }
  };
  route.handler = (request, reply): void => void answer(request, reply);
}
