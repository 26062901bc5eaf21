import type { Operations, Schemas } from '#generated/index.js';
import { METHODS } from '#generated/methods.js';
import type { Download } from './download.js';
import { fetchDataset, type FetchedFile, type FetchOptions } from './fetch-dataset.js';
import { callOf, methodsOn, type OperationMethods, type Query, searchOf } from './methods.js';
import { type Content, type RequestOptions, Transport, type WaybillOptions } from './transport.js';

export interface SubmitOptions extends RequestOptions {
  /** Stores the good measurements, and lists those that are refused. Without it, one fault refuses all. */
  readonly lenient?: boolean;
  /** Leaves out measurements that the caller has stored before. */
  readonly skipDuplicates?: boolean;
}

export type CsvOptions = NonNullable<Operations['submitTransfer']['parameters']['query']>;

export interface RawRequest extends RequestOptions {
  readonly query?: Query;
  readonly body?: Content;
}

/** Gives a class the methods that are generated from the contract. */
const WithOperations = class {
  constructor(transport: Transport) {
    for (const [name, value] of Object.entries<unknown>({ ...methodsOn(transport) })) {
      Object.defineProperty(this, name, { value, writable: true, configurable: true });
    }
  }
} as new (transport: Transport) => OperationMethods;

/** A client for one node, with a method for each operation. A failure throws an `SdkError`. */
export class Waybill extends WithOperations {
  readonly #transport: Transport;

  constructor(options: WaybillOptions) {
    const transport = new Transport(options);
    super(transport);
    this.#transport = transport;
  }

  /** Has your own node agree on a partner's dataset and pull it, and saves the file with its verified evidence. */
  fetchDataset(options: FetchOptions): Promise<FetchedFile> {
    return fetchDataset(this, options);
  }

  /** Stores up to 10,000 measurements, or a SenML pack, in one request. */
  submitMeasurements(
    measurements: readonly Schemas['TransferRequest'][] | readonly Schemas['SenmlRecord'][],
    options?: SubmitOptions,
  ): Promise<Schemas['PartialAcceptance']> {
    return this.#submit('application/json', measurements, options);
  }

  /** Stores the measurements of a CSV file. It takes the file's content, and not its name. */
  submitCsv(csv: Content, options?: SubmitOptions & CsvOptions): Promise<Schemas['PartialAcceptance']> {
    return this.#submit('text/csv', csv, options);
  }

  /** Any other request to the node, such as one for another media type. The path must be escaped already. */
  async request(method: string, path: string, { query = {}, ...options }: RawRequest = {}): Promise<Download> {
    if (!/^\/[^?#]*$/.test(path)) throw new TypeError('path must begin with a slash, and have no query');
    const effect = /^(GET|HEAD)$/i.test(method) ? 'read' : 'write';
    return this.#transport.send(
      { ...options, method: method.toUpperCase(), path: path + searchOf(query), effect },
      (reply) => reply,
    );
  }

  /** Closes the connections, and ends the calls that still use them. */
  close(): Promise<void> {
    return this.#transport.close();
  }

  async #submit(
    type: string,
    body: unknown,
    { lenient, skipDuplicates, ...options }: SubmitOptions = {},
  ): Promise<Schemas['PartialAcceptance']> {
    const prefer = [lenient && 'handling=lenient', skipDuplicates && 'duplicates=skip'].filter(Boolean).join(', ');
    const headers = { prefer: prefer || undefined, ...options.headers };
    const call = callOf({ ...METHODS.submitTransfer, body: type }, [body, { ...options, headers }]);
    const reply = (await this.#transport.send(call, (download) => download.json())) as Schemas[
      'Acceptance' | 'PartialAcceptance'];
    return 'accepted' in reply ? reply : { accepted: [reply].flat(), refused: [], duplicates: 0 };
  }
}
