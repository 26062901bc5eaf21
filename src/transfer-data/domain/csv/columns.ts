export type Role =
  | 'time'
  | 'preciseTime'
  | 'halfOfDay'
  | 'zone'
  | 'sensorId'
  | 'measurementType'
  | 'unit'
  | 'value'
  | 'metadata'
  | 'counter';

/** What headers call each role, without case, accents, spaces or marks. */
const NAMES: Record<Role, RegExp> = {
  time: /^(timestamp|ts|(date|datum)?(and|und)?(time|zeit|uhrzeit|heure)|date|datum|zeitstempel|zeitpunkt|horodatage|fecha|hora|unixtime|epoch)(utc|gmt|local|[a-z]{1,2}[esd]t)?\d*$/,
  preciseTime: /^precisetimestamp$/,
  halfOfDay: /^ampm$/,
  zone: /^(timezone|tz(cd)?|zeitzone|(utc|gmt|tz|timezone)offset)$/,
  sensorId: /^((sensor|device|station|logger)(id|name)?|entityid|name|tag|tagname|channel|gerat|kanal|capteur)$/,
  measurementType: /^(measurementtype|measurement|type|quantity|metric|parameter|typ|messgroe)$/,
  unit: /^(units?|uom|einheit|unite|unidad)$/,
  value: /^(value|reading|wert|messwert|valeur|valor|valore)$/,
  metadata: /^metadata$/,
  counter: /^(no|nr|record|index|row|line)$/,
};

/** As in `Temp [°C]`, `Temp (°C)`, and `Temp, °C (serial number)`. */
const WITH_UNIT = [/^(.+?) *\[([^[\]]+)\]$/, /^([^(]+), (\S+)(?: \(.*\))?$/, /^(.+?) *\(([^()]+)\)$/];

/** A text that many readings share is cut to this: still too long for a name, but quick to refuse for each of them. */
export const clipped = (text: string): string => text.slice(0, 1024);

export interface Heading {
  readonly name: string;
  readonly unit: string | undefined;
  readonly role: Role | undefined;
}

export function headingOf(cell: string): Heading {
  const [, name = clipped(cell), unit] =
    (cell.length <= 300 && WITH_UNIT.map((form) => form.exec(cell)).find(Boolean)) || [];
  const plain = name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^\p{L}\d]|ß/gu, '');
  // That is nitric oxide, and no number of a row.
  if (name === 'NO') return { name, unit, role: undefined };
  // InfluxDB's name for what is measured.
  if (name === '_field') return { name, unit, role: 'measurementType' };
  const isMark = name === '' || name === '#';
  return {
    name,
    unit,
    role: isMark ? 'counter' : (Object.keys(NAMES) as Role[]).find((role) => NAMES[role].test(plain)),
  };
}

const wordsOf = (name: string): string =>
  name
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .replace(/[\s_.#-]+/g, ' ')
    .trim();

/** A column whose whole numbers identify something, and measure nothing. */
export const namesNumber = ({ name, unit }: Heading): boolean =>
  unit === undefined &&
  /(^| )(id|ean( ?code)?|serial( ?(number|no))?|mpan|mprn|imei)$|^(meter|station|site|device|sensor|logger) ?(number|no|nr)$|^(zähler|serien)nummer$/i.test(
    wordsOf(name),
  );

/** A column that names the sensor, if the file has several of them. */
export const namesMeter = ({ name }: Heading): boolean =>
  /^(meters?|zähler|zählpunkt|messstelle|var|variable|host|compteur|contador|ean|mpan|mprn|serial|stations?|device|sensor|logger|node)( ?(id|name|code|number|nummer|no|nr))?$/i.test(
    wordsOf(name),
  );
