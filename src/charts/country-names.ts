// Other names for the countries of the world map, whose own are short forms such as "Dominican Rep.".

/** By ISO-2 code. "UK" and "EL" are the codes that the EU uses. */
const ALIASES: Readonly<Record<string, readonly string[]>> = {
  AE: ['UAE'],
  AG: ['Antigua and Barbuda'],
  BA: ['Bosnia and Herzegovina'],
  BN: ['Brunei Darussalam'],
  BS: ['The Bahamas'],
  CD: ['Democratic Republic of the Congo', 'DR Congo', 'DRC'],
  CG: ['Republic of the Congo'],
  CI: ['Ivory Coast', "Cote d'Ivoire"],
  CV: ['Cape Verde'],
  CZ: ['Czech Republic'],
  GB: ['UK', 'U.K.', 'Great Britain', 'Britain'],
  GM: ['The Gambia'],
  GR: ['EL'],
  KN: ['Saint Kitts and Nevis'],
  KR: ['Republic of Korea', 'Korea, Republic of', 'Korea, Rep.'],
  LA: ['Lao PDR'],
  MK: ['North Macedonia'],
  MM: ['Burma'],
  MO: ['Macau'],
  NL: ['The Netherlands', 'Holland'],
  RU: ['Russian Federation'],
  SK: ['Slovak Republic'],
  ST: ['Sao Tome and Principe'],
  SY: ['Syrian Arab Republic'],
  SZ: ['Swaziland'],
  TL: ['East Timor'],
  TR: ['Türkiye', 'Turkiye'],
  US: ['United States', 'U.S.', 'U.S.A.'],
  VA: ['Holy See'],
  VC: ['Saint Vincent and the Grenadines'],
  VN: ['Viet Nam'],
};

const englishNames = new Intl.DisplayNames('en', { type: 'region' });

/** The full English name of a country, and its common aliases. */
export function otherCountryNames(iso2: string | undefined): (string | undefined)[] {
  return iso2 ? [englishNames.of(iso2), ...(ALIASES[iso2] ?? [])] : [];
}
