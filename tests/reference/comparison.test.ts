import { describe, expect, test } from 'vitest';
import { pcsCore } from '../../generator/core/index.js';
import { emitVerilog } from '../../generator/emit/index.js';
import { elaborate } from '../../generator/hdl/index.js';
import { resolveConfiguration } from '../../generator/options/index.js';
import { ALL_ARCS, compareWithModel } from '../../verify/reference/index.js';

const FULL = process.env.PCSGEN_FULL === '1';

const ROCKETIO = { physical_interface: 'RocketIO' };
const BARE = { management_interface: false, auto_negotiation: false };
/** Pins can change xmit fifty times as often as MDIO can. */
const NEGOTIATION_BY_PINS = { pinout: '11.2', management_interface: false, auto_negotiation: true };
const VIVADO = { devicefamily: 'kintex7', pinout: '16.2', ...ROCKETIO };

const compare = (settings, request = {}) =>
  compareWithModel({ options: resolveConfiguration(settings), ...request });

test('the core agrees with the model, on streams that take every transition', async () => {
  const comparisons = [
    await compare(BARE, { seed: 1, clocks: 40_000 }),
    await compare({ ...ROCKETIO, ...BARE }, { seed: 2, clocks: 40_000 }),
    await compare({ standard: 'SGMII' }, { seed: 3, clocks: 10_000, streams: ['traffic'] }),
    await compare(NEGOTIATION_BY_PINS, { seed: 4, streams: ['xmit changes'] }),
    await compare(ROCKETIO, { seed: 5, streams: ['negotiation'] }),
  ];
  expect(comparisons.flatMap(({ mismatches }) => mismatches)).toEqual([]);
  const missed = ALL_ARCS.filter((arc) => !comparisons.some(({ visited }) => visited.has(arc)));
  expect(missed).toEqual([]);
});

test('the PCS of a Vivado top agrees with the model', async () => {
  const { mismatches } = await compare(VIVADO, { clocks: 4000, streams: ['traffic'] });
  expect(mismatches).toEqual([]);
});

test
  .runIf(FULL)
  .each([
    {},
    VIVADO,
    { ...VIVADO, standard: 'SGMII', management_interface: false },
    { standard: 'SGMII' },
    { standard: 'Both', ...ROCKETIO },
    { standard: 'SGMII', pinout: '11.2', sgmii_phy_mode: true, ...ROCKETIO },
    { ...NEGOTIATION_BY_PINS, ...ROCKETIO },
    { devicefamily: 'virtex2p', mgt_crc_enabled: true, auto_negotiation: false, ...ROCKETIO },
  ])('the core agrees with the model on every stream: %j', async (settings) => {
  const { mismatches } = await compare(settings, { seed: 6, clocks: 100_000 });
  expect(mismatches).toEqual([]);
});

describe('the comparison notices', () => {
  /** Its mismatches for a core whose top module has gained `statements`. */
  async function withFault(settings, statements, request) {
    const sound = emitVerilog(elaborate(pcsCore(resolveConfiguration(settings))).modules);
    const end = sound.lastIndexOf('endmodule');
    const verilog = `${sound.slice(0, end)}initial begin ${statements} end\n${sound.slice(end)}`;
    return (await compare(settings, { verilog, ...request })).mismatches;
  }

  test.each([
    ['gmii_rx_dv', /at clock 1500, gmii_rx_dv is NaN/],
    ['gmii_rx_er', /at clock 1500, gmii_rx_er is NaN/],
    ['status_vector', /at clock 1500, status_vector\[0\] is NaN/],
    ['txdata', /at clock 1500, the core sends/],
  ])('one clock of X on %s', async (port, message) => {
    const fault = `#${1500 * 8000 + 1000} force ${port} = 'bx; #8000 release ${port};`;
    const mismatches = await withFault({ ...ROCKETIO, ...BARE }, fault, { clocks: 500 });
    expect(mismatches).toEqual([expect.stringMatching(message)]);
  });

  test('a core that drops tx_er', async () => {
    const mismatches = await withFault(BARE, 'force gmii_tx_er = 0;', { clocks: 500 });
    expect(mismatches).toEqual([expect.stringMatching(/the core sends/)]);
  });

  test('a core that does nothing', async () => {
    const mismatches = await withFault(BARE, 'force reset = 1;', { clocks: 500 });
    expect(mismatches).toEqual(['traffic: the core ignores the transmit probe']);
  });

  test.runIf(FULL).each([0, 3])('a link timer of %i units instead of 2', async (units) => {
    const settings = { ...NEGOTIATION_BY_PINS, ...ROCKETIO };
    const fault = `force link_timer_value = ${units};`;
    const mismatches = await withFault(settings, fault, { streams: ['negotiation'] });
    expect(mismatches).toEqual([expect.stringMatching(/^negotiation: at clock/)]);
  });
});
