import { OperatorError } from '../../platform/config/environment.js';
import { type OperationContract, OPERATIONS, propertiesOf } from '../../platform/contract/documents.js';
import { quote } from '../../platform/refusal.js';

/** A collection of the management API. */
export interface Kind {
  readonly name: string;
  readonly list: OperationContract;
  /** It has an operation that reads one item. */
  readonly isAddressable: boolean;
  readonly filters: string[];
}

const reads = OPERATIONS.filter(({ method }) => method === 'GET');

export const KINDS: Kind[] = reads
  .filter(
    ({ path, parameters, document, reply }) =>
      /^\/management\/[\w-]+$/.test(path) &&
      !parameters.some(({ required }) => required) &&
      'items' in propertiesOf(document, reply),
  )
  .map((list) => ({
    name: list.path.split('/')[2]!,
    list,
    isAddressable: reads.some(({ path }) => path === `${list.path}/{id}`),
    filters: list.parameters
      .filter((parameter) => parameter.in === 'query' && !['cursor', 'limit'].includes(parameter.name))
      .map(({ name }) => name),
  }))
  .sort((one, other) => one.name.localeCompare(other.name));

/** In the singular too. */
export function kindNamed(given: string): Kind {
  const kind = KINDS.find(({ name }) => [given, `${given}s`].map((form) => form.toLowerCase()).includes(name));
  if (kind) return kind;
  throw new OperatorError(`${quote(given)} is no kind. The kinds are ${KINDS.map(({ name }) => name).join(', ')}.`);
}
