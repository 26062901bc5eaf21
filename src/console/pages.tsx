import type { JSX } from 'preact';
import { Agreements } from './pages/details/agreements.js';
import { Negotiation, Negotiations } from './pages/details/negotiations.js';
import { Transfer } from './pages/details/transfer.js';
import { Transfers } from './pages/details/transfers.js';
import { Audit } from './pages/evidence/audit.js';
import { Notary } from './pages/evidence/notary.js';
import { Destinations } from './pages/measurements/destinations.js';
import { Feeds } from './pages/measurements/feeds.js';
import { Imports } from './pages/measurements/imports.js';
import { Sensors } from './pages/measurements/sensors.js';
import { Series } from './pages/measurements/series.js';
import { Overview } from './pages/overview/overview.js';
import { Partners } from './pages/partners/partners.js';
import { Catalog } from './pages/receiving/catalog.js';
import { Subscription } from './pages/receiving/subscription.js';
import { Subscriptions } from './pages/receiving/subscriptions.js';
import { Dataset, Datasets } from './pages/sending/datasets.js';
import { BacklogPage } from './pages/set-up/backlog.js';
import { Credentials } from './pages/set-up/credentials.js';
import { Webhooks } from './pages/set-up/webhooks.js';
import { Failure, Loading, useLoad } from './parts/loading.js';
import { Page } from './parts/page.js';

/** In the menu's order. Each gets the steps of the address after its name. */
export const PAGES: Record<string, [title: string, page: (steps: string[]) => JSX.Element, section?: string]> = {
  '': ['Overview', () => <Overview />],
  partners: ['Partners', () => <Partners />],
  datasets: ['Our datasets', ([id]) => (id ? <Dataset id={id} /> : <Datasets />), 'Sending'],
  catalog: [
    'Partners’ catalogs',
    ([address, providerId]) => <Catalog address={address} providerId={providerId} />,
    'Receiving',
  ],
  subscriptions: ['Subscriptions', ([id]) => (id ? <Subscription id={id} /> : <Subscriptions />)],
  measurements: [
    'Sensors',
    ([id, type = '', unit]) => (id ? <Series sensorId={id} measurementType={type} unit={unit} /> : <Sensors />),
    'Measurements',
  ],
  feeds: ['Feeds', () => <Feeds />],
  imports: ['Imports', () => <Imports />],
  destinations: ['Destinations', ([id]) => (id ? <BacklogPage list="destinations" id={id} /> : <Destinations />)],
  notary: ['Notary', () => <Notary />, 'Evidence'],
  verify: ['Verify', () => <LazyVerify />],
  audit: ['Audit trail', () => <Audit />],
  agreements: ['Agreements', () => <Agreements />, 'In detail'],
  negotiations: ['Negotiations', ([id]) => (id ? <Negotiation id={id} /> : <Negotiations />)],
  transfers: ['Transfers', ([id]) => (id ? <Transfer id={id} /> : <Transfers />)],
  webhooks: ['Webhooks', ([id]) => (id ? <BacklogPage list="webhooks" id={id} /> : <Webhooks />), 'Set-up'],
  credentials: ['Credentials', () => <Credentials />],
};

/** The verifier's libraries are most of the console's weight. */
function LazyVerify(): JSX.Element {
  const { data, error } = useLoad(() => import('./verify/verify.js'), [], Infinity);
  return data ? <data.Verify /> : <Page title="Verify">{error ? <Failure error={error} /> : <Loading />}</Page>;
}
