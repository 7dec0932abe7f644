/** A bench of blocks that share their clocks, with their cores linked in pairs. */
import { readAsset } from '#assets';
import { emitHdl } from '../../generator/emit/index.js';
import { isPort } from '../../generator/hdl/queries.js';
import { elaborateProject, hdlSources } from '../../generator/project/design.js';
import { blockPort } from '../../generator/vendor/ise/port-order.js';
import { modelFiles } from '../support/models.js';
import { simulate } from '../support/workspace.js';
import { CLOCKING, SHARED_INPUTS, SHARED_OUTPUTS } from './clocking.js';
import { configure } from './targets.js';

const LIBRARY = {
  ...modelFiles(),
  'demo_tbi_serdes.v': readAsset('sim/bench/demo_tbi_serdes.v'),
  'station.v': readAsset('tests/tops/station.v'),
};

/** Cores that pass frames as soon as they have sync. SGMII needs the v11 ports for that. */
export const unmanaged = (...settings) => {
  const merged = Object.assign(
    { management_interface: false, auto_negotiation: false },
    ...settings,
  );
  return elaborateProject(
    configure({ pinout: merged.standard === 'SGMII' ? '11.5' : '9.1' }, merged),
  );
};

const lineOf = ({ bench, target }) => (bench.serial ? target.transceiver.name : 'TBI');

/** The wires of core `c`, named after its ports, and the scenario's controls. */
const wiresOf = (c, { physicalInterface, standard }, megabits) => `
  reg ${c}_held = 0, ${c}_plugged = 1;
  reg [4:0] ${c}_configuration_vector = 0;
  wire ${c}_reset = pma_reset || ${c}_held, ${c}_signal_detect = ${c}_plugged, ${c}_gmii_tx_er = 0;
  wire ${c}_speed_is_10_100 = ${megabits} < 1000, ${c}_speed_is_100 = ${megabits} == 100;
  wire ${c}_sgmii_clk_en${standard === '1000BASEX' ? ' = 1' : ''};
  wire [15:0] ${c}_status_vector;
  wire [7:0] ${c}_gmii_txd, ${c}_gmii_rxd;
  wire ${c}_gmii_tx_en, ${c}_gmii_rx_dv, ${c}_gmii_rx_er;
  ${
    physicalInterface === 'TBI'
      ? `wire [9:0] ${c}_tx_code_group, ${c}_rx_code_group;
         wire [9:0] ${c}_rx_code_group0 = ${c}_rx_code_group, ${c}_rx_code_group1 = ${c}_rx_code_group;
         wire ${c}_pma_tx_clk, ${c}_en_cdet, ${c}_ewrap, ${c}_loc_ref, ${c}_pma_rx_clk0, ${c}_pma_rx_clk1;`
      : `wire ${c}_txp, ${c}_txn, ${c}_rxp, ${c}_rxn;`
  }`;

/** A MAC for core `id`, and the line to it from `peer`. */
function stationOf(id, peer, { physicalInterface }) {
  const [c, p] = [`core${id}`, `core${peer}`];
  const line =
    physicalInterface === 'TBI'
      ? `demo_tbi_serdes ${c}_serdes (${p}_pma_tx_clk && ${c}_plugged, ${p}_tx_code_group, ${c}_en_cdet,
           ${c}_ewrap, ${c}_loc_ref, ${c}_rx_code_group, ${c}_pma_rx_clk0, ${c}_pma_rx_clk1);`
      : `assign ${c}_rxp = ${c}_plugged && ${p}_txp, ${c}_rxn = ${c}_plugged && ${p}_txn;`;
  return `${line}
    station #(${id}, ${peer}) ${c} (clock, ${c}_sgmii_clk_en, wanted, ${c}_gmii_txd, ${c}_gmii_tx_en,
      ${c}_gmii_rxd, ${c}_gmii_rx_dv, ${c}_gmii_rx_er);`;
}

function blockInstance(project, index, cores, declared) {
  const { componentName } = project.configuration;
  const block = project.design.modules.find(({ name }) => name === `${componentName}_block`);
  const wireOf = (port) => {
    if (port === 'pma_reset' || SHARED_INPUTS.includes(port)) return port;
    if (/^gtpreset\d$/.test(port)) return 'pma_reset';
    if (SHARED_OUTPUTS.includes(port)) return index === 0 ? port : undefined;
    return cores.flatMap(({ id, lane }) =>
      [...declared.matchAll(new RegExp(`core${id}_(\\w+)`, 'g'))].flatMap(([wire, name]) =>
        blockPort(name, lane) === port ? [wire] : [],
      ),
    )[0];
  };
  const connections = block.nets.filter(isPort).map(({ name, role, width }) => {
    const wire = wireOf(name);
    if (wire === undefined) return `.${name}(${role === 'input' ? `${width}'d0` : ''})`;
    return `.${name}(${name.includes('_vector') ? `${wire}[${width - 1}:0]` : wire})`;
  });
  // A GT11 receiver's 0.4 ms of settling would take most of the run. The shipped bench waits for it.
  const shortcuts =
    lineOf(project) === 'GT11'
      ? cores.map(({ lane }) => {
          const timer = `block${index}.rocketio.init_rx${lane}.timer`;
          return `always @(negedge dclk) if (${timer} == 19_000) ${timer} = 10;`;
        })
      : [];
  return [`${block.name} block${index} (${connections.join(', ')});`, ...shortcuts].join('\n');
}

/**
 * Runs `scenario` on one block of each of `projects`, and returns what the bench prints. Cores are
 * numbered by lane and then by block, and core 2n faces core 2n+1. The scenario can call
 * `exchange`, which waits for every link and has each core deliver two frames to its peer.
 */
export function runNetwork(
  projects,
  scenario,
  { megabits = 1000, extra = '', microseconds = 100 } = {},
) {
  const cores = projects
    .flatMap(({ configuration, bench }, block) =>
      bench.lanes.map((lane, order) => ({ block, lane, order, configuration })),
    )
    .sort((left, right) => left.order - right.order)
    .map((core, id) => ({ ...core, id }));
  const declared = cores
    .map(({ id, configuration }) => wiresOf(`core${id}`, configuration, megabits))
    .join('');
  const stations = cores.map(({ id, configuration }) =>
    stationOf(id, Math.min(id ^ 1, cores.length - 1), configuration),
  );
  const everyCore = (condition) => cores.map(({ id }) => condition(`core${id}`)).join(' && ');
  const bench = `\`timescale 1ps / 1ps
    module bench;
      wire ${[...SHARED_INPUTS, ...SHARED_OUTPUTS].join(', ')};
      reg pma_reset = 1;
      integer wanted = 0;
      ${CLOCKING[lineOf(projects[0])]}
      ${declared}
      ${stations.join('\n')}
      ${projects
        .map((project, index) =>
          blockInstance(
            project,
            index,
            cores.filter(({ block }) => block === index),
            declared,
          ),
        )
        .join('\n')}
      wire linked = ${everyCore((core) => `${core}_status_vector[0]`)};
      wire delivered = ${everyCore((core) => `${core}.received == wanted`)};
      task exchange;
        begin
          wait (linked) #1_000_000 wanted = wanted + 2;
          #1 wait (delivered) $display("exchanged");
        end
      endtask
      ${extra}
      initial begin
        #200_000 pma_reset = 0;
        ${scenario}
        $finish(0);
      end
      initial begin
        #${microseconds}_000_000 $display("FAIL: timed out with linked=%b", linked);
        $finish(0);
      end
    endmodule`;
  const sources = [...new Set(projects)].flatMap((project) =>
    hdlSources(project, 'verilog').map(({ path, modules }) => [
      path,
      emitHdl('verilog', modules, ''),
    ]),
  );
  return simulate({ ...LIBRARY, ...Object.fromEntries(sources), 'bench.v': bench });
}
