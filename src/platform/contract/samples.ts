import { METHODS } from '#generated/methods.js';
import {
  type DocumentName,
  DOCUMENTS,
  type JsonSchema,
  type OperationContract,
  type Parameter,
  propertiesOf,
} from './documents.js';

export interface Sample {
  readonly lang: string;
  readonly source: string;
}

const snake = (name: string): string => name.replace(/(?<=[a-z])[A-Z]/g, '_$&').toLowerCase();

/** Of the generator's names for Java's classes. */
const pascal = (words: string): string => words.replace(/(?:^|\W+)(\w)/g, (_, letter: string) => letter.toUpperCase());

const PYTHON_WORDS: Record<string, string> = { true: 'True', false: 'False', null: 'None' };

const inPython = (json: string): string => json.replace(/"(?:[^"\\]|\\.)*"|\w+/g, (word) => PYTHON_WORDS[word] ?? word);

function valueOf({ name, schema }: Parameter): string {
  const [known] = (schema.examples ?? schema.enum ?? []) as unknown[];
  return JSON.stringify(known ?? (schema.type === 'integer' ? 1 : `<${name}>`));
}

/** A body as it is written in each language. Java takes the parts of a form one by one. */
interface Body {
  readonly typescript: string;
  readonly python: string;
  readonly java: string;
}

/** By the first media type of a body that is not JSON. Any other is a report. */
const FILE_NAMES: Record<string, string> = { 'text/csv': 'readings.csv', 'application/jose': 'confirmation.jws' };

const fileNamed = (name: string): Body => ({
  typescript: `await openAsBlob('${name}')`,
  python: `open("${name}", "rb")`,
  java: `new java.io.File("${name}")`,
});

const A_REPORT = fileNamed('report.pdf');

/** In a form, a file has a name and a type. */
const AN_UPLOAD: Body = {
  ...A_REPORT,
  typescript: `new File([${A_REPORT.typescript}], 'report.pdf', { type: 'application/pdf' })`,
};

/** The document's example of some JSON whose schema has a name. A member that repeats a part of the path gets the same value. */
function exampleOf(
  document: DocumentName,
  schema: JsonSchema,
  given?: unknown,
  inPath: Parameter[] = [],
): Body | undefined {
  const model = (schema.$ref as string | undefined)?.split('/').at(-1);
  if (!model) return undefined;
  const named = DOCUMENTS.get(document)!.components.schemas![model] as JsonSchema;
  const example = given ?? ((schema.examples ?? named.examples ?? []) as unknown[])[0];
  if (example === undefined) return undefined;
  const repeated = inPath.filter(({ name }) => Object.hasOwn(example as object, name));
  const values = Object.fromEntries(repeated.map((one) => [one.name, JSON.parse(valueOf(one)) as unknown]));
  const json = JSON.stringify(repeated.length > 0 ? { ...(example as object), ...values } : example, null, 2);
  const java = `${model}.fromJson("""\n${json.replaceAll('\\', '\\\\')}""")`;
  return { typescript: json, python: inPython(json), java };
}

/** A part that has no example of JSON is the file. */
function formOf(document: DocumentName, schema: JsonSchema): Body {
  const parts = Object.entries(propertiesOf(document, schema)).map(([name, part]) => ({
    name,
    ...(exampleOf(document, part) ?? AN_UPLOAD),
  }));
  const members = (language: keyof Body): string =>
    `{\n${parts.map((part) => `"${part.name}": ${part[language]},`.replace(/^/gm, '  ')).join('\n')}\n}`;
  return {
    typescript: members('typescript'),
    python: members('python'),
    java: parts.map(({ java }) => java).join(', '),
  };
}

function bodyOf({ id, document, body }: OperationContract, inPath: Parameter[]): Body[] {
  if (!body?.required) return [];
  const form = body.content['multipart/form-data'];
  if (form) return [formOf(document, form.schema)];
  const json: { schema: JsonSchema; example?: unknown } | undefined = body.content['application/json'];
  if (!json) return [fileNamed(FILE_NAMES[Object.keys(body.content)[0]!] ?? 'report.pdf')];
  const example = exampleOf(document, json.schema, json.example, inPath);
  if (!example) throw new Error(`the body of ${id} needs a named schema and an example`);
  return [example];
}

/** One call of an operation in each SDK, with what it requires. */
export function samplesOf(operation: OperationContract, tag: string): Sample[] {
  const { id, parameters } = operation;
  const { reply, items } = METHODS[id];
  const inPath = parameters.filter((one) => one.in === 'path');
  const inQuery = parameters.filter((one) => one.in === 'query' && one.required);
  const bodies = bodyOf(operation, inPath);

  const query = inQuery.length > 0 ? [`{ ${inQuery.map((one) => `${one.name}: ${valueOf(one)}`).join(', ')} }`] : [];
  const typescript = `waybill.${id}(${[...inPath.map(valueOf), ...bodies.map((body) => body.typescript), ...query].join(', ')})`;
  const named = [
    ...bodies.map((body) => `body=${body.python}`),
    ...inQuery.map((one) => `${snake(one.name)}=${valueOf(one)}`),
  ];
  const python = `waybill.${snake(id)}(${[...inPath.map(valueOf), ...named].join(', ')})`;

  const javaValues = [...inPath, ...inQuery].map((one) => valueOf(one) + (one.schema.format === 'int64' ? 'L' : ''));
  const java = `new ${pascal(tag)}Api(client).${id}(${[...javaValues, ...bodies.map((body) => body.java)].join(', ')}).execute();`;

  const isEmpty = reply === 'none' || operation.method === 'HEAD';
  const result = isEmpty ? '' : reply === 'bytes' ? 'download' : 'result';
  const [inTypeScript, asPython] =
    items === undefined
      ? [`${result && `const ${result} = `}await ${typescript};`, `${result && `${result} = `}${python}`]
      : [
          `for await (const item of ${typescript}) {\n  console.log(item);\n}`,
          `for item in ${python}:\n    print(item)`,
        ];
  const imports = typescript.includes('openAsBlob(') ? "import { openAsBlob } from 'node:fs';\n\n" : '';
  return [
    { lang: 'TypeScript', source: imports + inTypeScript },
    { lang: 'Python', source: asPython },
    { lang: 'Java', source: `${result && 'var result = '}${java}` },
  ];
}
