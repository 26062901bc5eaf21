import { randomBytes } from 'node:crypto';
import { CONTEXT } from '../dataspace/domain/wire.js';
import { SCOPES } from '../platform/auth/caller.js';
import { Environment } from '../platform/config/environment.js';
import { NodeSettings } from '../platform/config/node-settings.js';
import { iso } from '../platform/time/instant.js';
import { addMonths } from '../platform/time/months.js';
import { consoleLink } from '../platform/http/console-link.js';
import { DataFolder } from '../platform/keys/data-folder.js';
import { SigningKeys } from '../platform/keys/signing-keys.js';
import type { WaybillNode } from '../platform/node.js';
import { auditToken } from './command-audit.js';

const SUBJECT = 'urn:unregistered:example::partner';

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** What a newcomer sees first: one request of each binding, ready for a shell. */
export async function firstRequests(node: WaybillNode): Promise<string> {
  const { publicUrl, id } = node.get(NodeSettings);
  const token = await tokenFor(node, SUBJECT);
  const curl = (path: string, ...options: string[]): string =>
    [
      `curl --cacert ${quoted(node.get(DataFolder).path('ca.crt'))} -w '\\n' -H "Authorization: Bearer $TOKEN" ${publicUrl}${path}`,
      ...options,
    ].join(' \\\n    ');
  const json = (body: object): string => `-H 'Content-Type: application/json' -d ${quoted(JSON.stringify(body))}`;

  // New at each start, so that the requests work on a node that has seen them before.
  const name = `example-${randomBytes(3).toString('hex')}`;
  const measurement = {
    sensorId: 'temp-sensor-01',
    timestamp: '2025-10-20 14:23:45',
    measurementType: 'temperature',
    value: 23.5,
    unit: 'celsius',
  };
  const parameters = { DURABILITY: iso(addMonths(Date.now(), 12)), NETWORK: id, AC_CODE: '0', RESTRICT_LIST: [] };
  const request = {
    '@context': CONTEXT,
    '@type': 'TransferRequestMessage',
    consumerPid: name,
    agreementId: name,
    format: 'HttpData-PULL',
    callbackAddress: 'https://consumer.example/callback',
  };

  const link = consoleLink(publicUrl, await tokenFor(node, 'operator'));
  const toConsole = node.get(Environment).flag('WAYBILL_CONSOLE', true)
    ? `\nThis link signs in to the console:\n\n${link}\n`
    : '';

  return `
Waybill is running. Its certificate is from the node's own CA, so your browser will ask before it shows a page.${toConsole}
Swagger UI: ${publicUrl}/docs
Paste this token into "Authorize" there, or all of these lines into another terminal:

  TOKEN=${token}

  : TransferData, submit a measurement
  ${curl('/transfer', json(measurement))}

  : Notary, notarise a document
  ${curl('/public/', "-F 'object=hello world'", `--form-string ${quoted(`parameters=${JSON.stringify(parameters)}`)}`)}

  : Transfers, register an agreement and request a transfer under it
  ${curl('/management/agreements', json({ id: name, consumerId: SUBJECT, formats: [request.format] }))}
  ${curl('/transfers/request', json(request))}
`;
}

async function tokenFor(node: WaybillNode, subject: string): Promise<string> {
  const token = await node.get(SigningKeys).operatorToken(subject, SCOPES, 86_400);
  await auditToken(node.get(DataFolder), 'serve', token);
  return token;
}
