import { textOf } from '../../../platform/json/digits.js';
import { invalid, quote } from '../../../platform/refusal.js';
import { fieldAt, isNumber } from './paths.js';

const MAX_NAME_LENGTH = 255;
const SLICE = /^(topic|path)(?:\[(-?\d+)(:)?\])?$/;

/** Where a number was found. */
export interface Place {
  readonly topic: string;
  readonly payload: unknown;
  readonly steps: readonly string[];
}

/** Makes a name from text and placeholders, such as `{topic[1]}/{payload.id}`. */
export class Template {
  /** The paths of the payload that it reads. */
  readonly fields: string[] = [];
  private readonly parts: ((place: Place) => string)[];

  constructor(
    private readonly setting: string,
    text: string,
  ) {
    this.parts = text.split(/\{([^{}]*)\}/).flatMap((piece, index) => {
      if (index % 2 === 1) return [this.placeholder(piece)];
      if (/[{}]/.test(piece)) throw invalid(`${setting} has a brace without its partner`);
      return piece ? [(): string => piece] : [];
    });
  }

  fill(place: Place): string {
    let name = '';
    for (const part of this.parts) name += part(place);
    if (name === '') throw invalid(`${this.setting} comes out empty`);
    if (name.length > MAX_NAME_LENGTH && [...name].length > MAX_NAME_LENGTH) {
      throw invalid(`${this.setting} comes out longer than ${MAX_NAME_LENGTH} characters: ${quote(name)}`);
    }
    return name;
  }

  private placeholder(name: string): (place: Place) => string {
    if (/^payload\../.test(name)) return this.field(name.slice('payload.'.length));
    const [, source, index, onwards] = SLICE.exec(name) ?? [];
    if (!source) {
      throw invalid(
        `${this.setting} has ${quote(`{${name}}`)}, which is none of {topic}, {topic[1]}, {topic[1:]}, the same for path, and {payload.name}`,
      );
    }
    if (index === undefined) return source === 'topic' ? ({ topic }) => topic : ({ steps }) => steps.join('.');
    return ({ topic, steps }) => {
      const [levels, separator] = source === 'topic' ? [topic.split('/'), '/'] : [steps, '.'];
      const level = levels.at(Number(index));
      if (level !== undefined) return onwards ? levels.slice(Number(index)).join(separator) : level;
      throw invalid(`${this.setting} needs {${name}}, and the ${source} is only ${quote(levels.join(separator))}`);
    };
  }

  private field(path: string): (place: Place) => string {
    this.fields.push(path);
    return ({ payload }) => {
      const value = fieldAt(payload, path);
      if (typeof value === 'string') return value;
      if (isNumber(value)) return textOf(value);
      throw invalid(`${this.setting} needs a text or a number at ${quote(path)}, and the message has none`);
    };
  }
}
