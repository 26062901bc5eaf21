import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { counted } from '../../evidence/counted.js';
import { type Labelled, useLabelling } from './fields.js';

interface Props extends Labelled {
  readonly required?: boolean;
  readonly multiple?: boolean;
  /** It takes folders too. A file from one is named by its path, which begins with the folder. */
  readonly folders?: boolean;
}

const named = (file: File, path: string): File => new File([file], path, { type: file.type });

async function filesBelow(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [named(file, entry.fullPath.slice(1))];
  }
  const [reader, found] = [(entry as FileSystemDirectoryEntry).createReader(), [] as File[][]];
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (some.length === 0) return found.flat();
    found.push(...(await Promise.all(some.map(filesBelow))));
  }
}

/** A script can give an input what its own chooser would refuse, and a form would then read only the first file. */
async function filesIn({ files, items }: DataTransfer, { multiple, folders }: Props): Promise<File[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (entries.some(({ isDirectory }) => isDirectory)) {
    if (!folders) throw new Error('A folder was dropped. Drop a file.');
    return (await Promise.all(entries.map(filesBelow))).flat();
  }
  if (files.length > 1 && !multiple) throw new Error(`${files.length} files were dropped. Drop one file at a time.`);
  return [...files];
}

/** A file input whose whole box takes a drop. A drop that it refuses empties it, so no earlier file passes for that drop. */
export function FileDrop(props: Props): JSX.Element {
  const { label, required, multiple, folders } = props;
  const [{ ties, notes }, [over, setOver]] = [useLabelling(props), useState(false)];
  const [note, setNote] = useState<{ text: string; refused?: true } | undefined>(undefined);
  const [field, chooser] = [useRef<HTMLInputElement>(null), useRef<HTMLInputElement>(null)];
  function hold(files: File[]): void {
    const list = new DataTransfer();
    for (const file of files) list.items.add(file);
    field.current!.files = list.files;
    for (const type of ['input', 'change']) field.current!.dispatchEvent(new Event(type, { bubbles: true }));
  }
  async function take(reading: Promise<File[]>): Promise<void> {
    hold([]);
    try {
      const files = await reading;
      if (files.length === 0) throw new Error('The folder holds no file. Choose another.');
      hold(files);
      if (files.some(({ name }) => name.includes('/'))) setNote({ text: `${counted(files.length, 'file')} in all.` });
    } catch (error) {
      setNote({ text: (error as Error).message, refused: true });
    }
  }
  return (
    <div
      class={over ? 'drop over' : 'drop'}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        const dropped = event.dataTransfer!;
        if (!field.current!.matches(':disabled') && dropped.files.length > 0) void take(filesIn(dropped, props));
      }}
    >
      <label for={ties.id}>{label}</label>
      <div>{notes}</div>
      <input
        type="file"
        ref={field}
        required={required}
        multiple={multiple}
        onChange={() => setNote(undefined)}
        {...ties}
      />
      {folders && (
        <div>
          <button type="button" onClick={() => chooser.current!.click()}>
            Choose a folder
          </button>
          <input
            type="file"
            hidden
            ref={chooser}
            {...{ webkitdirectory: true }}
            onChange={({ currentTarget: input }) => {
              void take(Promise.resolve([...input.files!].map((file) => named(file, file.webkitRelativePath))));
              input.value = '';
            }}
          />
        </div>
      )}
      {note && (
        <p class={note.refused ? 'failure' : 'lead'} role={note.refused ? 'alert' : 'status'}>
          {note.text}
        </p>
      )}
    </div>
  );
}

export const Progress = ({ label, share }: { label: string; share: number | undefined }): JSX.Element | null =>
  share === undefined ? null : (
    <label class="progress">
      {label} {Math.floor(share * 100)}%<progress value={share} />
    </label>
  );
