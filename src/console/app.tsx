import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Sensors } from './pages/measurements/sensors.js';
import { Series } from './pages/measurements/series.js';
import { Notary } from './pages/notary/notary.js';
import { Overview } from './pages/overview/overview.js';
import { Credentials } from './pages/set-up/credentials.js';
import { Destinations } from './pages/set-up/destinations.js';
import { Partners } from './pages/set-up/partners.js';
import { Webhooks } from './pages/set-up/webhooks.js';
import { Agreements } from './pages/sharing/agreements.js';
import { Catalog } from './pages/sharing/catalog.js';
import { Datasets } from './pages/sharing/datasets.js';
import { Negotiation, Negotiations } from './pages/sharing/negotiations.js';
import { Subscriptions } from './pages/sharing/subscriptions.js';
import { SignIn } from './pages/sign-in.js';
import { Transfer } from './pages/transfers/transfer.js';
import { Transfers } from './pages/transfers/transfers.js';
import { Notices } from './parts/actions.js';
import { Failure, Loading, useLoad } from './parts/loading.js';
import { Page } from './parts/page.js';
import { Name } from './parts/values.js';
import { currentSteps, link } from './routes.js';
import { api, dataOf, explain, statusOf } from './session/api.js';
import { NodeContext } from './session/node.js';
import { signOut, storedToken } from './session/token.js';

/** Each gets the steps of the address after its name. */
const PAGES: Record<string, [title: string, page: (steps: string[]) => JSX.Element, section?: string]> = {
  '': ['Overview', () => <Overview />],
  measurements: [
    'Measurements',
    ([id, type = '', unit]) => (id ? <Series sensorId={id} measurementType={type} unit={unit} /> : <Sensors />),
  ],
  datasets: ['Our datasets', () => <Datasets />, 'Sharing'],
  catalog: ['Partners’ catalogs', ([address, providerId]) => <Catalog address={address} providerId={providerId} />],
  subscriptions: ['Subscriptions', () => <Subscriptions />],
  negotiations: ['Negotiations', ([id]) => (id ? <Negotiation id={id} /> : <Negotiations />)],
  agreements: ['Agreements', () => <Agreements />],
  transfers: ['Transfers', ([id]) => (id ? <Transfer id={id} /> : <Transfers />)],
  notary: ['Notary', () => <Notary />, 'Evidence'],
  verify: ['Verify', () => <LazyVerify />],
  partners: ['Partners', () => <Partners />, 'Set-up'],
  destinations: ['Destinations', () => <Destinations />],
  webhooks: ['Webhooks', () => <Webhooks />],
  credentials: ['Credentials', () => <Credentials />],
};

export function App(): JSX.Element {
  const [, rerender] = useState({});
  useEffect(() => {
    for (const event of ['hashchange', 'session']) addEventListener(event, () => rerender({}));
  }, []);
  const token = storedToken();
  const { data: node, error } = useLoad(
    async () => (token ? dataOf(api.GET('/management/node')) : undefined),
    [token],
    60_000,
  );
  const [name = '', ...steps] = currentSteps();

  let content: JSX.Element;
  if (name === 'verify') content = <LazyVerify />;
  else if (!token) content = <SignIn />;
  else if (statusOf(error) === 403) content = <SignIn problem={`${explain(error)} Sign in with another.`} />;
  else if (!node) content = <Page title="Waybill">{error ? <Failure error={error} /> : <Loading />}</Page>;
  else if (Object.hasOwn(PAGES, name)) content = PAGES[name]![1](steps);
  else content = <Page title="No such page" lead="Choose one from the menu." />;

  return (
    <NodeContext.Provider value={node}>
      <button class="skip" onClick={() => document.querySelector('h1')?.focus()}>
        Skip to the page
      </button>
      <Menu current={name} node={node} />
      <main key={location.hash}>{content}</main>
      <Notices />
    </NodeContext.Provider>
  );
}

function Menu({ current, node }: { current: string; node?: Schemas['NodeDescription'] }): JSX.Element {
  const [open, setOpen] = useState(false);
  const entries = Object.entries(PAGES).filter(([name]) => node ?? (name === '' || name === 'verify'));
  return (
    <header class="menu" data-open={open}>
      <div class="brand">
        <img src="icon.svg" alt="" width="28" height="28" />
        <div>
          <strong>Waybill</strong>
          {node && (
            <small>
              <Name>{node.id}</Name>
            </small>
          )}
        </div>
        <button aria-expanded={open} onClick={() => setOpen(!open)}>
          Menu
        </button>
      </div>
      <nav aria-label="Pages" onClick={() => setOpen(false)}>
        {entries.map(([name, [title, , section]]) => (
          <>
            {section && <span class="section">{section}</span>}
            <a href={link(name)} aria-current={name === current ? 'page' : undefined}>
              {name === '' && !node ? 'Sign in' : title}
            </a>
          </>
        ))}
      </nav>
      {node && (
        <div class="account">
          <small>
            <Name>{node.caller}</Name>
            {node.scopes.includes('management') ? '' : ', may only look'}
          </small>
          <button onClick={() => signOut()}>Sign out</button>
        </div>
      )}
    </header>
  );
}

/** The verifier's libraries are most of the console's weight. */
function LazyVerify(): JSX.Element {
  const { data, error } = useLoad(() => import('./verify/verify.js'), [], Infinity);
  return data ? <data.Verify /> : <Page title="Verify">{error ? <Failure error={error} /> : <Loading />}</Page>;
}
