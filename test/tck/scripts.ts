const cases = (text) => text.split(' ');

/**
 * What the node does in each case, by the name that is also its agreement's or its dataset's id. A step is a move, and
 * `STATE:move` first waits for the other side to bring that state about.
 */
const scripts = (prefix, numbers, given, otherwise = '') =>
  cases(numbers).map((number) => [`${prefix}_${number}`, given[number] ?? otherwise]);

const TRANSFER_CASES = '01_01 01_02 01_03 01_04 01_05 02_01 02_02 02_03 02_05 03_01 03_02 03_03 03_04 03_05 03_06';

export const TRANSFERS = new Map([
  ...scripts(
    'TP',
    TRANSFER_CASES,
    {
      '01_01': 'start termination',
      '01_02': 'start completion',
      '01_03': 'start suspension termination',
      '01_04': 'start suspension start completion',
      '01_05': 'termination',
      '02_05': '',
      '03_01': '',
      '03_02': '',
    },
    'start',
  ),
  ...scripts('TP_C', TRANSFER_CASES, {
    '02_01': 'STARTED:termination',
    '02_02': 'STARTED:completion',
    '02_03': 'STARTED:suspension termination',
    '02_05': 'termination',
  }),
]);

const NEGOTIATION_CASES = '01_01 01_02 01_03 01_04 02_01 02_02 02_03 02_04 02_05 02_06 03_01 03_02 03_03 03_04';

export const NEGOTIATIONS = new Map([
  ...scripts(
    'CN',
    `${NEGOTIATION_CASES} 02_07`,
    {
      '01_02': 'offer REQUESTED:termination',
      '01_03': 'offer ACCEPTED:agreement VERIFIED:finalization',
      '01_04': 'agreement VERIFIED:finalization',
      '02_01': 'termination',
      '02_02': '',
      '02_03': 'agreement',
      '02_05': 'offer termination',
      '02_06': 'offer ACCEPTED:termination',
      '02_07': 'agreement VERIFIED:termination',
      '03_01': 'agreement VERIFIED:finalization',
    },
    'offer',
  ),
  ...scripts('CN_C', `${NEGOTIATION_CASES} 03_05 03_06`, {
    '01_01': 'OFFERED:acceptance AGREED:verification',
    '01_02': 'OFFERED:request',
    '01_03': 'OFFERED:termination',
    '01_04': 'AGREED:verification',
    '02_02': 'termination',
    '02_03': 'AGREED:termination',
    '02_05': 'OFFERED:acceptance',
    '02_06': 'AGREED:verification',
    '03_04': 'OFFERED:acceptance',
    '03_05': 'OFFERED:acceptance',
    '03_06': 'OFFERED:acceptance',
  }),
]);

export const CATALOGS = cases('CAT_01_01 CAT_01_02 CAT_01_03');

/** CN 01-02 counters with an offer on a dataset of this form, whatever the settings say. */
export const datasetIdOf = (name) => `A${name.replaceAll('_', '')}`;
