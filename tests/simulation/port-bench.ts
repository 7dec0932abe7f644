/**
 * One Ethernet port made by hand from the models of a 7-series or UltraScale transceiver and its clocks.
 * Its values and its start-up owe nothing to the wrappers, and a test may replace any of them.
 */
import { widthsOf } from '../../generator/phy/primitive-tables.js';
import { TRANSCEIVER_MODELS } from '../../generator/phy/models.js';

export const KINDS = ['GTXE2', 'GTHE2', 'GTPE2', 'GTHE3', 'GTHE4', 'GTYE4'] as const;
export type Kind = (typeof KINDS)[number];

export interface Port {
  kind: Kind;
  /** Each is a list of `NAME=value`, which overrides what the port has. */
  attributes?: string;
  pins?: string;
  common?: string;
  /** Of the reference clock, in ps. */
  period?: number;
  /** The parameters of the 7-series MMCM. */
  mmcm?: string;
  /** Replaces steps of the start-up, by name. */
  steps?: Record<string, string>;
}

const settingsOf = (...lists: (string | false | undefined)[]) =>
  Object.fromEntries(
    lists
      .flatMap((list) => (list ? (list.match(/\S+/g) ?? []) : []))
      .map((word) => word.split(/=(.*)/, 2)),
  );

const connections = (settings) =>
  Object.entries(settings)
    .map(([name, value]) => `.${name}(${value})`)
    .join(', ');

/** Every input that `pins` does not name is low. */
function instance(model: string, name: string, attributes, pins) {
  const { inputs } = TRANSCEIVER_MODELS.find((each) => each.name === model).pins;
  const low = Object.entries(widthsOf(inputs)).map(([pin, width]) => [pin, `${width}'d0`]);
  const sized = Object.entries(pins).map(([pin, value]) => {
    const width = widthsOf(inputs)[pin];
    return [pin, /^\d+$/.test(value) ? `${width}'d${value}` : value];
  });
  return `${model} #(${connections(attributes)}) ${name} (${connections(Object.fromEntries([...low, ...sized]))});`;
}

const ATTRIBUTES = `ALIGN_COMMA_WORD=2 CLK_COR_MAX_LAT=36 CLK_COR_MIN_LAT=32 CLK_COR_SEQ_1_1=10'h1BC
  CLK_COR_SEQ_1_2=10'h050 CLK_COR_SEQ_LEN=2 RXOUT_DIV=4 TXOUT_DIV=4 RX_CLK25_DIV=5 TX_CLK25_DIV=5 TX_XCLK_SEL="TXOUT"`;

const PINS = `RX8B10BEN=1 TX8B10BEN=1 RXCOMMADETEN=1 RXDLYBYPASS=1 TXDLYBYPASS=1 RXOUTCLKSEL=2
  GTTXRESET=tx_reset GTRXRESET=rx_reset TXUSERRDY=tx_ready RXUSERRDY=rx_ready TXRESETDONE=tx_done RXRESETDONE=rx_done
  TXUSRCLK=userclk TXUSRCLK2=userclk RXUSRCLK=userclk RXUSRCLK2=userclk TXOUTCLK=txoutclk RXOUTCLK=rxoutclk
  DRPCLK=free DRPEN=drp_enable DRPWE=drp_write DRPDI=drp_in DRPDO=drp_out DRPRDY=drp_ready
  RXPCOMMAALIGNEN=align RXMCOMMAALIGNEN=align LOOPBACK=loopback TXINHIBIT=inhibit TXELECIDLE=idle
  TXPOLARITY=tx_polarity RXPOLARITY=rx_polarity RXPMARESET=rx_pma_reset RXPCSRESET=rx_pcs_reset
  TXPD=tx_off RXPD=rx_off TXDATA=tx_data RXDATA=rx_data RXCLKCORCNT=corrections
  TXBUFSTATUS=tx_status RXBUFSTATUS=rx_status`;

const MMCM = 'CLKIN1_PERIOD=16.0 CLKFBOUT_MULT_F=16.0 CLKOUT0_DIVIDE_F=8.0 CLKOUT1_DIVIDE=16';

const series7Clocks = (mmcm = MMCM) => `
  wire feedback;
  MMCME2_ADV #(${connections(settingsOf(mmcm))}) mmcm (
    .CLKIN1(txoutclk), .CLKINSEL(1'b1), .CLKFBIN(feedback), .CLKFBOUT(feedback), .RST(clocks_reset), .PWRDWN(1'b0),
    .CLKOUT0(userclk2), .CLKOUT1(userclk), .LOCKED(clocks_locked));`;

const ULTRASCALE_CLOCKS = `
  BUFG_GT whole (.I(txoutclk), .CE(1'b1), .CEMASK(1'b0), .CLR(1'b0), .CLRMASK(1'b0), .DIV(3'd0), .O(userclk2));
  BUFG_GT half (.I(txoutclk), .CE(1'b1), .CEMASK(1'b0), .CLR(1'b0), .CLRMASK(1'b0), .DIV(3'd1), .O(userclk));
  assign clocks_locked = 1'b1;`;

function stepsOf(kind: Kind) {
  const bracket = kind === 'GTHE2' || kind === 'GTPE2';
  const series7 = {
    configured: '#800_000 pll_off = 0;',
    hold: "{tx_reset, rx_reset, clocks_reset, tx_ready, rx_ready} = 5'b11100;",
    pll: 'pll_reset = 1; #100_000 pll_reset = 0;',
    lock: 'wait (pll_locked);',
  };
  const powerCycle = 'pll_off = 1; #2_100_000 pll_off = 0; wait (pll_locked);';
  const ultraScale = {
    configured: `wait (power_good); ${kind === 'GTHE3' ? '' : 'repeat (14) @(posedge pcs_clk);'} powering = 0;`,
    hold: "{tx_reset, rx_reset, divider_reset, tx_ready, rx_ready} = 5'b11100;",
    pll: powerCycle,
    calibrate: kind === 'GTHE3' ? '' : powerCycle,
    divider: '#20_000 divider_reset = 0;',
  };
  return {
    ...(kind.endsWith('2') ? series7 : ultraScale),
    tx: '#20_000 tx_reset = 0;',
    clocks: '#100_000 clocks_reset = 0; wait (clocks_locked);',
    txReady: 'tx_ready = 1; wait (tx_done);',
    clear: bracket ? "drp(0, 'h011, 0); kept = drp_read; drp(1, 'h011, kept & ~16'h0800);" : '',
    rx: 'rx_reset = 0;',
    fall: bracket ? 'wait (rx_pma_done); wait (!rx_pma_done);' : '',
    restore: bracket ? "drp(1, 'h011, kept);" : '',
    rxReady: '#100_000 rx_ready = 1; wait (rx_done);',
  };
}

function transceiver({ kind, attributes, pins, common, mmcm }: Port) {
  const [serial, series7, plus] = [kind.slice(0, 3), kind.endsWith('2'), kind.endsWith('4')];
  const ownPins = settingsOf(
    PINS,
    `${serial}TXP=txp ${serial}TXN=txn ${serial}RXP=rxp ${serial}RXN=rxn DRPADDR=drp_address[${plus ? 9 : 8}:0]`,
    kind === 'GTPE2'
      ? 'PLL0CLK=pll_clk PLL0REFCLK=pll_reference'
      : 'GTREFCLK0=refclk CPLLREFCLKSEL=1 CPLLLOCKEN=1 CPLLPD=pll_off CPLLRESET=pll_reset CPLLLOCK=pll_locked',
    kind !== 'GTXE2' && 'RXPMARESETDONE=rx_pma_done',
    series7
      ? 'TXOUTCLKSEL=4 TXCHARISK=tx_k RXCHARISK=rx_k RXDISPERR=rx_disparity_error RXNOTINTABLE=rx_invalid'
      : `TXOUTCLKSEL=5 TXCTRL2=tx_k RXCTRL0=rx_k RXCTRL1=rx_disparity_error RXCTRL3=rx_invalid
         GTPOWERGOOD=power_good TXPROGDIVRESET=divider_reset`,
    kind === 'GTHE4' &&
      "RXPD=rx_off|{2{powering}} RXRATE={2'b0,powering} RXRATEMODE=powering RXOUTCLKPCS=pcs_clk",
    kind === 'GTYE4' &&
      "TXPISOPD=powering TXRATE={2'b0,powering} TXRATEMODE=powering TXOUTCLKPCS=pcs_clk",
    pins,
  );
  const ownAttributes = settingsOf(
    ATTRIBUTES,
    !series7 && 'TX_PROGCLK_SEL="CPLL" TX_PROGDIV_CFG=20.0',
    attributes,
  );
  const commonPins = settingsOf(`BGBYPASSB=1 BGMONITORENB=1 BGPDB=1 BGRCALOVRD=31 RCALENB=1 PLL1PD=1
    GTREFCLK0=refclk PLL0REFCLKSEL=1 PLL0LOCKEN=1 PLL0PD=pll_off PLL0RESET=pll_reset PLL0LOCK=pll_locked
    PLL0OUTCLK=pll_clk PLL0OUTREFCLK=pll_reference`);
  const [data, flags] = series7 ? (kind === 'GTPE2' ? [32, 4] : [64, 8]) : [128, 8];
  return `
    reg [${data - 1}:0] tx_data = 'h50BC;
    reg [${flags - 1}:0] tx_k = 1;
    wire [${data - 1}:0] rx_data;
    wire [${series7 ? flags - 1 : 15}:0] rx_k, rx_disparity_error;
    wire [${flags - 1}:0] rx_invalid;
    IBUFDS_GTE${kind[4]} buffer (.I(reference), .IB(!reference), .CEB(1'b0), .O(refclk));
    ${instance(`${kind}_CHANNEL`, 'channel', ownAttributes, ownPins)}
    ${kind === 'GTPE2' ? instance('GTPE2_COMMON', 'common', settingsOf(common), commonPins).replace('#()', '') : ''}
    ${series7 ? series7Clocks(mmcm) : ULTRASCALE_CLOCKS}`;
}

/** The inside of a module whose pins are `txp`, `txn`, `rxp` and `rxn`. It sends /I2/, and `up` rises after the start. */
export function portBody(port: Port) {
  const { configured, ...steps } = { ...stepsOf(port.kind), ...port.steps };
  return `
    reg reference = 0, reference_runs = 1, free = 0, up = 0;
    always #${(port.period ?? 8000) / 2} reference = reference_runs && !reference;
    always #10_000 free = !free;

    reg pll_off = 1, pll_reset = 0, powering = 1, divider_reset = 0, clocks_reset = 0;
    reg tx_reset = 0, rx_reset = 0, tx_ready = 0, rx_ready = 0, rx_pma_reset = 0, rx_pcs_reset = 0;
    reg align = 1, inhibit = 0, idle = 0, tx_polarity = 0, rx_polarity = 0;
    reg [1:0] tx_off = 0, rx_off = 0;
    reg [2:0] loopback = 0;
    wire refclk, pll_clk, pll_reference, pll_locked, power_good, tx_done, rx_done, rx_pma_done;
    wire pcs_clk, txoutclk, rxoutclk, userclk, userclk2, clocks_locked, drp_ready;
    wire [1:0] corrections, tx_status;
    wire [2:0] rx_status;

    reg drp_enable = 0, drp_write = 0;
    reg [9:0] drp_address = 0;
    reg [15:0] drp_in = 0, drp_read, kept;
    wire [15:0] drp_out;
    task drp(input write, input [9:0] address, input [15:0] data);
      begin
        @(negedge free) {drp_enable, drp_write, drp_address, drp_in} = {1'b1, write, address, data};
        @(negedge free) drp_enable = 0;
        while (!drp_ready) @(negedge free);
        drp_read = drp_out;
      end
    endtask
    ${transceiver(port)}

    task start;
      begin
        ${Object.values(steps).join('\n')}
      end
    endtask
    initial begin ${configured} start; #1_000_000 up = 1; end`;
}
