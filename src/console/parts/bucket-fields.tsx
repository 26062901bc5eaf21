import type { JSX } from 'preact';
import type { Entries } from './entries.js';
import { Field } from './fields.js';

interface Bucket {
  url: string;
  endpoint?: string;
  region?: string;
  accessKeyId?: string;
  secretAccessKey?: string;
}

export function bucketIn(entries: Entries, at: string): Bucket {
  const [endpoint, region, accessKeyId, secretAccessKey] = ['endpoint', 'region', 'accessKeyId', 'secretAccessKey'].map(
    (name) => entries.optional(`${at}.${name}`),
  );
  return { url: entries.text(`${at}.url`), endpoint, region, accessKeyId, secretAccessKey };
}

export function BucketFields({ at, old }: { at: string; old?: Bucket }): JSX.Element {
  return (
    <>
      <Field name={`${at}.url`} label="Bucket" placeholder="s3://bucket/prefix" defaultValue={old?.url} required />
      <div class="pairs">
        <Field
          name={`${at}.endpoint`}
          type="url"
          label="Endpoint"
          placeholder="Amazon’s"
          defaultValue={old?.endpoint}
        />
        <Field name={`${at}.region`} label="Region" placeholder="The default" defaultValue={old?.region} />
        <Field name={`${at}.accessKeyId`} label="Access key id" />
        <Field name={`${at}.secretAccessKey`} type="password" label="Secret access key" />
      </div>
      {old && <small>Left empty, the keys stay as they are, unless the endpoint changes.</small>}
    </>
  );
}
