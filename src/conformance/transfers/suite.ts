import { randomUUID } from 'node:crypto';
import { type Check, overHttps, type Suite } from '../check.js';
import { callbacks } from './callbacks.js';
import { Consumer } from './consumer.js';
import { Listener } from './listener.js';
import { requests } from './requests.js';
import { transitions } from './transitions.js';

const played = (check: Check<Consumer>): Check<Consumer> => ({
  ...check,
  run: (consumer) => consumer.play(() => check.run(consumer)),
});

export const transfers: Suite<Consumer> = {
  checks: [overHttps('transfers.https'), ...requests, ...callbacks, ...transitions].map(played),
  probe: `/transfers/urn:uuid:${randomUUID()}`,
  async open(client, settings) {
    const listener = new Listener(client, settings);
    await listener.open();
    return new Consumer(client, settings, listener);
  },
  close: ({ listener }) => listener.close(),
};
