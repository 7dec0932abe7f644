import { expect, test } from 'vitest';
import { rxGearbox, txGearbox } from '../../generator/blocks/gearboxes/octet-gearbox.js';
import { runBench } from './bench.js';

/** Users' benches make userclk beside userclk2, or a delta cycle later by dividing it. */
const CLOCKS = {
  'clocks that rise together':
    'always #4000 begin userclk2 = !userclk2; if (userclk2) userclk = !userclk; end',
  'a userclk divided from userclk2':
    'always #4000 userclk2 = !userclk2; always @(posedge userclk2) userclk <= !userclk;',
};

/** Lines start with 0 for what went in, and 1 for what came out. Random bits show any that is out of step. */
function expectSameCharacters(lines) {
  const [sent, seen] = ['0', '1'].map((side) =>
    lines.filter(([own]) => own === side).flatMap((line) => line.slice(1)),
  );
  expect(seen.length).toBeGreaterThan(100);
  expect(` ${sent.join(' ')} `).toContain(` ${seen.slice(8).join(' ')} `);
}

test.each(Object.entries(CLOCKS))(
  'no character is lost on the way out, with %s',
  async (_, clocks) => {
    const half = (n) =>
      `{txchardispval_pair[${n}], txchardispmode_pair[${n}], txcharisk_pair[${n}], txdata_pair[${8 * n}+:8]}`;
    const lines = await runBench(
      txGearbox,
      `reg userclk = 0; reg [10:0] next;
     ${clocks}
     always @(posedge userclk2) begin
       next = $random;
       $display("0 %0d", next);
       {txchardispval, txchardispmode, txcharisk, txdata} <= next;
     end
     always @(posedge userclk) $display("1 %0d %0d", ${half(0)}, ${half(1)});
     initial #1000000 $finish;`,
    );
    expectSameCharacters(lines);
  },
);

test.each(Object.entries(CLOCKS))(
  'no character is lost on the way in, with %s',
  async (_, clocks) => {
    const flags = ['rxrundisp', 'rxnotintable', 'rxdisperr', 'rxcharisk', 'rxchariscomma'];
    const half = (n) => `{${flags.map((flag) => `${flag}_pair[${n}]`)}, rxdata_pair[${8 * n}+:8]}`;
    const lines = await runBench(
      rxGearbox,
      `reg [12:0] earlier, later;
     ${clocks}
     always @(posedge userclk) begin
       {earlier, later} = $random;
       $display("0 %0d %0d", earlier, later);
       ${half(0)} <= earlier;
       ${half(1)} <= later;
     end
     always @(posedge userclk2) $display("1 %0d", {${flags}, rxdata});
     initial #1000000 $finish;`,
    );
    expectSameCharacters(lines);
  },
);
