/** The names inside the vendor's core, and what has the same job in ours. */
import { cellsOf, flipFlopsOf } from '../../emit/constraints/vivado-names.js';
import { netName, type Language } from '../../emit/constraints/xst-names.js';
import { clockParentOf, Scope, type Node } from '../../hdl/hierarchy.js';
import type { Module } from '../../hdl/ir.js';
import { driversOf, instancesOf, isPort } from '../../hdl/queries.js';

/** A primitive, by its type, or as the one that is `steps` primitives before a clock output. */
type Job = RegExp | readonly [clock: string, steps: number];

/** The vendor's instance names. A primitive without a job has no single counterpart. */
const PRIMITIVES: readonly (readonly [names: string, job?: Job])[] = [
  ['gtxe2_i gthe2_i gtpe2_i', /^GT.E2_CHANNEL$/],
  ['GTHE3_CHANNEL_PRIM_INST GTHE4_CHANNEL_PRIM_INST', /^GTHE[34]_CHANNEL$/],
  ['GTYE3_CHANNEL_PRIM_INST GTYE4_CHANNEL_PRIM_INST', /^GTYE[34]_CHANNEL$/],
  ['gtxe1_i gtpa1_dual_i gtp_dual_i gtx_dual_i', /^GTXE1$|_DUAL$/],
  ['gtxe2_common_i gthe2_common_i gtpe2_common_i', /_COMMON$/],
  ['mmcm_adv_inst mmcme2_adv_inst mmcme3_adv_inst mmcme4_adv_inst', /^MMCM/],
  ['ibufds_gtrefclk', /^IBUFDS_GTE/],
  ['clk125_ibufg clk625_ibufg', /^IBUFDS$/],
  ['bufg_gtrefclk', ['gtrefclk_bufg', 0]],
  ['bufg_txoutclk', ['userclk2', 2]],
  ['bufg_userclk usrclk_bufg_inst', ['userclk', 0]],
  ['bufg_userclk2 usrclk2_bufg_inst', ['userclk2', 0]],
  ['rxrecclkbufg rxrecclk_bufg_inst', ['rxuserclk', 0]],
  ...['104', '125', '208', '312', '625'].map(
    (rate) => [`clk${rate}_buf`, [`clk${rate}`, 0]] as const,
  ),
  ['dlyctrl', /^IDELAYCTRL$/],
  ['io_data_out', /^OBUFDS$/],
  ['oserdes_m', /^OSERDES/],
  ['clkf_buf idelay_m idelay_s iserdes_m iserdes_s'],
  ['Clk_Rst_I_Plle3_Tx Clk_Rst_I_Plle3_Rx'],
  ['Clk_Rst_I_Bufg_TxSysClk Clk_Rst_I_Bufg_TxWrClk Clk_Rst_I_Bufg_RxSysClk'],
];

export const PRIMITIVE_NAMES = PRIMITIVES.flatMap(([names]) => names.split(' '));

/** The clock on each output of the vendor's MMCM, from CLKOUT0. The first row that fits holds. */
const MMCM_OUTPUTS = [
  ['userclk2', 'userclk'],
  ['clk625', 'clk208', 'clk104', 'clk125'],
  ['clk125', 'clk312', 'clk625'],
];

/** The instances of shared logic. They are inside the core, or in the support modules around it. */
export const SHARED_LOGIC =
  /core_(?:clocking|resets|gt_common|gt_common_reset|idelayctrl)_i|clock_reset_i|pma_reset_pipe/;

/** Names that tell this core's hierarchy from that of other IP. */
export const LANDMARK = new RegExp(
  `(?<![A-Za-z\\d_])(?:${SHARED_LOGIC.source}|pcs_pma_block_i|transceiver_inst|lvds_transceiver_mw|gen_lvds_transceiver|gen_io_logic|rx_elastic_buffer_inst|gpcs_pma_inst)`,
);

/** The vendor's registers and synchronisers. */
export const VENDOR_LOGIC =
  /reset_sync|data_sync|sync_block|SYNC_|pma_reset_pipe|r[xs]_elastic_buffer|gpcs_pma_inst|sgmii_logic|resetfsm|gtwizard|pcs_pma_block_i|core_resets_i|lvds_transceiver|gen_io_logic|\bBU2\b/;

/** Parts of the names of the vendor's primitives and clocks, which wildcards tend to leave. */
export const CLOCKS_AND_PRIMITIVES =
  /gt[\w*?]*_(?:i\b|channel|common)|_prim_inst|mmcm|buf|outclk|clkout|clk\d{3}_/i;

/** Names that belong to other IP, some of which holds the same transceivers and synchronisers. */
export const OTHER_IP =
  /pcie|xdma|ten_?gig|10g|25g|xxv|cmac|xaui|aurora|jesd|qsgmii|axi_eth|\/pcs_pma\/(?:inst|U0)\/|tx_elastic_buffer/i;

/** The instances between the vendor's top and a landmark. `inst` is `U0` in VHDL. */
export function levelsAbove(landmark: string, hasSharedLogic: boolean): string[] {
  if (landmark === 'pma_reset_pipe') return ['inst', 'core_resets_i'];
  if (landmark === 'pcs_pma_block_i' || SHARED_LOGIC.test(landmark)) return ['inst'];
  const block = hasSharedLogic ? ['inst', 'pcs_pma_block_i'] : ['inst'];
  if (landmark === 'rx_elastic_buffer_inst') return [...block, 'transceiver_inst'];
  return landmark === 'gpcs_pma_inst' ? [...block, '_core'] : block;
}

interface Primitive {
  readonly path: string;
  readonly type: string;
  /** The output that a clock leaves by. */
  readonly pin?: string;
}

/** The names in one of our modules, as paths from it. */
export class OurNames {
  readonly cells: string[];
  readonly nets: string[];
  readonly ports: string[];
  private readonly top: Scope;
  private readonly primitives: Primitive[];

  constructor(module: Module, language: Language) {
    this.top = new Scope(module);
    const scopes = this.top.all();
    const instances = scopes.flatMap((scope) =>
      instancesOf(scope.module).flatMap((instance) =>
        cellsOf(scope, instance).map((path) => ({ path, target: instance.target })),
      ),
    );
    this.primitives = instances.flatMap(({ path, target }) =>
      target.kind === 'primitive' ? { path, type: target.name } : [],
    );
    const nodes = scopes.flatMap((scope) => scope.module.nets.map((net) => ({ scope, net })));
    const registers = nodes.flatMap(({ scope, net }) =>
      driversOf(scope.module).get(net)?.clocking === undefined
        ? []
        : flipFlopsOf(scope, net, language),
    );
    this.cells = [...instances.map(({ path }) => path), ...registers];
    this.nets = [...new Set(nodes.map(netName))];
    this.ports = module.nets.filter(isPort).map(({ name }) => name);
  }

  /** The output that carries a clock which the vendor's shared logic calls `clock`. */
  portFor(clock: string): string | undefined {
    const stem = clock.replace(/^o_|_out$/, '');
    return [`${stem}_out`, `o_${stem}`, stem].find((port) => this.ports.includes(port));
  }

  /** The primitives that a clock has passed, from the output back. */
  private routeOf(clock: string): Primitive[] {
    const port = this.portFor(clock);
    const route: Primitive[] = [];
    let node: Node | undefined = port === undefined ? undefined : this.top.node(port);
    for (; node !== undefined; node = clockParentOf(node)) {
      const { item, port: pin = '' } = driversOf(node.scope.module).get(node.net) ?? {};
      if (item?.kind === 'instance' && item.target.kind === 'primitive')
        route.push({ path: cellsOf(node.scope, item).join(' '), type: item.target.name, pin });
    }
    return route;
  }

  /** Our path for one of the vendor's primitives. */
  cellFor(vendorName: string): string | undefined {
    const [, job] = PRIMITIVES.find(([names]) => names.split(' ').includes(vendorName)) ?? [];
    if (job === undefined) return undefined;
    if (job instanceof RegExp) {
      const [only, ...others] = this.primitives.filter(({ type }) => job.test(type));
      return others.length === 0 ? only?.path : undefined;
    }
    const buffer = this.routeOf(job[0])[job[1]];
    return buffer?.type.startsWith('BUF') === true ? buffer.path : undefined;
  }

  /** The pin of our MMCM that has the clock of the vendor's pin. */
  mmcmPinFor(pin: string): string | undefined {
    const index = /^CLKOUT(\d)$/.exec(pin)?.[1];
    if (index === undefined) return pin;
    const outputs = MMCM_OUTPUTS.find((row) =>
      row.every((clock) => this.portFor(clock) !== undefined),
    );
    const [buffer, mmcm] = this.routeOf(outputs?.[Number(index)] ?? '');
    // Behind a divider, the clock has another rate than the pin.
    return buffer?.type === 'BUFG' && mmcm?.type.startsWith('MMCM') === true ? mmcm.pin : undefined;
  }
}
