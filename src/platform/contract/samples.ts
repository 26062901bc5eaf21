import { METHODS } from '#generated/methods.js';
import { DOCUMENTS, type JsonSchema, type OperationContract, type Parameter, propertiesOf } from './documents.js';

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

/** The class of a JSON body, and the document's example of it. */
function exampleOf({ document, body }: OperationContract): { model: string; json: string } | undefined {
  const media: { schema: JsonSchema; example?: unknown } | undefined = body?.content['application/json'];
  const model = (media?.schema.$ref as string | undefined)?.split('/').at(-1);
  if (!model) return undefined;
  const { examples = [] } = DOCUMENTS.get(document)!.components.schemas![model] as { examples?: unknown[] };
  const example = media!.example ?? examples[0];
  return example === undefined ? undefined : { model, json: JSON.stringify(example, null, 2) };
}

/** One call of an operation in each SDK, with what it requires. Where the document has no example, the body is a variable. */
export function samplesOf(operation: OperationContract, tag: string): Sample[] {
  const { id, document, parameters, body } = operation;
  const { reply, items, body: mediaType } = METHODS[id];
  const inPath = parameters.filter((one) => one.in === 'path');
  const inQuery = parameters.filter((one) => one.in === 'query' && one.required);
  const example = exampleOf(operation);
  const bodies = body?.required ? [example?.json ?? 'body'] : [];

  const query = inQuery.length > 0 ? [`{ ${inQuery.map((one) => `${one.name}: ${valueOf(one)}`).join(', ')} }`] : [];
  const typescript = `waybill.${id}(${[...inPath.map(valueOf), ...bodies, ...query].join(', ')})`;
  const named = [
    ...bodies.map((json) => `body=${inPython(json)}`),
    ...inQuery.map((one) => `${snake(one.name)}=${valueOf(one)}`),
  ];
  const python = `waybill.${snake(id)}(${[...inPath.map(valueOf), ...named].join(', ')})`;

  const form =
    mediaType === 'multipart/form-data' && Object.keys(propertiesOf(document, body!.content[mediaType]!.schema));
  const javaBody = example
    ? [`${example.model}.fromJson("""\n${example.json.replaceAll('\\', '\\\\')}""")`]
    : form || bodies;
  const javaValues = [...inPath, ...inQuery].map((one) => valueOf(one) + (one.schema.format === 'int64' ? 'L' : ''));
  const java = `new ${pascal(tag)}Api(client).${id}(${[...javaValues, ...(body?.required ? javaBody : [])].join(', ')}).execute();`;

  const isEmpty = reply === 'none' || operation.method === 'HEAD';
  const result = isEmpty ? '' : reply === 'bytes' ? 'download' : 'result';
  const [inTypeScript, asPython] =
    items === undefined
      ? [`${result && `const ${result} = `}await ${typescript};`, `${result && `${result} = `}${python}`]
      : [
          `for await (const item of ${typescript}) {\n  console.log(item);\n}`,
          `for item in ${python}:\n    print(item)`,
        ];
  return [
    { lang: 'TypeScript', source: inTypeScript },
    { lang: 'Python', source: asPython },
    { lang: 'Java', source: `${result && 'var result = '}${java}` },
  ];
}
