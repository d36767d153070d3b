import { expect, it } from 'vitest';
import { bandwidthOf, parseBandwidth, propertyOf, valueOfProperty } from '../../src/network/properties.ts';

it.each([
  [
    'bandwidth',
    'Bandwidth (MHz)|DlBandWidth|dlChannelBandwidth|dlChBw|bandWidthDl|bSChannelBwDL|BW_MHz|DL_BAND_WIDTH|下行带宽',
  ],
  ['band', 'Band|freqBandInd|Frequency band|频段'],
  ['latitude', 'Lat|Site Latitude|eNodeB Latitude|纬度'],
  ['longitude', 'LONG|GPS lon|Longitud'],
  ['azimuth', 'Azimuth (deg)|Antenna bearing|方位角'],
  [
    undefined,
    'Beamwidth|HBW|UL Bandwidth|ulChBw|Bandwidth (Mbit/s)|Bandwidth utilisation|Free bands|Latency',
  ],
])('knows the headers of %s', (property, headers) => {
  for (const header of headers.split('|')) expect([header, propertyOf(header)]).toEqual([header, property]);
});

it.each([
  ['20', '', 20],
  ['20MHz', '', 20],
  ['1,4 MHz', '', 1.4],
  ['CELL_BW_N100', '', 20],
  ['CELL_BW_N6', '', 1.4],
  ['CELL_BW_70M', '', 70],
  ['20M(100RB)', '', 20],
  ['mhz40', '', 40],
  ['15000', 'dlChannelBandwidth', 15],
  ['100', 'bSChannelBwDL', 100],
  ['100', 'dlChBw', 10],
  ['10 MHz', 'dlChBw', 10],
  ['50', 'Bandwidth (PRB)', 10],
  ['5000', 'Bandwidth (kHz)', 5],
  ['28', 'Bandwidth (MHz)', 28],
  ['65', 'BW', undefined],
  ['0', '', undefined],
  ['100 Mbps', '', undefined],
])('reads the bandwidth %s under "%s" as %s MHz', (text, header, mhz) =>
  expect(parseBandwidth(text, header)).toBe(mhz),
);

it("reads an element's attributes, passing over those that cannot be meant", () => {
  const attributes = { BW: '65', Bandwidth: '10', Lat: `33°52'30"S`, Lon: '151,2', Direction: 'in' };
  const element = { name: 'A', attributes };
  expect(bandwidthOf(element)).toBe(10);
  expect(['latitude', 'longitude', 'azimuth'].map((one) => valueOfProperty(element, one))).toEqual([
    -33.875,
    151.2,
    undefined,
  ]);
});
