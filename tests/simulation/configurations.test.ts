import { describe, expect, test } from 'vitest';
import { FAMILIES } from '../../generator/devices/index.js';
import { resolveConfiguration } from '../../generator/options/index.js';
import { FULL } from '../support/full.js';
import { benchOn, filesOf, QUICK, TRANSCEIVERS, type Settings } from './support.js';

const { MGT, GT11, GTP, GTX } = TRANSCEIVERS;
const SGMII = { standard: 'SGMII' };
const FIXED_SGMII = { ...SGMII, auto_negotiation: false };
const V11 = { pinout: '11.5' };

/** Every family with an example design, every transceiver, and each way to run the core alone. */
const SAMPLE: Settings[] = [
  { devicefamily: 'virtex5' },
  { devicefamily: 'virtex5', tbi_receiver_method: 2, ...QUICK },
  { devicefamily: 'virtex4', ...FIXED_SGMII },
  { devicefamily: 'virtex4', tbi_receiver_method: 2, ...QUICK },
  { devicefamily: 'virtex2', auto_negotiation: false },
  { devicefamily: 'virtex2p', ...QUICK },
  { devicefamily: 'spartan3', ...QUICK, designentry: 'VHDL' },
  { devicefamily: 'spartan3e', ...FIXED_SGMII },
  { devicefamily: 'spartan3a', ...QUICK },
  { devicefamily: 'spartan3an', ...QUICK },
  { devicefamily: 'spartan3adsp', ...V11, management_interface: false },
  { ...MGT, mgt_crc_enabled: true },
  { ...MGT, ...FIXED_SGMII },
  { ...GT11, rocketio_tile: 'B' },
  { ...GT11, ...FIXED_SGMII },
  { ...GTP, rocketio_tile: 'Both' },
  { ...GTP, standard: 'Both' },
  { ...GTX, ...QUICK, rocketio_tile: 'B' },
  { ...GTX, ...FIXED_SGMII, rocketio_tile: 'Both' },
  { ...GTX, ...FIXED_SGMII, sgmii_mode: '100_1000' },
  { devicefamily: 'generic', pinout: '11.1' },
  { devicefamily: 'spartan6', ...V11, ...SGMII, sgmii_phy_mode: true },
  {
    devicefamily: 'kintex7',
    ...V11,
    physical_interface: 'Transceiver',
    standard: 'Both',
    management_interface: false,
  },
];

function everyTarget(): Settings[] {
  const targets = FAMILIES.flatMap(({ name: devicefamily, hasExampleDesign, transceivers }) => [
    { devicefamily },
    ...(hasExampleDesign
      ? transceivers.map(({ exampleDevice: device, paired }) => ({
          devicefamily,
          physical_interface: 'RocketIO',
          device,
          ...(paired && { rocketio_tile: 'Both' }),
        }))
      : [{ devicefamily, physical_interface: 'RocketIO' }]),
  ]);
  return targets.flatMap((target) =>
    ['1000BASEX', 'SGMII', 'Both'].map((standard) => ({ ...target, standard })),
  );
}

const nameOf = (settings: Settings) =>
  Object.entries(settings)
    .map(([key, value]) => `${key}=${String(value)}`)
    .join(' ');

/** What the bench must report for each core, so that it cannot pass by leaving a step out. */
function expectedChecks(settings: Settings) {
  const { standard, autoNegotiation, mgtCrcEnabled, physicalInterface } =
    resolveConfiguration(settings);
  const links = [
    ...(standard === 'SGMII' ? [] : [['1000BASE-X', 1000]]),
    ...(standard === '1000BASEX' ? [] : [1000, 100, 10].map((speed) => ['SGMII', speed])),
  ];
  return [
    'both ends synchronise',
    'ends isolation',
    ...links.flatMap(([name, speed]) => [
      ...(autoNegotiation ? [`${name} negotiation`] : []),
      `${speed} Mb/s`,
    ]),
    ...(mgtCrcEnabled ? ['inserts each FCS'] : []),
    'signal_detect',
    ...(physicalInterface === 'TBI' ? ['receive clocks stop'] : []),
  ];
}

describe('the bench passes', () => {
  for (const settings of [...SAMPLE, ...everyTarget()]) {
    test.runIf(FULL || SAMPLE.includes(settings))(nameOf(settings), async () => {
      const { failure, checks, log } = await benchOn(filesOf(settings));
      expect(failure).toBeUndefined();
      expect(log).not.toMatch(/warning/i);
      for (const label of settings['rocketio_tile'] === 'Both' ? ['core 0: ', 'core 1: '] : ['']) {
        const reported = checks.filter((check) => check.startsWith(label)).join('\n');
        expect(reported).toMatch(new RegExp(expectedChecks(settings).join('.*'), 's'));
      }
    });
  }
});

describe('the models that ship', () => {
  const primitivesOf = (settings: Settings) =>
    [...filesOf(settings).keys()].flatMap(
      (path) => /simulation\/models\/([A-Z].*)\.v$/.exec(path)?.[1] ?? [],
    );

  test('are only those that the design uses', () => {
    expect(primitivesOf({ devicefamily: 'virtex2' })).toEqual(
      'BUFG FDDRRSE IBUF IBUFG OBUF OBUFT'.split(' '),
    );
    expect(primitivesOf({ device: 'xc7z020', physical_interface: 'RocketIO' })).toEqual([]);
  });

  test.each(['demo', 'pcsgen', 'stimulus'])('do not clash with a core called %s', (name) => {
    const files = filesOf({ ...MGT, ...SGMII, component_name: name });
    const modules = [...files]
      .filter(([path]) => path.endsWith('.v') && !path.includes('/implement/'))
      .flatMap(([, text]) => text.match(/^module \w+/gm) ?? []);
    expect(modules).toEqual([...new Set(modules)]);
  });
});
