import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import uPlot from 'uplot';
import { Chart, numberInWords } from '../../parts/chart.js';
import { Loaded, useLoad } from '../../parts/loading.js';
import { Card, Empty, Page } from '../../parts/page.js';
import { Badge, Time } from '../../parts/values.js';
import { link } from '../../routes.js';
import { api, dataOf, explain } from '../../session/api.js';
import { useNode } from '../../session/node.js';
import type { Concern } from './concern.js';
import { gatherConcerns } from './concerns.js';
import { FirstSteps } from './first-steps.js';

const EVERY_MS = 5000;

export function Overview(): JSX.Element {
  const node = useNode();
  const health = useLoad(() => dataOf(api.GET('/health/ready')), [], EVERY_MS);
  const intake = useLoad(() => dataOf(api.GET('/management/measurements/intake')), [], EVERY_MS);
  const concerns = useLoad(() => gatherConcerns(node), [], EVERY_MS);
  return (
    <Page title="Overview">
      <Card>
        <dl class="tiles">
          <div>
            <dt>Health</dt>
            <dd>
              {health.error ? (
                <>
                  <Badge>not ready</Badge> {explain(health.error)}
                </>
              ) : health.data ? (
                <Badge>ready</Badge>
              ) : (
                '…'
              )}
            </dd>
          </div>
          <div>
            <dt>Address</dt>
            <dd>{node.url}</dd>
          </div>
          <div>
            <dt>Certificate ends</dt>
            <dd>
              <Time at={node.certificateValidUntil} />
            </dd>
          </div>
          <div>
            <dt>Version</dt>
            <dd>{node.version}</dd>
          </div>
        </dl>
      </Card>
      <FirstSteps />
      <Card title="Needs attention">
        <Loaded of={concerns}>{(all) => <Concerns all={all} />}</Loaded>
      </Card>
      <Card title="Intake" lead="Measurements accepted in each of the last 24 hours.">
        <Loaded of={intake}>{({ hours }) => <Intake hours={hours} />}</Loaded>
      </Card>
    </Page>
  );
}

function Concerns({ all }: { all: Concern[] }): JSX.Element {
  if (all.length === 0) return <Empty>Nothing. The node knows of no trouble, and nobody waits for you.</Empty>;
  return (
    <ul class="concerns">
      {all.map(({ id, grave, title, detail, actions }) => (
        <li key={id} class={grave ? 'bad' : 'waiting'}>
          <div>
            <strong>{title}</strong>
            <div class="lead">{detail}</div>
          </div>
          <div class="actions">{actions}</div>
        </li>
      ))}
    </ul>
  );
}

function Intake({ hours }: Schemas['IntakeCounts']): JSX.Element {
  const [starts, counts] = [hours.map(({ from }) => Date.parse(from) / 1000), hours.map(({ count }) => count)];
  const total = counts.reduce((sum, count) => sum + count);
  if (total === 0) {
    return (
      <Empty>
        None came. Point a sensor at this node, <a href={link('feeds')}>add a feed</a>, or{' '}
        <a href={link('imports')}>import a CSV file</a>.
      </Empty>
    );
  }
  return (
    <Chart
      description={`${numberInWords(total)} measurements in 24 hours, and ${numberInWords(counts.at(-1)!)} in this one`}
      height={200}
      data={[starts, counts]}
      options={({ line }) => ({
        scales: {
          x: { range: [starts[0]!, starts.at(-1)! + 3600] },
          y: { range: (_, __, max) => [0, Math.max(5, max * 1.1)] },
        },
        series: [
          { label: 'Hour' },
          {
            label: 'Measurements',
            fill: line,
            width: 0,
            points: { show: false },
            paths: uPlot.paths.bars!({ align: 1, size: [0.85] }),
          },
        ],
      })}
    />
  );
}
