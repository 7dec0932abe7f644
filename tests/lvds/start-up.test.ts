/** An LVDS top on its primitives, whatever their latency, and while its reference comes and goes. */
import { expect, test } from 'vitest';
import { elaborateProject } from '../../generator/project/design.js';
import { onlyInFull, testFor } from '../support/full.js';
import { BARE, instance, mac, MAC_PORTS, runWith, SHARED } from '../vivado/support.js';
import { lvds } from './support.js';

const topOf = (...settings) => elaborateProject(lvds(...settings)).core;

/** A 125 MHz reference, which runs while `name_on` is high. */
const reference = (name, halfPeriod, on = 1) => `
  reg ${name}_reference = 0, ${name}_on = ${on};
  always wait (${name}_on) #${halfPeriod} ${name}_reference = !${name}_reference;`;

/** The core `name` with its MAC, on a line to `peer`. */
function end(top, name, id, peer, others = {}) {
  const wires = {
    refclk125_p: `${name}_reference`,
    refclk125_n: `!${name}_reference`,
    clk125_out: `${name}_clock`,
    signal_detect: "1'b1",
    txp: `${name}_line`,
    rxp: `${peer}_line`,
    rxn: `!${peer}_line`,
    ...Object.fromEntries(MAC_PORTS.map((port) => [port, `${name}_${port}`])),
    ...others,
  };
  return `${mac(name, id, 1 - id, `${name}_clock`)}
    ${instance(top, `${name}_core`, (port) => wires[port.replace(/_0$/, '')], '')}`;
}

const NETS = 'wire a_line, b_line, a_clock, b_clock; integer wanted = 0;';

/** Waits until both ends have kept their sync for a while, and sends 20 more frames each way. */
const EXCHANGE = `
  wait (a_status_vector[1] && b_status_vector[1]) #(3 * US) wanted = wanted + 20;
  wait (a.received == wanted && b.received == wanted) $display("%0d frames", wanted);`;

// The shortest and the longest latency, with every word boundary in a full run.
const EXTREMES = [
  ['7-series', [0, 0, 78], [5, 5, 75]],
  ['UltraScale', [0, 0, 15], [5, 3, 3]],
  ...onlyInFull([
    ['7-series', [0, 1, 75], [5, 2, 78]],
    ['7-series', [0, 3, 75], [5, 4, 78]],
    ['UltraScale+', [0, 1, 3], [5, 2, 12]],
  ]),
];

testFor(EXTREMES)(
  '%s links at 250 ppm with latency, boundary and tap of %j at one end and %j at the other',
  async ([series, ...ends]) => {
    const top = topOf(series, BARE, SHARED, { LvdsRefClk: 125 });
    const settings = ends.flatMap(([latency, boundary, tap], index) =>
      ['a', 'b'].map((leg) => {
        const lane = `${'ab'[index]}_core.lvds`;
        return `defparam ${lane}.deserializer_${leg}.MODEL_LATENCY = ${latency},
          ${lane}.deserializer_${leg}.MODEL_BOUNDARY = ${boundary}, ${lane}.delay_${leg}_i.MODEL_TAP = ${tap};`;
      }),
    );
    const body = `${NETS} ${reference('a', 4000)} ${reference('b', 4001)}
      ${end(top, 'a', 0, 'b')} ${end(top, 'b', 1, 'a')} ${settings.join('\n')}
      initial begin ${EXCHANGE} $finish(0); end`;
    expect(String(await runWith([top], body)).trim()).toBe('20 frames');
  },
);

test('the link returns without a reset after the reference has stopped', async () => {
  const top = topOf('7-series', BARE, SHARED);
  const body = `${NETS} ${reference('a', 4000, 0)} ${reference('b', 4001)}
    ${end(top, 'a', 0, 'b')} ${end(top, 'b', 1, 'a')}
    initial begin
      #(11 * US) a_on = 1;
      ${EXCHANGE}
      a_on = 0;
      #(2 * US) a_on = 1;
      wait (!a_status_vector[1] && !b_status_vector[1]);
      ${EXCHANGE}
      $finish(0);
    end`;
  expect(String(await runWith([top], body))).toMatch(/^20 frames\W+40 frames\W*$/);
});

test.for(['7-series', 'UltraScale', 'UltraScale+'])(
  'on %s, MDIO reaches the external PHY and back while there is no clock',
  async (series) => {
    const top = topOf(series, SHARED, { Ext_Management_Interface: true });
    const wires = [
      'mdc',
      'mdio_i',
      'mdio_t_in',
      'ext_mdio_i',
      'ext_mdc',
      'ext_mdio_o',
      'ext_mdio_t',
      'mdio_o',
      'reset',
    ];
    const wire = (port) => wires.find((name) => name === port.replace(/_0$/, ''));
    const body = `
      reg reset, mdc, mdio_i, mdio_t_in, ext_mdio_i;
      wire ext_mdc, ext_mdio_o, ext_mdio_t, mdio_o;
      ${instance(top, 'core', wire, '')}
      integer step;
      initial begin
        for (step = 0; step < 32; step = step + 1) begin
          {reset, mdc, mdio_i, mdio_t_in, ext_mdio_i} = step;
          #200_000 $write("%h", {ext_mdc, ext_mdio_o, ext_mdio_t, mdio_o});
        end
        $display;
        $finish(0);
      end`;
    expect(String(await runWith([top], body)).trim()).toBe('0123456789abcdef'.repeat(2));
  },
);
