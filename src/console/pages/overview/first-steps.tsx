import type { JSX } from 'preact';
import { useLoad } from '../../parts/loading.js';
import { Card } from '../../parts/page.js';
import { link, linkToForm } from '../../routes.js';
import { api, dataOf } from '../../session/api.js';
import { useScope } from '../../session/node.js';

type Has = Record<'partners' | 'datasets' | 'agreements' | 'subscriptions' | 'sensors', boolean>;

async function readWhatItHas(): Promise<Has> {
  const has = async (list: keyof Has): Promise<[string, boolean]> => [
    list,
    (await dataOf(api.GET(`/management/${list}`, { params: { query: { limit: 1 } } }))).items.length > 0,
  ];
  return Object.fromEntries(
    await Promise.all((['partners', 'datasets', 'agreements', 'subscriptions', 'sensors'] as const).map(has)),
  ) as Has;
}

const stepsFor = ({
  partners,
  datasets,
  sensors,
}: Has): [title: string, text: string, label: string, page: string, form?: string][] => [
  !datasets
    ? [
        'Send data',
        'Publish a folder, a bucket, an API or measurements. Then invite a partner to it.',
        'Share something',
        'datasets',
        'Publish a dataset',
      ]
    : partners
      ? [
          'Send data',
          'Your partners can now agree to what is published for them, and fetch it.',
          'See our datasets',
          'datasets',
        ]
      : [
          'Send data',
          'A dataset is published. Send a partner a code, and it can agree and fetch it.',
          'Invite a partner',
          'partners',
          'Invite a partner',
        ],
  partners
    ? [
        'Receive data',
        'Subscribe to a partner’s dataset, and it keeps arriving by itself.',
        'Open a catalog',
        'catalog',
      ]
    : [
        'Receive data',
        'Has a partner sent you a code? Join with it, and subscribe to what it offers.',
        'Join a partner',
        'partners',
        'Join with a code',
      ],
  sensors
    ? [
        'Collect measurements',
        'Some are stored. Plot them, or forward them to your own systems.',
        'See the sensors',
        'measurements',
      ]
    : [
        'Collect measurements',
        'Take them from an MQTT broker, or import a CSV file under Imports.',
        'Connect a broker',
        'feeds',
        'Add a feed',
      ],
];

/** Until the node has its first agreement or subscription. */
export function FirstSteps(): JSX.Element | null {
  const [{ data }, manages] = [useLoad(readWhatItHas, [], 30_000), useScope()];
  if (!data || !manages || data.agreements || data.subscriptions) return null;
  return (
    <Card title="First steps" lead="This node has no agreement with a partner yet. What is it for?">
      <ul class="steps">
        {stepsFor(data).map(([title, text, label, page, form]) => (
          <li>
            <strong>{title}</strong>
            <p class="lead">{text}</p>
            <a class="button primary" href={form ? linkToForm(page, form) : link(page)}>
              {label}
            </a>
          </li>
        ))}
      </ul>
    </Card>
  );
}
