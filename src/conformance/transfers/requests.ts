import type { Check } from '../check.js';
import { expectJsonType, expectRefusal, expectStatus, expectSuccess, isRefusal, type Reply } from '../reply.js';
import { ensure, setUp, Skip } from '../verdicts.js';
import type { Consumer } from './consumer.js';
import { EVERY_MOVE, transferError, transferProcess } from './messages.js';

async function expectHidden(consumer: Consumer, token: string | null): Promise<void> {
  const transfer = await consumer.opened();
  expectStatus(await transfer.read({ token }), 404);
  for (const move of EVERY_MOVE) expectStatus(await transfer.send(move, { token }), 404);
}

const sendBrokenJson = ({ client }: Consumer): Promise<Reply> =>
  client.send('POST', '/transfers/request', { body: '{"@type":', headers: { 'content-type': 'application/json' } });

export const requests: Check<Consumer>[] = [
  {
    id: 'transfers.request',
    rule: 'A request gets 201 with the new TransferProcess',
    async run(consumer) {
      const transfer = consumer.draft();
      const reply = expectStatus(await consumer.request(transfer), 201);
      const body = transferProcess(reply);
      transfer.expectPids(body, reply);
      // Nothing stops a provider from starting before it answers.
      ensure(['REQUESTED', 'STARTED'].includes(body.state), `a new transfer cannot be ${body.state}: ${reply.summary}`);
    },
  },
  {
    id: 'transfers.read',
    rule: 'GET gives 200 with the TransferProcess',
    async run(consumer) {
      const transfer = await consumer.opened();
      const reply = expectStatus(await transfer.read(), 200);
      transfer.expectPids(transferProcess(reply), reply);
    },
  },
  {
    id: 'transfers.json',
    rule: 'Replies are application/json',
    async run(consumer) {
      const transfer = consumer.draft();
      expectJsonType(await setUp(async () => expectSuccess(await consumer.request(transfer))));
      expectJsonType(await setUp(async () => expectSuccess(await transfer.read())));
    },
  },
  {
    id: 'transfers.malformed',
    rule: 'A malformed request gets a 4xx',
    async run(consumer) {
      await consumer.opened();
      expectRefusal(await sendBrokenJson(consumer), 'a body that is not JSON');
      for (const field of ['consumerPid', 'agreementId', 'format', 'callbackAddress']) {
        expectRefusal(await consumer.post(consumer.draft(), { [field]: undefined }), `a request without ${field}`);
      }
    },
  },
  {
    id: 'transfers.error-body',
    rule: 'An error has no body, or a TransferError',
    async run(consumer) {
      const errors = [
        await sendBrokenJson(consumer),
        await setUp(() => consumer.post(consumer.draft(), { agreementId: undefined })),
        await consumer.draft().read(),
      ].filter(isRefusal);
      if (errors.length === 0) throw new Skip('the provider answered nothing with a 4xx');
      for (const error of errors.filter(({ bytes }) => bytes.length > 0)) {
        transferError(error);
        expectJsonType(error);
      }
    },
  },
  {
    id: 'transfers.unknown',
    rule: 'A transfer that does not exist gets 404 on every path',
    async run(consumer) {
      const transfer = consumer.draft();
      expectStatus(await transfer.read(), 404);
      for (const move of EVERY_MOVE) expectStatus(await transfer.send(move), 404);
    },
  },
  {
    id: 'transfers.unauthorised',
    rule: 'A caller with no token, or a bad one, gets 404',
    async run(consumer) {
      if (!consumer.settings.token) throw new Skip('needs --token, or there is no token to leave out');
      for (const token of [null, 'not-a-token']) await expectHidden(consumer, token);
    },
  },
  {
    id: 'transfers.other-party',
    rule: 'A caller who is no party to the transfer gets 404',
    async run(consumer) {
      const { otherToken } = consumer.settings;
      if (!otherToken) throw new Skip('needs --other-token');
      await expectHidden(consumer, otherToken);
    },
  },
];
