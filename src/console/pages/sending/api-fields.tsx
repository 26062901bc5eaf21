import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import type { Entries } from '../../parts/entries.js';
import { FieldError } from '../../parts/faults.js';
import { Field, Tick, Ticks } from '../../parts/fields.js';

type Api = Schemas['HttpDataset'];

const HEADER = 'Header with the API’s key';
const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'] as const;

/** With nothing to pass on, the dataset is the one body that the URL gives. */
function passIn(entries: Entries): Api['pass'] {
  const [path, query] = [entries.ticked('source.pass.path'), entries.ticked('source.pass.query')];
  const methods = METHODS.filter((method) => entries.lines('source.pass.methods')?.includes(method));
  if (methods.length === 0) throw new FieldError('source.pass.methods', 'Tick at least one method');
  return path || query || methods.join() !== 'GET' ? { path, query, methods } : undefined;
}

export function apiIn(entries: Entries, old?: Api): Api {
  const value = entries.optional('source.headers');
  const name = entries.optional('source.headers.name');
  if (value && !name) {
    throw new FieldError('source.headers.name', `“${HEADER}” must be filled in, to go with the value`);
  }
  if (name && !value && old) {
    throw new FieldError('source.headers', '“Its value” must be filled in, to go with the header');
  }
  const headers = name && value ? { [name]: value } : undefined;
  return { kind: 'http', url: entries.text('source.url'), headers, pass: passIn(entries) };
}

export const ApiFields = ({ old }: { old?: Api }): JSX.Element => (
  <>
    <Field
      name="source.url"
      type="url"
      label="The API’s URL"
      hint="The partner never sees it."
      defaultValue={old?.url}
      required
    />
    <div class="pairs">
      <Field
        name="source.headers.name"
        label={HEADER}
        defaultValue={old ? undefined : 'Authorization'}
        placeholder={old && 'As it is'}
        pattern="[\w\-]+"
        rule="must have only letters, digits and dashes"
      />
      <Field
        name="source.headers"
        type="password"
        label="Its value"
        placeholder={old ? 'As it is' : 'None'}
        rule="must be in plain ASCII"
      />
    </div>
    {old && (
      <small>
        The node never shows the stored header. To change the key, give both its header and its value. They replace all
        headers. A URL on another host keeps none.
      </small>
    )}
    <Tick
      name="source.pass.path"
      label="The partner may call any path below the URL"
      defaultChecked={old?.pass?.path}
    />
    <Tick name="source.pass.query" label="The partner may add a query" defaultChecked={old?.pass?.query} />
    <Ticks
      name="source.pass.methods"
      label="Methods that the partner may use"
      hint="Any but GET and HEAD can change data in your system."
      options={METHODS.map((method) => [method, method])}
      ticked={old?.pass?.methods ?? ['GET']}
    />
  </>
);
