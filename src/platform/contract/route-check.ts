import type { RouteOptions } from 'fastify';
import type { OperationContract } from './documents.js';

/** Stops a node whose routes and documents disagree. A route with no operation would have no access rule. */
export function checkRoutes(routes: RouteOptions[], operations: readonly OperationContract[]): void {
  const served = new Set(routes.map(({ config }) => config?.operation));
  const faults = [
    ...routes
      .filter(({ config }) => !config?.operation)
      .map(({ method, url }) => `${String(method)} ${url} has no operation`),
    ...operations.filter((operation) => !served.has(operation)).map(({ id }) => `${id} has no route`),
  ];
  if (faults.length > 0) throw new Error(`The routes do not match the contracts: ${faults.join('; ')}`);
}
