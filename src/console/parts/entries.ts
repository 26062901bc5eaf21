import { statusOf } from '../session/api.js';

export const isBelow = (name: string, path: string): boolean =>
  name === path || /^[.[]/.test(name.startsWith(path) ? name.slice(path.length) : '');

const randomBytes = (count: number): Uint8Array => crypto.getRandomValues(new Uint8Array(count));

/** What all submissions of one opened form share, so that sending it again after a lost reply stores nothing twice. */
export class Attempts {
  /** For what the form makes. The node refuses a second thing with this id. */
  readonly id = [...randomBytes(8)].map((byte) => byte.toString(16).padStart(2, '0')).join('');
  /** In Base64. */
  readonly secret = btoa(String.fromCharCode(...randomBytes(33)));
  /** An attempt may have been carried out. */
  inDoubt = false;
  private earlier: Set<unknown> | undefined;

  /** For a request with an id of its own. Resolves to `done`, or says that an earlier attempt had got through. */
  async create(call: Promise<unknown>, done: string): Promise<string> {
    try {
      await call;
      return done;
    } catch (error) {
      if (!this.inDoubt || statusOf(error) !== 409) throw error;
      return 'It exists already, most likely from the attempt that got no reply. Later edits are not in it.';
    }
  }

  /** For a request without one. After a doubt, something `alike` that was not there at first is taken for its result. */
  async once<Item extends { id: unknown }, Made>(
    alike: () => Promise<Item[]>,
    create: () => Promise<Made>,
  ): Promise<Item | Made> {
    const present = await alike();
    if (!this.inDoubt) this.earlier = new Set(present.map(({ id }) => id));
    return present.find(({ id }) => !this.earlier?.has(id)) ?? create();
  }
}

/** What a form holds. A field is named by its place in the request's body, such as `source.path`. */
export class Entries {
  private readonly data: FormData;

  constructor(
    form: HTMLFormElement,
    private readonly initial = new FormData(),
    readonly attempts = new Attempts(),
  ) {
    this.data = new FormData(form);
  }

  /** Undefined when it is empty. */
  optional(name: string): string | undefined {
    return (this.data.get(name) as string | null)?.trim() || undefined;
  }

  text(name: string): string {
    return this.optional(name) ?? '';
  }

  number(name: string): number | undefined {
    return this.optional(name) === undefined ? undefined : Number(this.text(name));
  }

  ticked(name: string): boolean {
    return this.data.has(name);
  }

  /** Of a field with one on each line, and of the boxes that are ticked. Undefined when there is none. */
  lines(name: string): string[] | undefined {
    const all = (this.data.getAll(name) as string[]).flatMap((text) => text.split('\n').map((line) => line.trim()));
    return all.some(Boolean) ? [...new Set(all.filter(Boolean))] : undefined;
  }

  /** Of things that hold no space, comma or semicolon. */
  list(name: string): string[] {
    return (this.lines(name) ?? []).flatMap((text) => text.split(/[\s,;]+/)).filter(Boolean);
  }

  /** A field of a local date and time. */
  instant(name: string): string | undefined {
    return this.optional(name) && new Date(this.text(name)).toISOString();
  }

  file(name: string): File {
    return this.data.get(name) as File;
  }

  /** Whether the user has changed this field, or one below it. */
  touched(path: string): boolean {
    const below = (data: FormData): string => JSON.stringify([...data].filter(([name]) => isBelow(name, path)));
    return below(this.data) !== below(this.initial);
  }

  /** The body of a PATCH: only the values whose fields were touched, with null for one that was emptied. */
  changes<Body extends object>(values: { [Name in keyof Body]: Body[Name] | undefined }): Body {
    const touched = Object.entries(values).filter(([name]) => this.touched(name));
    return Object.fromEntries(touched.map(([name, value]) => [name, value ?? null])) as Body;
  }

  /** An object that a PATCH replaces whole. It keeps what the form does not show, and what was not touched. */
  over<Value extends object>(old: Value | undefined, path: string, values: Value): Value {
    const touched = Object.entries(values).filter(([name]) => this.touched(`${path}.${name}`));
    return old ? { ...old, ...Object.fromEntries(touched) } : values;
  }
}
