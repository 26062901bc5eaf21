import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { Chart, numberInWords } from '../../parts/chart.js';
import { Loaded, useLoad } from '../../parts/loading.js';
import { Card, Empty, Page } from '../../parts/page.js';
import { localTime, Name } from '../../parts/values.js';
import { setQuery, useQuery } from '../../routes.js';
import { api, dataOf } from '../../session/api.js';
import { CsvExport } from './export.js';
import { withGaps } from './gaps.js';

interface Props {
  readonly sensorId: string;
  readonly measurementType: string;
  readonly unit?: string;
}

/** In seconds. */
type Period = readonly [from: number, to: number];

/** The times that the API takes. */
const instant = (seconds: number): string => new Date(Math.min(Math.max(seconds * 1000, -62e12), 253e12)).toISOString();

function periodIn(query: URLSearchParams): Period | undefined {
  const [from, to] = [Date.parse(query.get('from') ?? '') / 1000, Date.parse(query.get('to') ?? '') / 1000];
  return from < to ? [from, to] : undefined;
}

const setPeriod = (period?: Period): void =>
  setQuery({ from: period && instant(period[0]), to: period && instant(period[1]) });

export function Series({ sensorId, measurementType, unit }: Props): JSX.Element {
  const period = periodIn(useQuery());
  const filter = {
    sensorId,
    measurementType,
    unit,
    from: period && instant(period[0]),
    to: period && instant(period[1]),
  };
  const summary = useLoad(
    () => dataOf(api.GET('/management/measurements/summary', { params: { query: filter } })),
    [period],
    60_000,
  );
  const parts = summary.data?.parts ?? [];
  const [from, to] = period ?? [parts[0]?.at ?? NaN, (parts.at(-1)?.at ?? NaN) + 1];
  const Step = (label: string, start: number, end: number): JSX.Element => (
    <button
      disabled={Number.isNaN(from)}
      onClick={() =>
        (to - from) * (end - start) >= 0.002 && setPeriod([from + (to - from) * start, from + (to - from) * end])
      }
    >
      {label}
    </button>
  );
  return (
    <Page
      title={sensorId}
      lead={
        <>
          <Name>{measurementType}</Name>
          {unit && unit !== 'unknown' && (
            <>
              {' '}
              in <Name>{unit}</Name>
            </>
          )}
        </>
      }
      actions={<CsvExport filter={filter} />}
    >
      <Card>
        <div class="actions tools">
          {Step('Zoom in', 0.25, 0.75)}
          {Step('Zoom out', -0.5, 1.5)}
          {Step('Earlier', -0.5, 0.5)}
          {Step('Later', 0.5, 1.5)}
          <button onClick={() => setPeriod()}>All</button>
          <small>Or drag across the plot.</small>
        </div>
        <Loaded of={summary}>
          {() =>
            parts.length > 0 ? (
              <Plot parts={parts} period={period} onZoom={(...dragged) => setPeriod(dragged)} />
            ) : (
              <Empty>No number was measured in this period. Choose All, or export the series if it holds text.</Empty>
            )
          }
        </Loaded>
      </Card>
    </Page>
  );
}

function Plot({
  parts,
  period,
  onZoom,
}: Schemas['SeriesSummary'] & { period?: Period; onZoom: (from: number, to: number) => void }): JSX.Element {
  const column = (name: keyof Schemas['SeriesPart']): number[] => parts.map((part) => part[name]);
  const { points, gaps } = withGaps(parts);
  const plotted = (name: 'min' | 'max' | 'mean'): (number | null)[] => points.map((point) => point[name] ?? null);
  // A line needs two points, so one between two gaps would not be seen.
  const lone = points.flatMap((point, index) =>
    point.count && !points[index - 1]?.count && !points[index + 1]?.count ? [index] : [],
  );
  const figures = {
    Readings: column('count').reduce((sum, count) => sum + count),
    Lowest: Math.min(...column('min')),
    Highest: Math.max(...column('max')),
    ...(gaps > 0 && { 'Gaps in the line': gaps }),
  };
  const value = (_: unknown, number: number | null): string => (number === null ? '–' : numberInWords(number));
  return (
    <>
      <Chart
        description={`A plot from ${localTime(parts[0]!.at * 1000)} to ${localTime(parts.at(-1)!.at * 1000)}`}
        height={360}
        data={[points.map(({ at }) => at), plotted('max'), plotted('min'), plotted('mean')]}
        onZoom={onZoom}
        options={({ line, band }) => ({
          scales: { x: period ? { range: [...period] } : {} },
          bands: [{ series: [1, 2], fill: band }],
          series: [
            { label: 'Time', value: (_, at: number | null) => (at === null ? '–' : localTime(at * 1000)) },
            { label: 'Highest', stroke: line, width: 0.6, points: { show: false }, value },
            { label: 'Lowest', stroke: line, width: 0.6, points: { show: false }, value },
            {
              label: 'Mean',
              stroke: line,
              width: 1.5,
              value,
              points: { fill: line, filter: (_, __, shown) => (shown ? null : lone) },
            },
          ],
        })}
      />
      <dl class="tiles">
        {Object.entries(figures).map(([name, figure]) => (
          <div>
            <dt>{name}</dt>
            <dd>{numberInWords(figure)}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}
