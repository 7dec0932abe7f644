import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hasDummyPort, shownConfiguration } from '../../generator/options/configuration.js';
import { InputError } from '../../generator/options/errors.js';
import { writeXco } from '../../generator/options/formats/xco/writer.js';
import { layerOf, resolveConfiguration } from '../../generator/options/index.js';
import { resolveInputs } from '../../generator/options/inputs.js';
import { interview, withoutQuestions } from '../../generator/options/interview.js';
import { resolveLayers } from '../../generator/options/resolve.js';
import { isVivadoKey, KEYS, optionOf, writtenKey } from '../../generator/options/schema.js';
import { open, refusal } from './support.js';

const V16 = { pinout: '16.2', device: 'xc7k325t' };
const SHARED = { SupportLevel: 'Include_Shared_Logic_in_Core' };
const LVDS = { Physical_Interface: 'LVDS', Standard: 'SGMII' };
const FAST = { MaxDataRate: '2_5G' };
const NATIVE = { ...LVDS, ...SHARED, device: 'xcvu9p' };

const resolved = (settings: object) => resolveLayers([layerOf({ ...V16, ...settings })]);
const built = (settings: object) =>
  resolveInputs({
    overrides: layerOf({ ...V16, ...settings }),
    file: undefined,
    project: undefined,
  });

test.each([
  [
    {},
    {
      componentName: 'gig_ethernet_pcs_pma_0',
      physicalInterface: 'RocketIO',
      sharedLogic: false,
      freeRunningMhz: 200,
    },
  ],
  [{ device: 'xczu3eg' }, { physicalInterface: 'LVDS', nativeLvds: true, lvdsReferenceMhz: 625 }],
  [{ device: 'xc7z020' }, { physicalInterface: 'LVDS', nativeLvds: false, lvdsReferenceMhz: 125 }],
  [{ device: 'xcku040', ...LVDS, ClockSelection: 'Async' }, { nativeLvds: false }],
  [{ device: 'xcku040', ...LVDS, EnableAsyncSGMII: true }, { nativeLvds: true }],
  [{ device: 'xcku040', Physical_Interface: 'LVDS' }, { nativeLvds: true }],
  [
    { device: 'xcku5p', RefClkRate: '156.250', DrpClkRate: 49.9995 },
    { gtType: 'GTY', referenceMhz: 156.25, freeRunningMhz: 49.9995 },
  ],
  [
    { device: 'xcku15p', GT_Location: 'x1y2', RefClkSrc: 'clk1-2' },
    { gtType: 'GTH', gtLocation: 'X1Y2', gtReferenceSource: 'clk1-2' },
  ],
  [
    { pinout: '14.2', C_PHYADDR: 6, EXAMPLE_SIMULATION: 'true' },
    { phyAddress: 6, exampleSimulation: true },
  ],
  [
    { pinout: '13.0', ...SHARED, TransceiverControl: true },
    { sharedLogic: false, transceiverControl: false },
  ],
  [{ Ext_Management_Interface: true, Management_Interface: false }, { externalMdio: false }],
])('%j means %j', (settings, meaning) => {
  expect(resolved(settings).configuration).toMatchObject(meaning);
});

test('dummy_port_in needs a bit slice 0 that no pin uses', () => {
  const has = (settings: object) =>
    hasDummyPort(resolved({ ...NATIVE, InstantiateBitslice0: true, ...settings }).configuration);
  const aside = { RxLane0_Placement: 'DIFF_PAIR_2' };
  expect([{}, aside, { ...aside, RxNibbleBitslice0Used: true }].map(has)).toEqual([
    false,
    true,
    false,
  ]);
});

const OUTSIDE = { GTinEx: true, device: 'xcku040' };
const RECOVERED = { RxGmiiClkSrc: 'RXOUTCLK' };

test.each([
  [{ Enable_1588: true }, /Enable_1588=true is not supported/],
  [{ AXILite_Interface: true }, /AXILite_Interface=true is not supported.*AXI-Lite/],
  [{ ...FAST, pinout: '14.3' }, /2_5G is not supported with the ports of v14.3/],
  [{ ...FAST, pinout: '11.5' }, /2_5G is not supported with the ports of v11.5/],
  [{ ...FAST, ...LVDS }, /2_5G is not supported without a transceiver/],
  [{ ...FAST, Standard: 'BOTH' }, /2_5G is not supported with Standard=BOTH/],
  [{ ...FAST, EMAC_IF_TEMAC: 'GEM' }, /2_5G is not supported with GEM/],
  [{ ...FAST, RxGmiiClkSrc: 'RXOUTCLK' }, /is not supported.*RXOUTCLK|RXOUTCLK is not supported/],
  [{ ...FAST, device: 'xc7a200tfbg676-1' }, /not supported on xc7a200t in speed grade -1/],
  [{ ...FAST, device: 'xcku040', RefClkRate: 100 }, /cannot make 3.125 Gb\/s from it/],
  [{ ...FAST, device: undefined, board: 'KC705' }, /the KC705 runs at 1G only/],
  [{ GTinEx: true }, /GTinEx=true is not supported on the 7 series/],
  [{ ...OUTSIDE, Standard: 'SGMII' }, /GTinEx=true is not supported for SGMII/],
  [{ ...OUTSIDE, Standard: 'BOTH' }, /GTinEx=true is not supported for SGMII/],
  [{ ...OUTSIDE, ...SHARED }, /GTinEx=true is not supported with shared logic/],
  [{ ...OUTSIDE, TransceiverControl: true }, /not supported with TransceiverControl/],
  [{ ...OUTSIDE, pinout: '15.1' }, /GTinEx=true is not supported before v15.2/],
  [{ ...OUTSIDE, GT_Type: 'GTY' }, /xcku040 has no GTY/],
  [{ GTinEx: true, board: 'KCU105', device: undefined }, /holds its transceiver.*GTinEx=false/s],
  [{ ...RECOVERED, device: 'xcku040' }, /RXOUTCLK is not supported on Kintex UltraScale/],
  [{ ...RECOVERED, ...LVDS }, /RXOUTCLK is not supported without a transceiver/],
  [{ ...RECOVERED, pinout: '15.1' }, /RXOUTCLK is not supported before v15.2/],
  [{ ...RECOVERED, board: 'KC705', device: undefined }, /one clock.*RxGmiiClkSrc=TXOUTCLK/s],
  [{ Physical_Interface: 'TBI' }, /Physical_Interface=TBI is not supported/],
  [{ device: 'xcvu095', GT_Type: 'GTY' }, /GTYE3, is not supported/],
  [{ device: 'xcvc1902-vsva2197-2MP-e-S', GT_Type: 'GTYP' }, /Versal is not supported/],
  [{ device: undefined, devicefamily: 'versal' }, /Versal is not supported/],
  [{ ...NATIVE, NumOfLanes: 4 }, /NumOfLanes=4 is not supported/],
  [{ ...NATIVE, device: undefined, board: 'VCU118', NumOfLanes: 2 }, /has one link on LVDS pins/],
  [{ ...NATIVE, LvdsRefClk: 312.5 }, /LvdsRefClk=312.5 is not supported/],
  [{ device: 'xcku040', RefClkRate: 133 }, /RefClkRate=133 is not supported/],
  [{ device: 'xcku040', DrpClkRate: 300 }, /DrpClkRate=300 is not supported/],
  [{ device: 'xcku040', pinout: '13.0' }, /v13.0 is older than UltraScale/],
  [{ device: 'xc7z020', Physical_Interface: 'Transceiver' }, /xc7z020 has no transceiver/],
  [{ device: 'xc5vfx70t' }, /for 7-series and later parts, not for xc5vfx70t/],
  [{ pinout: '11.5', ...LVDS }, /LVDS is not supported with the ports of v11.5/],
  [
    { ...FAST, ...LVDS, AXILite_Interface: true },
    /2_5G is not supported.*\n {2}also options: AXILite/,
  ],
])('%j is refused by name', (settings, message) => {
  expect(refusal(() => built(settings))).toMatch(message);
});

test.each([
  [{}, { NumOfLanes: 2 }],
  [{}, { RefClkRate: 133 }],
  [{}, { C_PHYADDR: 5 }],
  [{ ...LVDS }, { GTinEx: true }],
  [{ ...NATIVE, LvdsRefClk: 625 }, { RxGmiiClkSrc: 'RXOUTCLK' }],
  [{ pinout: '11.5', devicefamily: 'generic', device: undefined }, SHARED],
])('with %j, %j changes nothing and gets a note', (settings, extra) => {
  const [plain, more] = [resolved(settings), resolved({ ...settings, ...extra })];
  expect(more.configuration).toEqual(plain.configuration);
  expect(more.notices.filter((text) => !plain.notices.includes(text))).toEqual([
    expect.stringContaining(`ignoring ${Object.entries(extra)[0].join('=')}, which needs`),
  ]);
});

test("a core from before Vivado shows and stores none of Vivado's options", () => {
  const { configuration, stated } = resolved({ pinout: '11.5', ...SHARED });
  expect(shownConfiguration(configuration)).not.toHaveProperty('sharedLogic');
  expect(shownConfiguration(resolveConfiguration(V16))).toHaveProperty('sharedLogic');
  expect(writeXco(configuration, stated)).not.toMatch(/SupportLevel|ethernet_pcs/i);
});

test('a stored file needs no flags and is stable, whatever the options', () => {
  const some = (...values: unknown[]) =>
    fc.option(fc.constantFrom(...values), { freq: 2, nil: undefined });
  const harmless = KEYS.filter((key) => isVivadoKey(key) && optionOf(key).refuse === undefined);
  const settings = fc.record({
    ...Object.fromEntries(
      harmless.map((key) => [key, some(...(optionOf(key).type.choices ?? [undefined]))]),
    ),
    pinout: fc.constantFrom('13.0', '14.2', '15.1', '16.2', '18.0'),
    device: fc.constantFrom('xc7a35t', 'xc7z020', 'xcku040', 'xcku5p-ffvb676-2L-e-es1', 'xczu3eg'),
    standard: some('SGMII', 'BOTH'),
    physical_interface: some('LVDS'),
    management_interface: some(false),
    ...Object.fromEntries(
      Object.entries({
        ...SHARED,
        RefClkRate: 250,
        DrpClkRate: '62.50',
        LvdsRefClk: 125,
        C_PHYADDR: 0,
        GT_Location: 'X0Y4',
        MDIO_BOARD_INTERFACE: 'Custom',
      }).map(([key, value]) => [key, some(value)]),
    ),
  });
  let stored = 0;
  const check = (given: object) => {
    let first;
    try {
      [first] = built(given);
    } catch (error) {
      if (error instanceof InputError) return;
      throw error;
    }
    const text = writeXco(first.configuration, first.stated);
    const second = open(text);
    expect(second.configuration).toEqual(first.configuration);
    expect(writeXco(second.configuration, second.stated)).toBe(text);
    stored++;
  };
  fc.assert(fc.property(settings, check), { seed: 47, numRuns: 150 });
  expect(stored).toBeGreaterThan(20);
});

test("init asks for Vivado's options where they apply, and offers only what is built", async () => {
  const questions = async (given: object) => {
    const asked = new Map();
    await interview(layerOf(given), async (question) => {
      asked.set(question.key, question);
      return question.default ?? '';
    });
    return asked;
  };
  const asked = await questions({ device: 'xczu9eg', standard: 'SGMII' });
  expect(asked.get('pinout').default).toBe('16.2');
  expect([...asked.keys()].filter(isVivadoKey)).toEqual([
    ...['supportlevel', 'ext_management_interface', 'emac_if_temac', 'transceivercontrol'],
    ...['maxdatarate', 'refclkrate', 'drpclkrate', 'gt_location', 'refclksrc'],
  ]);
  expect(await questions({ device: 'xczu9eg' })).toSatisfy((all) => all.has('gtinex'));
  expect(await questions({ device: 'xc7k325t', pinout: '16.2' })).toSatisfy((all) =>
    all.has('rxgmiiclksrc'),
  );
  const choices = (key: string) => asked.get(key).choices.map(({ value }) => value);
  expect(choices('physical_interface')).toEqual(['RocketIO', 'LVDS']);
  expect(choices('emac_if_temac')).toEqual(['TEMAC', 'GEM']);
  expect(refusal(() => withoutQuestions(layerOf({ pinout: '16.2' })))).toMatch(/--device/);
});

test("the manual names each of Vivado's keys", () => {
  const manual = readFileSync(new URL('../../docs/reference/options.md', import.meta.url), 'utf8');
  const keys = KEYS.filter(isVivadoKey).map(writtenKey);
  expect(keys.filter((key) => !manual.includes(`\`${key}\``))).toEqual([]);
});

test('2.5G is stored, and a note says what is inferred', () => {
  const { configuration, notices } = resolved({ MaxDataRate: '2.5G', device: 'xc7a200tfbg676-2' });
  expect(writeXco(configuration)).toContain('CSET MaxDataRate=2_5G\n');
  expect(notices.join('\n')).toMatch(/settings of the GTPE2 are inferred.*speed grade -2/s);
});
