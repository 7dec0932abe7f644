import { readAsset } from '#assets';
import { emitHdl } from '../../generator/emit/index.js';
import { modulesUnder, portsOf } from '../../generator/hdl/queries.js';
import { resolveConfiguration } from '../../generator/options/index.js';
import { elaborateProject } from '../../generator/project/design.js';
import { sample } from '../support/full.js';
import { modelFiles } from '../support/models.js';
import { simulate } from '../support/workspace.js';

export { FULL } from '../support/full.js';

export const PARTS = {
  GTXE2: 'xc7k325t',
  GTHE2: 'xc7vx690t',
  GTPE2: 'xc7a200t',
  GTHE3: 'xcku040',
  GTHE4: 'xczu9eg',
  GTYE4: 'xcvu9p',
};

/** Every transceiver, for `testFor`. Only a full run takes more than `usual`. */
export const transceivers = (...usual) =>
  sample(Object.keys(PARTS), (name) => usual.includes(name));

export const SHARED = { SupportLevel: 'Include_Shared_Logic_in_Core' };
export const BARE = { Management_Interface: false, Auto_Negotiation: false };

/** A v16.2 core called `pcs`, unless `settings` say otherwise. */
export const configure = (transceiver, ...settings) =>
  resolveConfiguration(
    Object.assign(
      { pinout: '16.2', component_name: 'pcs', device: PARTS[transceiver] },
      ...settings,
    ),
  );

export const topOf = (...settings) => elaborateProject(configure(...settings)).core;

/** An instance of `top`. `wire(port)` gives a connection; otherwise an input is 0 and an output open. */
export function instance(top, name, wire, parameters = '#(.EXAMPLE_SIMULATION(1))') {
  const connections = portsOf(top).map(
    ({ name: port, direction, width }) =>
      `.${port}(${wire(port) ?? (direction === 'input' ? `${width}'d0` : '')})`,
  );
  return `${top.name} ${parameters} ${name} (${connections.join(', ')});`;
}

/** Runs `body` as the inside of a module, beside `tops` and the models, for at most `microseconds`. */
export function runWith(tops, body, microseconds = 200) {
  return simulate({
    ...modelFiles(),
    'station.v': readAsset('tests/tops/station.v'),
    ...Object.fromEntries(
      tops.map((top) => [`${top.name}.v`, emitHdl('verilog', modulesUnder(top))]),
    ),
    'bench.v': `\`timescale 1ps / 1ps
      module bench;
        localparam US = 1_000_000;
        initial #(${microseconds} * US) begin $display("FAIL: time-out"); $finish(0); end
        ${body}
      endmodule`,
  });
}

/** The board around a top with shared logic. */
export const boardClocks = (transceiver) => `
  reg reference = 0, independent_clock_bufg = 0, reset = 0;
  always #4000 reference = !reference;
  always #${transceiver.endsWith('2') ? 2500 : 10_000} independent_clock_bufg = !independent_clock_bufg;
  wire gtrefclk_p = reference, gtrefclk_n = !reference, signal_detect = 1;
  initial begin #20_000 reset = 1; #200_000 reset = 0; end`;

export const BOARD_PORTS = [
  'gtrefclk_p',
  'gtrefclk_n',
  'independent_clock_bufg',
  'reset',
  'signal_detect',
];

export const MAC_PORTS = [
  'gmii_txd',
  'gmii_tx_en',
  'gmii_rxd',
  'gmii_rx_dv',
  'gmii_rx_er',
  'status_vector',
];

/** The MAC `name`, which sends `wanted` frames and checks those of MAC number `peer`. */
export const mac = (name, id, peer, clock) => `
  wire [7:0] ${name}_gmii_txd, ${name}_gmii_rxd;
  wire [15:0] ${name}_status_vector;
  wire ${name}_gmii_tx_en, ${name}_gmii_rx_dv, ${name}_gmii_rx_er;
  station #(${id}, ${peer}) ${name} (${clock}, 1'b1, wanted, ${name}_gmii_txd, ${name}_gmii_tx_en,
    ${name}_gmii_rxd, ${name}_gmii_rx_dv, ${name}_gmii_rx_er);`;
