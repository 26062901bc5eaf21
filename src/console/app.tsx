import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { PAGES } from './pages.js';
import { SignIn } from './pages/sign-in.js';
import { OwnTitles } from './parts/dataset-name.js';
import { Failure, Loading, useLoad } from './parts/loading.js';
import { Notices } from './parts/notices.js';
import { Page } from './parts/page.js';
import { Name } from './parts/values.js';
import { currentPath, currentSteps, link } from './routes.js';
import { ALL, api, dataOf, explain, statusOf } from './session/api.js';
import { NodeContext } from './session/node.js';
import { signOut, storedToken } from './session/token.js';

async function readTitles(): Promise<Map<string, string>> {
  const { items } = await dataOf(api.GET('/management/datasets', ALL));
  return new Map(items.map(({ id, title = id }) => [id, title]));
}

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
  const { data: titles = new Map<string, string>() } = useLoad(
    async () => node && readTitles(),
    [Boolean(node), token],
    60_000,
  );
  const [name = '', ...steps] = currentSteps();

  let content: JSX.Element;
  if (name === 'verify') content = PAGES.verify![1](steps);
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
      <OwnTitles.Provider value={titles}>
        <main key={currentPath()}>{content}</main>
      </OwnTitles.Provider>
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
