/** A board's oscillator may start at another rate, and be tuned later. */
import { expect } from 'vitest';
import { onlyInFull, sample, testFor } from '../support/full.js';
import { BARE, instance, PARTS, runWith, SHARED, topOf } from '../vivado/support.js';

const LVDS = { Physical_Interface: 'LVDS', Standard: 'SGMII' };
const CASES = [
  ...sample(
    Object.keys(PARTS).map((part) => [part, {}]),
    ([part]) => ['GTPE2', 'GTHE3'].includes(part),
  ),
  ['GTHE3', LVDS],
  ...onlyInFull(['GTXE2', 'GTHE4'].map((part) => [part, LVDS])),
];

testFor(CASES)(
  '%s with %o warns once, and links once the rate is right',
  async ([part, settings]) => {
    const top = topOf(part, BARE, SHARED, settings);
    const wire = (port) =>
      [
        [/^(gtrefclk|refclk\w+)_p$/, 'reference'],
        [/^(gtrefclk|refclk\w+)_n$/, '!reference'],
        [/^[rt]xp(_0)?$/, 'p'],
        [/^[rt]xn(_0)?$/, 'n'],
        [/^independent_clock_bufg$/, 'free'],
        [/^signal_detect/, "1'b1"],
        [/^status_vector/, 'status'],
        [/^reset$/, 'reset'],
      ].find(([pattern]) => pattern.test(port))?.[1];
    const isNative = part === 'GTHE4' && settings === LVDS;
    const output = await runWith(
      [top],
      `integer half = 3200;
     reg reference = 0, free = 0, reset = 1;
     wire p, n;
     wire [15:0] status;
     always #half reference = !reference;
     always #${part.endsWith('2') ? 2500 : 10_000} free = !free;
     ${instance(top, 'dut', wire)}
     initial begin
       #200_000 reset = 0;
       #(25 * US) $display("before: %b", status[0] === 1'b1);
       half = ${isNative ? 800 : 4000};
       wait (status[0] === 1'b1) $display("linked");
       $finish(0);
     end`,
      400,
    );
    expect(String(output)).toMatch(/^WARNING: no lock: [^\n]*\nbefore: 0\nlinked\s*$/);
  },
);
