const PREFIXED =
  '[pnuµμmcdhkMGT]?(?:m|g|s|[lL]|A|V|W|Wh|Ah|VA|VAh|[vV][aA][rR]h?|J|N|Nm|Pa|bar|Hz|S|T|lx|lm|mol|Sv|[oO]hm|Ω|bps|t)';
const OTHERS =
  '[kKMGT]i?B|[CFKhd]|cel|deg ?[cfk]?|degrees?|celsius|fahrenheit|kelvin|k?wh|kw|mwh|rh|pp[mbt]|psi[ag]?|atm|torr|(?:mm|in) ?hg|db[am]?|lux|rpm|mph|kph|kmh|kn|kts?|knots|min|sec|hrs?|ms|in|inch(?:es)?|ft|feet|mi|lbs?|oz|gal|gpm|cfm|btu|ntu|psu|ph|percent|pct|eur|usd|gbp|chf|raw|counts?|volts?|amps?|watts?';
const UNIT = new RegExp(`^(?:${PREFIXED})[23]?$`);
const OTHER_UNIT = new RegExp(`^(?:${OTHERS})$`, 'i');

/** Whether a short text is a common unit. It decides only where a text could also be a name, as in `Hall 2, north`. */
export const isUnit = (text: string): boolean =>
  text.length <= 30 && (/[°℃℉%‰²³€$£]|^\p{L}+\d?\/\p{L}+\d?$/u.test(text) || UNIT.test(text) || OTHER_UNIT.test(text));
