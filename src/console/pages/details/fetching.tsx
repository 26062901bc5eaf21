import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { FormAction } from '../../parts/actions.js';
import type { Entries } from '../../parts/entries.js';
import { Choice } from '../../parts/fields.js';
import { useLoad } from '../../parts/loading.js';
import { go } from '../../routes.js';
import { api, dataOf, explain, withId } from '../../session/api.js';

const FORMATS = {
  'HttpData-PULL': 'I download it when I want',
  'HttpData-PUSH': 'The partner pushes it to this node',
};

/** A negotiation's dataset, as the provider's catalog has it now. */
export async function listingOf(negotiationId: string): Promise<Schemas['PartnerDataset']> {
  const {
    connectorAddress,
    counterpartyId: providerId,
    datasetId,
  } = await dataOf(api.GET('/management/negotiations/{id}', withId(negotiationId)));
  const query = { connectorAddress: connectorAddress!, providerId, datasetId };
  return (await dataOf(api.GET('/management/catalog', { params: { query } }))).items[0]!;
}

const usableIn = ({ formats }: Schemas['PartnerDataset']): [string, string][] =>
  Object.entries(FORMATS).filter(([format]) => formats.includes(format));

/** Only the provider knows the formats, and a request for another ends the transfer. */
function Formats({ negotiationId }: { negotiationId: string }): JSX.Element {
  const { data, error } = useLoad(() => listingOf(negotiationId), [], Infinity);
  if (!data && !error) return <p role="status">Asking the partner how it delivers this dataset…</p>;
  if (data && usableIn(data).length === 0) return <p class="warning">{noUsable(data)}</p>;
  const hint = data
    ? undefined
    : `${explain(error)} So it is not known which of these the partner allows, and it refuses the other.`;
  return <Choice name="format" label="How" hint={hint} options={data ? Object.fromEntries(usableIn(data)) : FORMATS} />;
}

const noUsable = ({ formats }: Schemas['PartnerDataset']): string =>
  `The partner delivers it only as ${formats.join(', ')}. Request that through the API.`;

/** Requests a transfer under a negotiated agreement. */
export function Fetching({
  agreementId,
  negotiationId,
  title,
}: {
  agreementId: string;
  negotiationId: string;
  title: string;
}): JSX.Element {
  async function firstFormat(): Promise<string> {
    const listing = await listingOf(negotiationId).catch(() => undefined);
    if (listing && usableIn(listing).length === 0) throw new Error(noUsable(listing));
    return listing ? usableIn(listing)[0]![0] : 'HttpData-PULL';
  }
  async function request(entries: Entries): Promise<void> {
    const body = { agreementId, format: entries.optional('format') ?? (await firstFormat()) };
    const query = { agreementId, order: 'newest', recent: 0, limit: 20 } as const;
    const { id } = await entries.attempts.once(
      async () => (await dataOf(api.GET('/management/transfers', { params: { query } }))).items,
      () => dataOf(api.POST('/management/transfers', { body })),
    );
    go('transfers', id);
  }
  return (
    <FormAction primary label="Get the data" title={`Get the data of “${title}”`} submit="Request" run={request}>
      <Formats negotiationId={negotiationId} />
    </FormAction>
  );
}
