import type { JSX } from 'preact';
import { useId, useState } from 'preact/hooks';

interface Props {
  readonly name: string;
  readonly label: string;
  readonly hint: string;
  readonly required?: boolean;
  readonly multiple?: boolean;
}

/** A file input whose whole box takes a drop. */
export function FileDrop({ label, hint, ...input }: Props): JSX.Element {
  const [id, [over, setOver]] = [useId(), useState(false)];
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
        field.files = event.dataTransfer!.files;
        field.dispatchEvent(new Event('change', { bubbles: true }));
      }}
    >
      <label for={id}>{label}</label>
      <small id={`${id}-hint`}>{hint}</small>
      <input type="file" id={id} aria-describedby={`${id}-hint`} {...input} />
    </div>
  );
}

export const Progress = ({ label, share }: { label: string; share: number | undefined }): JSX.Element | null =>
  share === undefined ? null : (
    <label class="progress">
      {label} {Math.floor(share * 100)}%<progress value={share} />
    </label>
  );
