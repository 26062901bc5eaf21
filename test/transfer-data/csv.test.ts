import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { read } from '../support/csv.js';
import { useNode, waybill } from '../support/node.js';
import { scratchFolder } from '../support/scratch.js';
import { CSV, SENML, submitter } from '../support/submitting.js';

const CLEAN = 'timestamp,Kühler [°C],flow [m³/h]\n2025-03-14 09:30:00,-4.5,1250.25\n2025-03-14 21:00:00,0.125,\n';
const READINGS = [
  '2025-03-14T09:30:00Z Kühler Kühler -4.5 °C',
  '2025-03-14T09:30:00Z flow flow 1250.25 m³/h',
  '2025-03-14T21:00:00Z Kühler Kühler 0.125 °C',
];
const dated = (first, second) => CLEAN.replace('2025-03-14 09:30:00', first).replace('2025-03-14 21:00:00', second);
const GERMAN = 'Datum;Uhrzeit;Kühler (°C);flow (m³/h)\r\n14.03.2025;09:30;-4,5;1.250,25\r\n14.03.2025;21:00;0,125;\r\n';

test.each([
  ['cleanly', CLEAN],
  ['with a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
  ["with an old Mac's line ends", CLEAN.replaceAll('\n', '\r')],
  ["as Excel's Unicode text", Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
  ['in UTF-16 without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['in Windows-1252', Buffer.from(CLEAN, 'latin1')],
  ['by a German spreadsheet', Buffer.from(GERMAN, 'latin1')],
  ['with a line that names the separator', `sep=|\n${CLEAN.replaceAll(',', '|')}`],
  ['with quoted decimal commas', CLEAN.replace(/(-?\d+)\.(\d+)/g, '"$1,$2"')],
  ['with thousands and a typographic minus', CLEAN.replace('1250.25', '"1,250.25"').replace('-4', '−4')],
  ['with spaces around cells, and quotes after them', CLEAN.replaceAll(',', ' , ').replace('-4.5', '"-4.5"')],
  ['with empty rows and columns', `,,,,\n\n${CLEAN.replaceAll('\n', ',,\n,,,,\n')}`],
  ['with title rows', `Logger 7\nSerial,40213\nStart time,2025-03-14 09:00:00\nTime zone,UTC\n\n${CLEAN}`],
  ['with a title whose quote is open', `# 3" pipe, north\n${CLEAN}`],
  ['joined from two files', CLEAN.replace('\n2025-03-14 21', `\n${CLEAN.split('\n')[0]}\n2025-03-14 21`)],
  ['with a column that counts the rows', CLEAN.replace(/^(?=.)/gm, (_, at) => (at ? `${at},` : ','))],
  ['with a heading for the time in another language', CLEAN.replace('timestamp', 'Czas')],
  ['with American dates', dated('3/14/2025 9:30 AM', '3/14/2025 9:00:00 p.m.')],
  ['with the names of months', dated('14 Mar 2025 09:30', '"Friday, March 14, 2025 21:00"')],
  ['with Unix times', dated('1741944600', '1741986000000')],
  [
    'with dates of eight digits',
    'Date,Time,Kühler [°C],flow [m³/h]\n20250314,09:30,-4.5,1250.25\n20250314,21:00,0.125,',
  ],
  [
    'with a column for AM and PM',
    'Tag,Time,AM/PM,Kühler [°C],flow [m³/h]\n3/14/2025,9:30,AM,-4.5,1250.25\n3/14/2025,9:00,PM,0.125,',
  ],
  ...['(+02:00)', '(utc+2)', '[Europe/Athens]'].map((zone) => [
    `with ${zone} in the heading`,
    dated('2025-03-14 11:30', '2025-03-14 23:00').replace('timestamp', `time ${zone}`),
  ]),
  ['with digits alone', dated('20250314093000', '20250314T210000Z')],
  [
    'with an offset in the heading',
    dated('2025-03-14 11:30', '2025-03-14 23:00').replace('timestamp', '"Date Time, GMT+02:00"'),
  ],
  [
    'with a row of units',
    '"TOA5","station"\n"TIMESTAMP","RECORD","Kühler","flow"\n"TS","RN","°C","m³/h"\n"","","Avg","Avg"\n"2025-03-14 09:30:00",1,-4.5,1250.25\n"2025-03-14 21:00:00",2,0.125\n',
  ],
  [
    'with one row for each reading',
    'Value;Unit;Sensor;Time\n-4,5;°C;Kühler;2025-03-14 09:30\n1250,25;m³/h;flow;2025-03-14 09:30\n0,125;°C;Kühler;2025-03-14 21:00',
  ],
])('a file saved %s gives the same readings', (_, file) => expect(read(file)).toEqual(READINGS));

test.each([
  [
    'time,a\n03/04/2025 10:00,1',
    /"03\/04\/2025 10:00" can be read in more than one order; say which with dateOrder=dmy or dateOrder=mdy$/,
    { dateOrder: 'mdy' },
    '2025-03-04T10:00:00Z a a 1',
  ],
  ['time,a\n13.04.25 10:00,1', /dateOrder=ymd/, { dateOrder: 'dmy' }, '2025-04-13T10:00:00Z a a 1'],
  ['time;a\n2025-04-03;1.250', /decimal=point or decimal=comma/, { decimal: 'comma' }, '2025-04-03T00:00:00Z a a 1250'],
  [
    'time\ta\n2025-04-03\t1,250',
    /decimal=point or decimal=comma/,
    { decimal: 'comma' },
    '2025-04-03T00:00:00Z a a 1.25',
  ],
  [
    'time,value\n2025-04-03,1',
    /sensorId=NAME/,
    { sensorId: 's', measurementType: 'level' },
    '2025-04-03T00:00:00Z s level 1',
  ],
  [
    'Time (CET),a\n2025-07-01 12:00,1',
    /timeZone=Europe\/Berlin/,
    { timeZone: 'Europe/Berlin' },
    '2025-07-01T10:00:00Z a a 1',
  ],
  [
    iconv.encode('time,котёл\n2025-04-03,1', 'cp1251'),
    /charset=/,
    { charset: 'windows-1251' },
    '2025-04-03T00:00:00Z котёл котёл 1',
  ],
  [
    iconv.encode('time,mały\n2025-04-03,1', 'cp1250'),
    /charset=/,
    { charset: 'cp1250' },
    '2025-04-03T00:00:00Z mały mały 1',
  ],
  [iconv.encode('time,°\n2025-04-03,1', 'cp850'), /charset=/, { charset: 'cp850' }, '2025-04-03T00:00:00Z ° ° 1'],
])('doubtful file %# is refused with the way to settle it, which works', (file, cause, options, reading) => {
  // Not even a lenient caller gets a part of such a file.
  expect(() => read(file, {}, () => undefined)).toThrow(cause);
  expect(read(file, options)).toEqual([`${reading} unknown`]);
});

test('a column is left out only if it does count the rows', () => {
  expect(read('Nr,time,NO\n1,2025-04-03,9\n2,2025-04-04,10')).toEqual([
    '2025-04-03T00:00:00Z NO NO 9 unknown',
    '2025-04-04T00:00:00Z NO NO 10 unknown',
  ]);
});

test('other rows settle what one leaves open, wherever they stand', () => {
  expect(read('time;a\n03/04/2025;1,250\n13/04/2025;0,5')).toEqual([
    '2025-04-03T00:00:00Z a a 1.25 unknown',
    '2025-04-13T00:00:00Z a a 0.5 unknown',
  ]);
  expect(() => read('time,a\n13/04/2025,1\n04/14/2025,1')).toThrow('both day-first and month-first');
});

test('the hour that comes twice is told by the order of the rows, and the one that never comes is refused', () => {
  const clocks = ['01:00', '01:30', '02:00', '02:30', '02:00', '02:30', '03:00'].map(
    (clock) => `2025-10-26 ${clock},1`,
  );
  const times = (rows) =>
    read(['time,a', ...rows].join('\n'), { timeZone: 'Europe/Berlin' }).map((line) => line.slice(11, 16));
  const expected = ['23:00', '23:30', '00:00', '00:30', '01:00', '01:30', '02:00'];
  expect(times(clocks)).toEqual(expected);
  expect(times(['2025-10-26 03:30,1', ...clocks.toReversed()]).slice(1)).toEqual(expected.toReversed());
  expect(times([0, 2, 4, 6].map((index) => clocks[index]))).toEqual(['23:00', '00:00', '01:00', '02:00']);
  const bySensor = ['time,value,sensor', ...['a', 'b'].flatMap((sensor) => clocks.map((row) => `${row},${sensor}`))];
  expect(read(bySensor.join('\n'), { timeZone: 'Europe/Berlin' }).map((line) => line.slice(11, 16))).toEqual([
    ...expected,
    ...expected,
  ]);
  expect(() => times(['2025-03-30 02:30,1'])).toThrow('does not exist in Europe/Berlin');
});

test('a column that names the device makes the others its types, and one of text becomes metadata', () => {
  expect(read('time,device,temp,door,note\n2025-04-03,d1,7,TRUE,"two\nlines"')).toEqual([
    '2025-04-03T00:00:00Z d1 temp 7 unknown {"note":"two\\nlines"}',
    '2025-04-03T00:00:00Z d1 door 1 unknown {"note":"two\\nlines"}',
  ]);
});

test.each([
  ['2025-04-03,1\n2025-04-04,2', /has no header/],
  ['time_CET,a\n2025-04-03 10:00,1', /timeZone=/],
  ['time,a,b\n2025-04-03,1,2\ntime,b,a\n2025-04-04,2,1', /line 3 is a header with other columns/],
  ['time,a,unit,b,unit\n2025-04-03,1,C,2,%', /two columns "unit"/],
  ['time,a,time,b\n2025-04-03,1,2025-04-04,2', /two columns "time"/],
  ['time,a,note\n2025-04-03,1,"open\n2025-04-04,2,pipe 5"', /quotation mark above is not closed/],
  ['time,a\n14:00,5 C\n2025-04-03 15:00,20', /line 2: the time "14:00"/],
  [`time${',a'.repeat(2000)}\n2025-04-03,1`, /more than 2000 columns/],
  ['PK\x03\x04', /a workbook/],
  ['time,a\n', /no number below it/],
  ['time,a\n45750.5,1', /line 2: the time "45750.5" is a number, but no Unix time/],
  ['time,a\n2025-04-03,23,5', /line 2: .* a decimal comma needs quotes/],
  ['time,a\n2025-04-03,23.5 °C', /line 2, column "a": "23.5 °C" is not a number/],
  ['time,a\n2025-02-30,1', /a day that does not exist/],
  ['time,sensor,value,unit\n2025-04-03,s,2', /fewer cells than the header/],
  ['time,a\n2025-04-03,"1', /quotation mark is still open/],
  [
    `time,a,b\n${'2025-04-03,1,2\n'.repeat(5001)}`,
    /more than 10000 readings; send it in parts, or with `waybill import`/,
  ],
])('bad file %# is refused with its cause', (file, cause) => expect(() => read(file)).toThrow(cause));

describe('through a node', () => {
  const node = useNode();

  test('a lenient caller gets the good cells stored, and the line of each bad one', async () => {
    const { send } = await submitter(node);
    const file = iconv.encode('Журнал\ntime;a;b\n03.04.2025;1;NaN\nTotal;1;\n04.04.2025;;2', 'cp1251');
    const { body } = await send(file, 'text/csv; charset=windows-1251', '?dateOrder=dmy&unit=V')
      .set('prefer', 'handling=lenient')
      .expect(201);
    expect(body).toMatchObject({
      accepted: [{ sensorId: 'a' }, { sensorId: 'b' }],
      refused: [
        { index: 0, line: 3 },
        { index: 1, line: 4 },
      ],
    });
  });

  test("a file of 10,000 readings is taken, and the node's own export imports as it was", async () => {
    const [bulk, first, second] = [await submitter(node), await submitter(node), await submitter(node)];
    expect((await bulk.send(`time,a\n${'2025-04-03,1\n'.repeat(10_000)}`, CSV).expect(201)).body).toHaveLength(10_000);

    const values = [
      '"v":1.234',
      '"v":-0.0',
      '"v":1e-7',
      '"v":18446744073709551615',
      '"vb":true',
      '"vs":"42"',
      '"vs":" =a;\\n\\"b\\""',
      '"vs":""',
      '"vd":"-_8"',
      '"s":2',
    ];
    const names = '"sensorId":"=cmd ","measurementType":"\'@x","u":"-","metadata":{"a":"b,c"}';
    await first
      .send(`[${values.map((value, index) => `{${names},"t":175000000${index}.123456789,${value}}`)}]`)
      .expect(201);
    await second.send(await first.text(CSV), CSV).expect(201);
    const withoutIds = async ({ text }) => (await text(SENML)).replace(/"transferId":\d+/g, '');
    expect(await withoutIds(second)).toBe(await withoutIds(first));
  });

  test('waybill import checks a file before it sends it, and adds only what is missing when it runs again', async () => {
    const file = join(scratchFolder(), 'log.csv');
    const rows = Array.from(
      { length: 6000 },
      (_, second) => `03.04.2025 ${new Date(second * 1000).toISOString().slice(11, 19)};${second},5;1`,
    );
    const save = (lines) => writeFileSync(file, `\ufeff${['Zeit;a;b', ...lines].join('\r\n')}`, 'utf16le');
    const run = (...args) => waybill(['import', file, '--system', 'logger', ...args], node.env);

    save(rows.with(5999, '03.04.2025 23:00:00;ERR;1'));
    expect((await run()).stderr).toMatch(/say which with --date-order dmy or --date-order mdy/);
    expect(await run('--date-order', 'dmy')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/line 6001, column "a": "ERR" is not a number\n.*nothing was sent/),
    });
    expect((await run('--date-order', 'dmy', '--lenient')).stdout).toBe(
      'Stored 11999 measurements as the system logger. Already there: 0. Refused: 1.\n',
    );
    save(rows);
    expect((await run('--date-order', 'dmy')).stdout).toMatch(
      'Stored 2 measurements as the system logger. Already there: 11998.',
    );
    const { body } = await node.operator.get(
      '/management/measurements?system=logger&from=2025-04-03T01:39:59&sensorId=a',
    );
    expect(body.items).toMatchObject([{ value: 5999.5 }]);
  });
});
