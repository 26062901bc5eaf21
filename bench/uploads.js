import { randomBytes } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { exec } from './measure.js';
import { files, newFolder } from './rig.js';

export const PARAMETERS = JSON.stringify({
  DURABILITY: '2090-01-01T00:00:00Z',
  NETWORK: 'urn:unregistered:waybill::local',
  AC_CODE: '0',
  RESTRICT_LIST: [],
});

export const curl = (...args) => exec('curl', ['--silent', '--show-error', '--fail', '--cacert', files.ca, ...args]);

/** A file of random bytes. */
export async function newGibibyte() {
  const path = join(newFolder(), 'source');
  await pipeline(
    function* () {
      for (let count = 0; count < 1024; count++) yield randomBytes(2 ** 20);
    },
    createWriteStream(path, { flush: true }),
  );
  return path;
}

export async function upload({ url, headers: { authorization = '' } }, path) {
  const form = ['-F', `object=@${path}`, '-F', `parameters=${PARAMETERS}`];
  return JSON.parse((await curl('-H', `authorization: ${authorization}`, ...form, `${url}/public/`)).stdout).DOC_ID;
}
