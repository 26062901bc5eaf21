export type Role =
  'time' | 'preciseTime' | 'halfOfDay' | 'sensorId' | 'measurementType' | 'unit' | 'value' | 'metadata' | 'counter';

/** What headers call each role, without case, accents, spaces or marks. */
const NAMES: Record<Role, RegExp> = {
  time: /^(timestamp|ts|(date|datum)?(and|und)?(time|zeit|uhrzeit|heure)|date|datum|zeitstempel|zeitpunkt|horodatage|fecha|hora|unixtime|epoch)(utc|gmt|local|[a-z]{1,2}[esd]t)?\d*$/,
  preciseTime: /^precisetimestamp$/,
  halfOfDay: /^ampm$/,
  sensorId: /^((sensor|device|station|logger)(id|name)?|name|tag|tagname|channel|gerat|kanal|capteur)$/,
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
  const isMark = name === '' || name === '#';
  return {
    name,
    unit,
    role: isMark ? 'counter' : (Object.keys(NAMES) as Role[]).find((role) => NAMES[role].test(plain)),
  };
}
