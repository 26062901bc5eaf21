// Compiled against the installed package. Were its types lost on the way, these mistakes would pass.
import { createClient, dataOf } from 'waybill-client';

const client = createClient({ url: 'https://localhost:8443' });

// @ts-expect-error There is no such path.
await client.GET('/nowhere');
// @ts-expect-error The body lacks required members.
await client.POST('/management/agreements', { body: { id: 'first-agreement' } });
// @ts-expect-error The path needs its parameter.
await client.download('/public/{DOC_ID}/');
// @ts-expect-error A gazette has no such member.
console.log((await dataOf(client.POST('/management/gazette'))).colour);

await client.download('/gazette/key');
