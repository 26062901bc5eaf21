import type { ComponentChildren, JSX } from 'preact';
import { link } from '../../routes.js';

/** Something that needs the operator, with what mends it. */
export interface Concern {
  readonly id: string;
  readonly grave: boolean;
  readonly title: ComponentChildren;
  readonly detail: ComponentChildren;
  readonly actions?: ComponentChildren;
}

export const Open = ({ to, label = 'Open' }: { to: string[]; label?: string }): JSX.Element => (
  <a class="button" href={link(...to)}>
    {label}
  </a>
);
