import type { JSX } from 'preact';
import { useId, useState } from 'preact/hooks';

interface Props {
  readonly name: string;
  readonly label: string;
  readonly hint: string;
  readonly required?: boolean;
  readonly multiple?: boolean;
}

/** A script can give an input what its own chooser would refuse, and a form would then read only the first file. */
function refusalOf({ files, items }: DataTransfer, multiple = false): string | undefined {
  if ([...items].some((item) => item.webkitGetAsEntry()?.isDirectory)) return 'A folder was dropped. Drop a file.';
  return files.length > 1 && !multiple ? `${files.length} files were dropped. Drop one file at a time.` : undefined;
}

/** A file input whose whole box takes a drop. A drop that it refuses empties it, so no earlier file passes for that drop. */
export function FileDrop({ label, hint, ...input }: Props): JSX.Element {
  const [id, [over, setOver]] = [useId(), useState(false)];
  const [refusal, setRefusal] = useState<string | undefined>(undefined);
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
        const field = event.currentTarget.querySelector('input')!;
        const dropped = event.dataTransfer!;
        if (field.matches(':disabled') || dropped.files.length === 0) return;
        const reason = refusalOf(dropped, input.multiple);
        field.files = reason ? new DataTransfer().files : dropped.files;
        field.dispatchEvent(new Event('change', { bubbles: true }));
        setRefusal(reason);
      }}
    >
      <label for={id}>{label}</label>
      <small id={`${id}-hint`}>{hint}</small>
      <input type="file" id={id} aria-describedby={`${id}-hint`} onChange={() => setRefusal(undefined)} {...input} />
      {refusal && (
        <p class="failure" role="alert">
          {refusal}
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
