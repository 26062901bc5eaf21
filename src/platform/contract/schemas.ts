import { Ajv2020, type ValidateFunction } from 'ajv/dist/2020.js';
import { invalid } from '../refusal.js';
import { type DocumentName, DOCUMENTS, type JsonSchema, type Schemas } from './documents.js';
import { explain } from './validation-messages.js';

/** Returns the value if it fits, and otherwise throws a refusal that names the field. `subject` names the whole, and `place` is where it lies in a larger body. */
export type Check<T> = (value: unknown, subject: string, place?: string) => T;

/** Points a schema's references at its document. Ajv refuses a discriminator's `mapping`, so only its names are kept. */
function anchored(document: DocumentName, schema: object): JsonSchema {
  const text = JSON.stringify(schema, (key, value: unknown) => {
    if (key === '$ref') return `${document}${String(value)}`;
    if (key !== 'discriminator') return value;
    const { propertyName, mapping } = value as { propertyName: string; mapping: object };
    return { propertyName, kinds: Object.keys(mapping) };
  });
  return JSON.parse(text) as JsonSchema;
}

const ajv = new Ajv2020({
  strict: false,
  strictNumbers: true,
  validateFormats: false,
  validateSchema: false,
  discriminator: true,
  verbose: true,
});
for (const [name, { components }] of DOCUMENTS) {
  ajv.addSchema(anchored(name, { components: { schemas: components.schemas } }), name);
}

export function checkJson<T>(document: DocumentName, schema: JsonSchema): Check<T> {
  let validate: ValidateFunction<T> | undefined;
  return (value, subject, place) => {
    validate ??= ajv.compile<T>(anchored(document, schema));
    if (validate(value)) return value;
    throw invalid(explain(validate.errors ?? [], subject, place));
  };
}

export function checkNamed<Name extends keyof Schemas>(document: DocumentName, name: Name): Check<Schemas[Name]> {
  return checkJson(document, { $ref: `#/components/schemas/${name}` });
}
