import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { BucketFields, bucketIn } from '../../parts/bucket-fields.js';
import type { Entries } from '../../parts/entries.js';
import { Choice, Field, Lines } from '../../parts/fields.js';
import { useLoad } from '../../parts/loading.js';
import { asLocalField, localTime } from '../../parts/values.js';
import { api, dataOf } from '../../session/api.js';
import { ApiFields, apiIn } from './api-fields.js';

type Source = Schemas['Dataset'];
export type Kind = Source['kind'];
type Of<K extends Kind> = Extract<Source, { kind: K }>;

interface SourceForm<S> {
  readonly words: string;
  readonly read: (entries: Entries, old?: S) => S;
  readonly Fields: (props: { old?: S }) => JSX.Element;
  readonly describe: (source: S) => string;
}

const patternsIn = (entries: Entries): Pick<Of<'folder'>, 'include' | 'exclude'> => ({
  include: entries.lines('source.include'),
  exclude: entries.lines('source.exclude'),
});

const patternsInWords = ({ include, exclude }: Of<'folder' | 's3'>): string =>
  `${include?.length ? `, only ${include.join(', ')}` : ''}${exclude?.length ? `, but not ${exclude.join(', ')}` : ''}`;

const Patterns = ({ old }: { old?: Of<'folder' | 's3'> }): JSX.Element => (
  <details open={Boolean(old?.include ?? old?.exclude)}>
    <summary>Only some of the files</summary>
    <div class="pairs">
      <Lines
        name="source.include"
        label="Only these"
        hint="One pattern on each line, such as *.csv."
        lines={old?.include}
      />
      <Lines name="source.exclude" label="But not these" hint="Such as drafts." lines={old?.exclude} />
    </div>
  </details>
);

function MeasurementFields({ old }: { old?: Of<'measurements'> }): JSX.Element {
  const { data } = useLoad(() => dataOf(api.GET('/management/sensors')), [], Infinity);
  return (
    <div class="pairs">
      <Field name="source.sensorId" label="Sensor" placeholder="All" list="sensors" defaultValue={old?.sensorId} />
      <Field name="source.measurementType" label="Type" placeholder="All" defaultValue={old?.measurementType} />
      {(['from', 'to'] as const).map((name) => (
        <Field
          name={`source.${name}`}
          type="datetime-local"
          step={old?.[name] && 1}
          label={name === 'from' ? 'From' : 'Until'}
          defaultValue={old?.[name] && asLocalField(inUtc(old[name]))}
        />
      ))}
      <datalist id="sensors">
        {data?.items.map(({ id }) => (
          <option value={id} />
        ))}
      </datalist>
    </div>
  );
}

/** The API reads a time without an offset as UTC, and a browser as local. */
const inUtc = (time: string): string => (/T[\d:.]+$/.test(time) ? `${time}Z` : time);

function ObjectFields({ old }: { old?: Of<'object'> }): JSX.Element {
  const { data } = useLoad(() => dataOf(api.GET('/management/notarisations')), [], Infinity);
  return (
    <>
      <Field
        name="source.docId"
        label="The file’s address"
        hint="Choose a recent file, or copy an address from the Notary page."
        rule="must be an address of 46 characters that begins with Qm"
        list="notarised"
        defaultValue={old?.docId}
        required
      />
      <datalist id="notarised">
        {data?.items.map(({ docId, fileName }) => fileName && <option value={docId} label={fileName} />)}
      </datalist>
    </>
  );
}

const SOURCES: { [K in Kind]: SourceForm<Of<K>> } = {
  measurements: {
    words: 'Measurements',
    read: (entries) => ({
      kind: 'measurements',
      sensorId: entries.optional('source.sensorId'),
      measurementType: entries.optional('source.measurementType'),
      from: entries.instant('source.from'),
      to: entries.instant('source.to'),
    }),
    Fields: MeasurementFields,
    describe: ({ system, sensorId, measurementType, from, to }) =>
      [
        measurementType ?? 'Measurements',
        `of ${sensorId ?? 'all sensors'}`,
        system && `in ${system}`,
        from && `from ${localTime(inUtc(from))}`,
        to && `until ${localTime(inUtc(to))}`,
      ]
        .filter(Boolean)
        .join(' '),
  },
  folder: {
    words: 'A folder',
    read: (entries) => ({ kind: 'folder', path: entries.text('source.path'), ...patternsIn(entries) }),
    Fields: ({ old }) => (
      <>
        <Field
          name="source.path"
          label="Folder"
          hint="On the node’s machine, below one of WAYBILL_FOLDERS. Files that come later are shared too."
          defaultValue={old?.path}
          required
        />
        <Patterns old={old} />
      </>
    ),
    describe: (source) => `The folder ${source.path}${patternsInWords(source)}`,
  },
  s3: {
    words: 'A bucket',
    read: (entries) => ({ kind: 's3', ...bucketIn(entries, 'source'), ...patternsIn(entries) }),
    Fields: ({ old }) => (
      <>
        <BucketFields at="source" old={old} />
        <Patterns old={old} />
      </>
    ),
    describe: (source) => `The bucket ${source.url}${patternsInWords(source)}`,
  },
  http: {
    words: 'An API',
    read: apiIn,
    Fields: ApiFields,
    describe: ({ url, pass }) => `The API at ${url}${pass?.methods ? `, by ${pass.methods.join(', ')}` : ''}`,
  },
  object: {
    words: 'A notarised file',
    read: (entries) => ({ kind: 'object', docId: entries.text('source.docId') }),
    Fields: ObjectFields,
    describe: ({ docId, fileName }) => `The notarised file ${fileName ?? docId}`,
  },
};

const formOf = (kind: Kind): SourceForm<Source> => SOURCES[kind] as SourceForm<Source>;

export const holdsFiles = (kind: string | undefined): boolean => kind === 'folder' || kind === 's3';

export const sourceInWords = (source: Source | undefined): string =>
  source ? formOf(source.kind).describe(source) : 'Moved outside Waybill';

export function sourceIn(entries: Entries, old?: Source): Source {
  const kind = entries.text('source.kind') as Kind;
  const kept = old?.kind === kind ? old : undefined;
  return entries.over(kept, 'source', formOf(kind).read(entries, kept));
}

export function SourceFields({ old, onKind }: { old?: Source; onKind: (kind: Kind) => void }): JSX.Element {
  const [kind, setKind] = useState<Kind>(old?.kind ?? 'measurements');
  const { Fields } = formOf(kind);
  return (
    <fieldset>
      <legend>What it holds</legend>
      <Choice
        name="source.kind"
        label="Kind"
        options={Object.fromEntries(Object.entries(SOURCES).map(([name, { words }]) => [name, words]))}
        chosen={kind}
        onChoice={(value) => {
          setKind(value as Kind);
          onKind(value as Kind);
        }}
      />
      <Fields key={kind} old={old?.kind === kind ? old : undefined} />
    </fieldset>
  );
}
