const PLACE = String.raw`([\w.:[\]-]*[\w\]])`;

const REWORDINGS: [RegExp, string][] = [
  [new RegExp(`connect ECONNREFUSED ${PLACE}`, 'g'), 'nothing accepts connections at $1'],
  [new RegExp(`connect ETIMEDOUT ${PLACE}`, 'g'), 'there is no answer from $1'],
  [new RegExp(`connect E(?:HOST|NET)UNREACH ${PLACE}`, 'g'), 'the network has no route to $1'],
  [new RegExp(`getaddrinfo (?:ENOTFOUND|EAI_AGAIN) ${PLACE}`, 'g'), 'the name $1 cannot be looked up'],
  [/(?:read |write )?\b(?:ECONNRESET|EPIPE)\b/g, 'the connection was cut'],
  [/\bECONNREFUSED\b/g, 'the connection was refused'],
  [
    /(?<=WAYBILL_FOLDERS); (?:add it there|that setting names none)/,
    '. Add the folder to that setting in waybill.env, in the node’s data folder, and restart the node',
  ],
];

/** A message of the node, with the system's error codes in words and a setting's remedy in full. */
export const inPlainWords = (message: string): string =>
  REWORDINGS.reduce((text, [phrase, plain]) => text.replace(phrase, plain), message);
