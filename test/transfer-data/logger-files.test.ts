import { expect, test } from 'vitest';
import { contentOf, read } from '../support/csv.js';

/** Without the date, the default unit, and a type that repeats the sensor. */
const brief = (...args) =>
  read(...args).map((line) =>
    line
      .replace(/^.{11}(.{5}):00Z/, '$1')
      .replace(/^(\S+) (.+) \2 /, '$1 $2 ')
      .replace(' unknown', ''),
  );
const lines = (...rows) => rows.join('\n');
const PARIS = { timeZone: 'Europe/Paris' };

test.each([
  [
    'two meters, which agree in a reading',
    lines('meter,date,l1,l2', 'A,2024-05-01,7,8', 'B,2024-05-01,7,'),
    ['00:00 A l1 7', '00:00 A l2 8', '00:00 B l1 7'],
  ],
  [
    'meters that go by number',
    lines('ean,day,total [kWh]', '541000000000000017,2024-02-20,80.5', '541000000000000024,2024-02-20,9.25'),
    ['00:00 541000000000000017 total 80.5 kWh', '00:00 541000000000000024 total 9.25 kWh'],
  ],
  [
    'two units in the hour that repeats',
    lines(
      'Date;Time;Amount;Unit',
      ...['01;1', '02;2', '02;3', '03;4'].flatMap((row) =>
        ['l', 'MJ'].map((unit) => `27/10/2024;${row.replace(';', ':00;')};${unit}`),
      ),
    ),
    ['23:00', '00:00', '01:00', '02:00'].flatMap((clock, index) =>
      ['l', 'MJ'].map((unit) => `${clock} Amount ${index + 1} ${unit}`),
    ),
    PARIS,
  ],
  [
    'probes of one name, with an offset in the heading',
    lines(
      '"Title: well"',
      '"#","Date Time, GMT-05:00","Temp, °F (SEN: 1)","Temp, °F (SEN: 2)"',
      '1,2024-06-02 08:00:00,50,50',
    ),
    ['13:00 Temp (SEN: 1) 50 °F', '13:00 Temp (SEN: 2) 50 °F'],
    PARIS,
  ],
  [
    'the index of an array',
    lines(
      '"TOA5","x"',
      '"TIMESTAMP","RECORD","VWC(1)","VWC(2)"',
      '"TS","RN","%","%"',
      '"","","Smp","Smp"',
      '"2024-06-02 03:00:00",0,31,29',
    ),
    ['03:00 VWC(1) 31 %', '03:00 VWC(2) 29 %'],
  ],
  [
    'commas in names',
    lines('time,"Bay 4, left","Bay 4, right","Gas, m3","Gas, kWh"', '2024-06-02 03:00,1,2,3,4'),
    ['03:00 Bay 4, left 1', '03:00 Bay 4, right 2', '03:00 Gas 3 m3', '03:00 Gas 4 kWh'],
  ],
  [
    'names above the units',
    lines('Version 2', '', ',Barn,Barn', ',In,Out', 'dd.MM.yyyy HH:mm,[W],[W]', '20.06.2024 05:00,70,70'),
    ['05:00 Barn In 70 W', '05:00 Barn Out 70 W'],
  ],
  [
    'headings of two rows',
    lines('\t\tWind\tHi\tAvg', 'Date\tTime\tRun\tSpeed\tSpeed', '20/06/2024\t0:30\t1\t9\t4'),
    ['00:30 Wind Run 1', '00:30 Hi Speed 9', '00:30 Avg Speed 4'],
  ],
  [
    'entities and their states',
    lines('entity_id,state,last_changed', 'sensor.a,3,2024-06-02T03:00:00Z', 'sensor.b,3,2024-06-02T03:00:00Z'),
    ['03:00 sensor.a 3', '03:00 sensor.b 3'],
  ],
  [
    'a column of fields',
    lines(
      '#default,_result,,,,,',
      ',result,_time,_value,_field,_measurement,device',
      ...['co2', 'voc'].map((field) => `,,2024-06-02T03:00:00Z,5,${field},air,d9`),
    ),
    ['03:00 d9 co2 5 {"_measurement":"air"}', '03:00 d9 voc 5 {"_measurement":"air"}'],
  ],
  [
    'an id that starts with a digit',
    lines('Date;Time;Meter;Use [l]', '20/06/2024;06:00;7XK0042;0,5'),
    ['06:00 Use 0.5 l {"Meter":"7XK0042"}'],
  ],
  [
    'a note that starts with a digit',
    lines('time,pH,note', '2024-06-02 03:00,7,3rd sample'),
    ['03:00 pH 7 {"note":"3rd sample"}'],
  ],
  ['a time column with no name', lines(',wind', '2024-06-02 03:00:00-03:00,11'), ['06:00 wind 11']],
  ['names of rows', lines('"date","a","b"', '"1","2024-06-02 03:00:00",0.5,2'), ['03:00 a 0.5', '03:00 b 2']],
  ['a clock with points', lines('Date;Time;NO2', '20/06/2024;09.45.00;12,5'), ['09:45 NO2 12.5']],
  [
    'an unknown heading above digits',
    lines('SITE_ID;OBS_STAMP;RR', ' 77;202406201350;  0.2'),
    ['13:50 RR 0.2 {"SITE_ID":"77"}'],
  ],
  [
    'meters that are polled in turn',
    lines('time,meter,e', '2024-06-02 03:00,7X,1', '2024-06-02 03:01,7B,2'),
    ['03:00 7X e 1', '03:01 7B e 2'],
  ],
  ['a sentence on the zone', lines('# All times are in UTC', 'time,a', '2024-06-02 03:00,1'), ['03:00 a 1'], PARIS],
  [
    'its titles and units again',
    lines(...['03', '04'].flatMap((hour) => ['Meter,A', 'time,a', ',V', `2024-06-02 ${hour}:00,1`])),
    ['03:00 a 1 V', '04:00 a 1 V'],
  ],
  ['a day that ends at 24:00', lines('date,time,a', '2024-06-02,24:00,1'), ['00:00 a 1']],
  ['UTC in the heading', lines('Time (UTC),a', '2024-06-02 03:00,1'), ['03:00 a 1'], PARIS],
  ['a zone in the title', lines('Time zone: Asia/Tokyo', 'time,a', '2024-06-02 10:00,1'), ['01:00 a 1'], PARIS],
  ['a column of zones', lines('time,tz,a', '2024-06-02 10:00,EDT,1'), ['14:00 a 1 {"tz":"EDT"}'], PARIS],
  [
    'a zone after each time',
    lines('time,a', '2024-10-27 02:30 CET,1', '2024-10-27 02:30 CEST,2'),
    ['01:30 a 1', '00:30 a 2'],
  ],
  [
    'plain repeats',
    lines('no,time,a,b', '1,2024-06-02 03:00,1,2.5', '2,2024-06-02 03:00,1,2.5', '3,2024-06-02 03:00,4,2.6'),
    ['03:00 a 1', '03:00 b 2.5', '03:00 a 1', '03:00 b 2.5', '03:00 a 4', '03:00 b 2.6'],
  ],
  ['a series that passes through 1970', lines('date,a', '1969-01-01,1', '1970-01-01,2'), ['00:00 a 1', '00:00 a 2']],
])('a file with %s is read right', (_, file, readings, options = {}) => expect(brief(file, options)).toEqual(readings));

test.each([
  [
    'a repeated hour that was sorted',
    lines('time,a', ...['01:30,1', '02:00,2', '02:00,4', '02:30,3', '02:30,3'].map((row) => `2024-10-27 ${row}`)),
    [PARIS, /line 3: its time came twice.*repeatedHour=in-order/],
    { repeatedHour: 'in-order' },
    ['23:30 a 1', '00:00 a 2', '01:00 a 4', '00:30 a 3', '01:30 a 3'],
  ],
  [
    'one row in a repeated hour',
    lines('time,a', '2024-10-27 02:10,1'),
    [PARIS, /repeatedHour=second/],
    { repeatedHour: 'second' },
    ['01:10 a 1'],
  ],
  [
    'an hour stamp',
    lines('date;RR', '2024062013;0.2'),
    [{}, /timeFormat=YYYYMMDDHH or/],
    { timeFormat: 'YYYYMMDDHH' },
    ['13:00 RR 0.2'],
  ],
  [
    'a short year in digits',
    lines('time,a', '240620135000,1'),
    [{}, /would be 1977.*timeFormat=YYMMDDHHmmss/],
    { timeFormat: 'YYMMDDHHmmss' },
    ['13:50 a 1'],
  ],
  [
    'elapsed time',
    lines('Date\t2024/06/20', 'Time\t11:00:00', '***', 'X_Value\tLoad', '0.0\t3', '60.0\t4'),
    [{}, /no column holds a date, of "X_Value", "Load".*timeColumn=/],
    { timeColumn: ['X_Value'], timeFormat: 'seconds since 2024-06-20 11:00' },
    ['11:00 Load 3', '11:01 Load 4'],
  ],
  [
    'a time in four columns',
    lines('Y,M,D,H,a', '2024,6,2,7,1'),
    [{}, /timeColumn=/],
    { timeColumn: ['1,2', 'd,h'], timeFormat: 'YYYY M D H' },
    ['07:00 a 1'],
  ],
  [
    'a day of the year',
    lines('Year,DOY,Clock,a', '2024,60,5,1'),
    [{}, /timeColumn=/],
    { timeColumn: ['Year,DOY,Clock'], timeFormat: 'YYYY DDD Hmm' },
    ['00:05 a 1'],
  ],
  [
    'periods',
    lines('time,a', '2024-06-02T03:00/2024-06-02T04:00,1'),
    [{}, /timeFormat=/],
    { timeFormat: '*/YYYY-MM-DDTHH:mm' },
    ['04:00 a 1'],
  ],
  [
    'periods that look like offsets',
    lines('Datum;Zeit;a', '20.06.2024;10:00-10:15;1'),
    [{}, /could be a period/],
    { timeFormat: 'DD.MM.YYYY HH:mm-*' },
    ['10:00 a 1'],
  ],
  [
    'a time for each curve',
    lines('A Time,A Y,B Time,B Y', '2024-06-02 03:00,1,2024-06-02 03:30,2'),
    [{}, /"B Y" seems to have times of its own/],
    { timeColumn: ['B Time'], ignore: ['1,2'] },
    ['03:30 B Y 2'],
  ],
  [
    'local standard time',
    lines('Time (LST),a', '2024-06-02 03:00,1'),
    [{ timeZone: 'America/Toronto' }, /timeZone=-05:00/],
    { timeZone: '-05:00' },
    ['08:00 a 1'],
  ],
  [
    "a spreadsheet's days",
    lines('time,a', '45463.5208333,1'),
    [{}, /timeFormat=excel/],
    { timeFormat: 'excel' },
    ['12:30 a 1'],
  ],
  [
    'a column of places',
    lines('time,"Room, floor",t', '2024-06-02 03:00,hall,1', '2024-06-02 03:00,loft,1'),
    [{}, /lines 2 and 3 .* "Room, floor" tells them apart, with "hall" and "loft".*series=2/],
    { series: ['Room', ' floor'] },
    ['03:00 hall t 1', '03:00 loft t 1'],
  ],
  [
    'a column of depths',
    lines(
      'time,z [m],t',
      ...['03:00,0.5,9.1', '03:00,1.5,8.2', '04:00,0.5,9.3', '04:00,1.5,8.4'].map((row) => `2024-06-02 ${row}`),
    ),
    [{}, /"z \[m\]" tells them apart/],
    { series: ['z'] },
    ['03:00 0.5 t 9.1', '03:00 1.5 t 8.2', '04:00 0.5 t 9.3', '04:00 1.5 t 8.4'],
  ],
  [
    'a column of hours',
    lines('Date,Hour,a', '2024-06-02,1,5', '2024-06-02,2,5'),
    [{}, /timeColumn=Date,Hour with timeFormat=/],
    { timeColumn: ['Date,Hour'], timeFormat: 'YYYY-MM-DD H' },
    ['01:00 a 5', '02:00 a 5'],
  ],
  [
    'repeats with other notes',
    lines('time,a,note', '2024-06-02 03:00,1,x', '2024-06-02 03:00,1,'),
    [{}, /repeats=keep/],
    { repeats: 'keep' },
    ['03:00 a 1 {"note":"x"}', '03:00 a 1'],
  ],
  [
    'one heading twice',
    lines('time,a,a', '2024-06-02 03:00,1,2'),
    [{}, /columns 2 and 3.*ignore=3/],
    { ignore: ['3'] },
    ['03:00 a 1'],
  ],
  [
    'notes that may be numbers',
    lines('time,a,lot', '2024-06-02 03:00,1,5A'),
    [{}, /text=lot/],
    { text: ['lot'] },
    ['03:00 a 1 {"lot":"5A"}'],
  ],
  [
    'a clock that was not set',
    lines('time,a', '2000-01-01 00:05,1', '2024-06-02 03:00,2'),
    [{}, /line 2: .* not set.*implausibleTimes=skip/],
    { implausibleTimes: 'skip' },
    ['03:00 a 2'],
  ],
  [
    'a far future',
    lines('time,a', '2165-06-02 03:00,2'),
    [{}, /implausibleTimes=keep/],
    { implausibleTimes: 'keep' },
    ['03:00 a 2'],
  ],
  [
    'a clock without AM and PM',
    lines('time,a', '2024-06-02 11:00,1', '2024-06-02 12:00,2', '2024-06-02 01:00,3'),
    [{}, /12-hour clock/],
    { timeFormat: 'YYYY-MM-DD HH:mm' },
    ['11:00 a 1', '12:00 a 2', '01:00 a 3'],
  ],
  [
    "a zone that is not the sender's",
    lines('Time (EST),a', '2024-01-20 03:00,1'),
    [PARIS, /"EST", which is not that of/],
    { timeZone: 'America/Toronto' },
    ['08:00 a 1'],
  ],
])('a file with %s is refused with the option that settles it', (_, file, [options, cause], settled, readings) => {
  expect(() => read(file, options)).toThrow(cause);
  expect(brief(file, { ...options, ...settled })).toEqual(readings);
});

test.each([
  [
    lines(' Date      Time   Rain', '----------------------', '20/06/2024  0:30  0.2'),
    {},
    /aligned by spaces are not read/,
  ],
  [lines('time,a', ',V', '2024-06-02,1', 'time,a', ',mV', '2024-06-03,1'), {}, /line 5 is a header with other units/],
  [
    lines('Meter,A', 'time,a', '2024-06-02,1', 'Meter,B', 'time,a', '2024-06-02,1'),
    {},
    /line 4 is a header with other titles/,
  ],
  [lines('Date,00:30,01:00,01:30,02:00', '2024-06-02,1,2,3,4'), {}, /a column for each time of day/],
  ['Time (EDT),a\n2024-06-02,1', { timeZone: '+01:00' }, /"EDT", which is not that of/],
  ['time,a\n2024-06-02,21,5', {}, /another separator$/],
  ['time,a\n2024-06-02,1', { ignore: ['b'] }, /no column "b"; ignore=COLUMN takes one of "time", "a"/],
  ['time,a\n2024-06-02,1', { timeColumn: ['when'] }, /no column "when"; timeColumn=COLUMN takes one of "time", "a"/],
  ['time,a\n2024-06-02,1', { timeFormat: 'YYYY-mm-DD' }, /MM is the month/],
  ['time,a\n2024-06-02,1', { timeFormat: 'DD.MM.YYYY' }, /line 2: .* is not written as "DD.MM.YYYY"/],
])('mistake %# is named', (file, options, cause) => expect(() => read(file, options)).toThrow(cause));

test('midnight at the end of a day, and a count of milliseconds, are read as the sender says', () => {
  const file = lines('Datum;bis;a', '20.06.2024;23:45;1', '20.06.2024;00:00;2');
  expect(() => read(file)).toThrow('could be the end of the day');
  expect(read(file, { timeFormat: 'DD.MM.YYYY kk:mm' })[1]).toMatch('2024-06-21T00:00:00Z');
  const options = { timeColumn: ['time,ms'], timeFormat: 'YYYY-MM-DD HH:mm:ss S' };
  expect(read('time,ms,a\n2024-06-02 03:00:00,5,1', options)[0]).toMatch('T03:00:00.005Z');
});

test('the preview has each series, and says what becomes of each column', () => {
  const file = lines(
    'no,time,device,t [K],note,rssi',
    '1,2024-06-02 04:00,d,1,x,-70',
    '2,2024-06-02 03:00,d,2,,-71',
    '3,2024-06-02 05:00,d,NaN,,',
  );
  const { columns, ...preview } = contentOf(file, { ...PARIS, ignore: ['rssi'] }, () => undefined).preview;
  expect(columns.map(({ use }) => use)).toEqual(['left-out', 'time', 'label', 'readings', 'text', 'left-out']);
  expect(preview).toEqual({
    readings: 2,
    seriesCount: 1,
    series: [
      {
        sensorId: 'd',
        measurementType: 't',
        unit: 'K',
        count: 2,
        first: '2024-06-02T01:00:00Z',
        last: '2024-06-02T02:00:00Z',
        min: 1,
        max: 2,
      },
    ],
    timeZones: ['Europe/Paris'],
    skipped: 0,
    refused: 1,
    causes: [expect.stringMatching(/^line 4, column "t": "NaN" is not a number/)],
  });
});
