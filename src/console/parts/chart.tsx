import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import uPlot from 'uplot';

export interface Palette {
  readonly line: string;
  readonly band: string;
}

interface Props {
  /** What it shows, for those who cannot see it. */
  readonly description: string;
  readonly height: number;
  readonly data: uPlot.AlignedData;
  readonly options: (palette: Palette) => Pick<uPlot.Options, 'series'> & Partial<uPlot.Options>;
  /** Is told the period that was dragged over, in seconds. */
  readonly onZoom?: (from: number, to: number) => void;
}

const AXIS_FONT = '12px system-ui, sans-serif';
const DARK = matchMedia('(prefers-color-scheme: dark)');

/** With all the digits that a binary64 is sure to hold. */
export const numberInWords = (value: number): string =>
  value.toLocaleString(undefined, {
    maximumSignificantDigits: 15,
    notation: Math.abs(value) >= 1e15 || (value !== 0 && Math.abs(value) < 1e-6) ? 'scientific' : 'standard',
  });

/** As wide as its longest label, which would otherwise lose its first digits. */
function axisWidth({ ctx }: uPlot, labels: string[] | null): number {
  ctx.font = AXIS_FONT;
  return 20 + Math.ceil(Math.max(20, ...(labels ?? []).map((label) => ctx.measureText(label).width)));
}

/** In the user's own order and clock. A date stands below the first time of its day. */
function timeLabels(_: uPlot, ticks: number[], __: number, ___: number, step: number): string[] {
  const dates = ticks.map((tick) => new Date(Math.round(tick * 1000)));
  const days = dates.map((date) => date.toLocaleDateString(undefined, { dateStyle: 'medium' }));
  if (step >= 86_400) return days;
  const parts = {
    hour: 'numeric',
    minute: 'numeric',
    second: step < 60 ? 'numeric' : undefined,
    fractionalSecondDigits: step < 1 ? 3 : undefined,
  } as const;
  return dates.map(
    (date, index) =>
      date.toLocaleTimeString(undefined, parts) + (days[index] === days[index - 1] ? '' : `\n${days[index]}`),
  );
}

/** Values over time. */
export function Chart({ description, height, data, options, onZoom }: Props): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const [dark, setDark] = useState(DARK.matches);
  useEffect(() => {
    const element = box.current!;
    const colour = (name: string): string => getComputedStyle(element).getPropertyValue(`--${name}`);
    const axis = {
      font: AXIS_FONT,
      stroke: colour('muted'),
      grid: { stroke: colour('line'), width: 1 },
      ticks: { show: false },
    };
    const zoom = (chart: uPlot): void => {
      const { left, width } = chart.select;
      if (width > 4) onZoom?.(chart.posToVal(left, 'x'), chart.posToVal(left + width, 'x'));
    };
    const chart = new uPlot(
      {
        width: element.clientWidth,
        height,
        axes: [
          { ...axis, space: 80, values: timeLabels },
          { ...axis, size: axisWidth, values: (_, ticks) => ticks.map(numberInWords) },
        ],
        cursor: { y: false, drag: { x: Boolean(onZoom), setScale: false } },
        hooks: { setSelect: [zoom] },
        ...options({ line: colour('accent'), band: colour('band') }),
      },
      data,
      element,
    );
    const sizes = new ResizeObserver(() => chart.setSize({ width: element.clientWidth, height }));
    sizes.observe(element);
    const recolour = (): void => setDark(DARK.matches);
    DARK.addEventListener('change', recolour);
    return () => {
      DARK.removeEventListener('change', recolour);
      sizes.disconnect();
      chart.destroy();
    };
  }, [JSON.stringify(data), dark]);
  return <div ref={box} class="chart" role="img" aria-label={description} />;
}
