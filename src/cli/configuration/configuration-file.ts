import { readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import { printable } from '../../evidence/verdict-text.js';
import { OperatorError } from '../../platform/config/environment.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { decodeText } from '../../platform/contract/json.js';
import { isObject, mapStrings, nameOf } from '../../platform/json/fields.js';
import { messageOf } from '../../platform/refusal.js';
import { resolved } from './references.js';

const MOST_BYTES = 4 * 2 ** 20;

type Fault = readonly [offset: number, text: string];

/** A file for `waybill apply`, which can say on which line a field stands. */
export class ConfigurationFile {
  private readonly lines = new LineCounter();
  private readonly document: Document.Parsed;

  private constructor(
    private readonly name: string,
    private readonly text: string,
  ) {
    this.document = parseDocument(text, { lineCounter: this.lines, merge: true, prettyErrors: false });
  }

  static async read(path: string): Promise<ConfigurationFile> {
    const name = path === '-' ? 'standard input' : path;
    const bytes = await (path === '-' ? buffer(process.stdin) : readFile(path));
    if (bytes.length > MOST_BYTES) throw new OperatorError(`${name} is larger than 4 MiB.`);
    return new ConfigurationFile(name, decodeText(bytes, name).replace(/\r\n?/g, '\n'));
  }

  /** With its references filled in. A key that begins with `x-` is left out, so that it can hold anchors. */
  content(): Schemas['NodeConfiguration'] {
    const faults: string[] = [];
    const lists = Object.entries(this.parsed()).filter(([name]) => !name.startsWith('x-'));
    const content = mapStrings(Object.fromEntries(lists.map(([name, list]) => [name, list ?? []])), (text, path) => {
      try {
        return resolved(text, dirname(this.name));
      } catch (error) {
        return void faults.push(`${nameOf(path)} ${messageOf(error)}`);
      }
    });
    if (faults.length > 0) throw this.refusal(faults);
    return content;
  }

  /** Each fault begins with the field that it is about, as in `datasets[2].offers[0].id`. */
  refusal(faults: readonly string[]): OperatorError {
    return this.mistakes(faults.map((text) => [this.offsetOf(text), text]));
  }

  private parsed(): Record<string, unknown> {
    const { document } = this;
    // Later errors mostly follow from the first. A message may end in a piece of the line, which may be a secret.
    const faults = [...document.errors, ...document.warnings].slice(0, 1).map(({ pos, code, message }): Fault => {
      return [
        pos[0],
        code === 'MULTIPLE_DOCS' ? 'the file must be one document, with no second ---' : this.inWords(pos[0], message),
      ];
    });
    visit(document, {
      Alias(_, alias) {
        if (!alias.resolve(document)) {
          faults.push([alias.range![0], 'a value that begins with * needs quotes, or an anchor']);
        }
      },
    });
    if (faults.length > 0) throw this.mistakes(faults);
    let value: unknown;
    try {
      value = document.toJS({ maxAliasCount: 10_000 });
      // An anchor can contain its own alias.
      JSON.stringify(value);
    } catch (error) {
      throw this.mistakes([[0, messageOf(error).split('\n')[0]!]]);
    }
    if (isObject(value)) return value;
    throw this.mistakes([
      [0, `the file ${value === null ? 'is empty' : 'is no mapping'}. It needs a list for a kind, such as datasets:`],
    ]);
  }

  private inWords(offset: number, message: string): string {
    return this.text.startsWith('${', offset - 1)
      ? 'a reference inside { } or [ ] needs quotes'
      : message.split(': ')[0]!;
  }

  /** Where the deepest part of the field that exists begins. An unknown name that a fault quotes is taken first. */
  private offsetOf(fault: string): number {
    const steps = [...fault.split(/:? /, 1)[0]!.matchAll(/[^.[\]"]+/g)].map(([step]) => step);
    const unknown = /, and "(.+)" is not known here$/.exec(fault)?.[1];
    let [node, offset]: [unknown, number] = [this.document.contents, 0];
    for (const step of unknown ? [...steps.slice(0, -1), unknown] : steps) {
      if (isAlias(node)) node = node.resolve(this.document);
      const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step) : undefined;
      const start = pair?.key ?? (isSeq(node) ? node.items[Number(step)] : undefined);
      if (!isNode(start)) break;
      [node, offset] = [pair ? pair.value : start, start.range![0]];
    }
    return offset;
  }

  private mistakes(faults: readonly Fault[]): OperatorError {
    const lines = [...faults]
      .sort(([one], [other]) => one - other)
      .map(([offset, text]) => printable(`${this.name}, line ${this.lines.linePos(offset).line}: ${text}`));
    return new OperatorError(['Nothing was applied.', ...lines].join('\n'));
  }
}
