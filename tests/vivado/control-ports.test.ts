/** The ports of TransceiverControl, by what they do to the line. */
import { expect } from 'vitest';
import { testFor } from '../support/full.js';
import {
  BARE,
  BOARD_PORTS,
  boardClocks,
  instance,
  mac,
  MAC_PORTS,
  runWith,
  SHARED,
  topOf,
  transceivers,
} from './support.js';

/** The top talks to itself through a cable that can be crossed or pulled. */
function scenario(transceiver, steps) {
  const top = topOf(transceiver, BARE, SHARED, { TransceiverControl: true });
  const wire = (port) => {
    const pin = port.replace(/^gt0?_|_in$/g, '');
    if (['txpolarity', 'rxpolarity', 'loopback'].includes(pin)) return pin;
    if (pin === 'drpclk')
      return transceiver.endsWith('2') ? 'gtrefclk_bufg_out' : 'independent_clock_bufg';
    if (pin === 'cpllrefclksel') return "3'b001";
    if (pin === 'rxlpmen') return "1'b1";
    if (MAC_PORTS.includes(port)) return `mac_${port}`;
    return [
      ...BOARD_PORTS,
      'txp',
      'txn',
      'rxp',
      'rxn',
      'userclk2_out',
      'gtrefclk_bufg_out',
      'resetdone',
    ].includes(port)
      ? port
      : undefined;
  };
  return runWith(
    [top],
    `${boardClocks(transceiver)}
    reg txpolarity = 0, rxpolarity = 0, crossed = 0, plugged = 1;
    reg [2:0] loopback = 0;
    wire txp, txn, userclk2_out, gtrefclk_bufg_out, resetdone;
    wire rxp = plugged && (crossed ? txn : txp), rxn = !rxp;
    integer wanted = 0;
    ${mac('mac', 1, 1, 'userclk2_out')}
    ${instance(top, 'core', wire)}
    wire linked = resetdone && mac_status_vector[0];
    task exchange(input [8*20:1] name);
      begin
        #US wait (linked) #(2 * US) wait (linked) wanted = wanted + 1;
        wait (mac.received == wanted) #US $display("%0s", name);
      end
    endtask
    initial begin ${steps} $finish(0); end`,
  );
}

testFor(transceivers('GTXE2', 'GTHE3'))(
  '%s: either polarity port mends a crossed pair',
  async (transceiver) => {
    const output = await scenario(
      transceiver,
      `exchange("straight");
    {crossed, rxpolarity} = 2'b11;
    exchange("rxpolarity");
    {txpolarity, rxpolarity} = 2'b10;
    exchange("txpolarity");
    txpolarity = 0;
    #US wait (linked) #(2 * US) wait (linked) wanted = wanted + 1;
    #(3 * US) if (mac.received < wanted) $display("lost");`,
    );
    expect(output).toBe('straight\nrxpolarity\ntxpolarity\nlost\n');
  },
);

testFor(transceivers('GTPE2', 'GTYE4'))(
  '%s: near-end loopback needs no cable',
  async (transceiver) => {
    const output = await scenario(
      transceiver,
      `exchange("cable");
    plugged = 0;
    wait (!linked) #(2 * US) loopback = 3'b010;
    exchange("PMA loopback");
    loopback = 0;
    wait (!linked) $display("down");`,
    );
    expect(output).toBe('cable\nPMA loopback\ndown\n');
  },
);
