import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { counted } from '../../../evidence/counted.js';
import { undoingInWords } from '../../../evidence/import-words.js';
import { FormAction } from '../../parts/actions.js';
import { Card, Page } from '../../parts/page.js';
import { PagedTable } from '../../parts/table.js';
import { localTime, Name, Time } from '../../parts/values.js';
import { api, dataOf } from '../../session/api.js';
import { CsvImport } from './import.js';

function Undo({ id, stored, fileName, at }: Schemas['FileImport']): JSX.Element {
  const run = async (): Promise<string> =>
    undoingInWords((await dataOf(api.POST('/management/imports/{id}/undo', { params: { path: { id } } }))).undone!);
  return (
    <FormAction label="Take back" title={`Take back ${fileName ?? 'the import'} of ${localTime(at)}?`} run={run}>
      <p>
        It stored {counted(stored, 'measurement')}. They are removed, but for those that a partner or a destination may
        have.
      </p>
    </FormAction>
  );
}

export function Imports(): JSX.Element {
  return (
    <Page
      title="Imports"
      lead="CSV files of measurements. You see how one is read before anything is stored."
      actions={<CsvImport />}
    >
      <Card>
        <PagedTable
          read={(query) => dataOf(api.GET('/management/imports', { params: { query } }))}
          empty="No file has been imported. Each import is listed here, and can be taken back."
          columns={{
            File: ({ fileName, id }) => <Name>{fileName ?? id}</Name>,
            System: ({ system }) => <Name>{system}</Name>,
            Imported: ({ at }) => <Time at={at} />,
            Stored: ({ stored }) => stored.toLocaleString(),
            'Taken back': ({ undone }) => undone && (undone.finished ? undoingInWords(undone) : 'Not finished'),
            Actions: (item) => !item.undone?.finished && <Undo {...item} />,
          }}
        />
      </Card>
    </Page>
  );
}
