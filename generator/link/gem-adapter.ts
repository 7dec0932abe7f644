/** Rate adaptation for a GEM, the MAC of a Zynq. It takes real clocks, and nibbles below 1000 Mb/s. */
import { MII_CLOCK_DIVISOR, miiClock } from '../blocks/sgmii-adapt/mii-clock.js';
import { rxNibbles, txNibbles } from '../blocks/sgmii-adapt/nibbles.js';
import { FROM_CLIENT, FROM_CORE, TO_CLIENT, TO_CORE } from '../blocks/sgmii-adapt/ports.js';
import { rxRateAdapter } from '../blocks/sgmii-adapt/rx-rate-adapter.js';
import { txRateAdapter } from '../blocks/sgmii-adapt/tx-rate-adapter.js';
import { bit, bits, input, module, output, resetBridge, signalsOf } from '../hdl/index.js';
import { GMII_RX, GMII_TX } from '../interfaces/gmii.js';
import { clockOrDivided } from '../phy/io/clock-multiplexer.js';

export const GEM_CLIENT_CLOCK = {
  sgmii_clk_r: output(bit, "The GMII's clock: 125, 25 or 2.5 MHz"),
  sgmii_clk_f: output(
    bit.on('clk125m'),
    'Follows that clock below 1000 Mb/s, and is otherwise high',
  ),
};

const PORTS = {
  reset: input(bit.asynchronous()),
  clk125m: input(),
  speed: input(bits(2).on('clk125m'), 'As in status_vector[11:10].'),
  ...GEM_CLIENT_CLOCK,
  ...{ ...FROM_CLIENT, ...TO_CORE, ...FROM_CORE, ...TO_CLIENT },
};

const into = <Name extends string>(name: Name): `${Name}_in` => `${name}_in`;
const from = <Name extends string>(name: Name): `${Name}_out` => `${name}_out`;
const octets = (name: string): string => `${name}_octet`;

export const gemAdapter = module(
  'gem_adapt',
  'Joins a client with a GMII at 1000 Mb/s, and an MII below, to the core. All its logic is on clk125m.',
  PORTS,
  (m, io) => {
    const { clk125m, speed } = io;
    const clocking = { reset: resetBridge(m, 'sync_reset', clk125m, io.reset), clk125m };
    const clocks = m.instance('clock_generation', miiClock, { clk125m, speed });
    const [divided, is_10_100] = [clocks.out('divided'), clocks.out('is_10_100')];
    const choice = { clock: clk125m, divided, divisor: MII_CLOCK_DIVISOR, useDivided: is_10_100 };
    m.assign(io.sgmii_clk_r, clockOrDivided(m, 'gmii_clk', choice));
    m.assign(io.sgmii_clk_f, divided.or(is_10_100.not()));

    const octet_en = clocks.out('octet_en');
    const ofNibbles = { ...clocking, is_10_100, nibble_en: clocks.out('nibble_en') };
    const ofOctets = { ...clocking, sgmii_clk_en: octet_en };

    const pairing = m.instance('tx_nibbles', txNibbles, {
      ...ofNibbles,
      ...signalsOf(io, FROM_CLIENT),
    });
    const sender = m.instance('transmitter', txRateAdapter, {
      ...ofOctets,
      ...signalsOf(io, TO_CORE),
    });
    sender.end(GMII_TX, into).join(pairing.end(GMII_TX, from), octets);

    const receiver = m.instance('receiver', rxRateAdapter, {
      ...ofOctets,
      ...signalsOf(io, FROM_CORE),
    });
    const splitting = m.instance('rx_nibbles', rxNibbles, {
      ...ofNibbles,
      octet_en,
      ...signalsOf(io, TO_CLIENT),
    });
    receiver.end(GMII_RX, from).join(splitting.end(GMII_RX, into), octets);
  },
);
