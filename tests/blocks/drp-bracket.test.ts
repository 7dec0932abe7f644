import { expect, test } from 'vitest';
import { drpBracket } from '../../generator/phy/series7/drp-bracket.js';
import { runBench } from './bench.js';

/** Registers that answer after three cycles, unless `deaf`. An access during another is counted. */
const TRANSCEIVER = `
  always #4000 clk = !clk;
  reg [15:0] registers [0:511];
  reg deaf = 0, busy = 0;
  integer overlaps = 0;
  initial registers[17] = 16'h5ac3;
  always @(posedge clk) if (drpen && busy) overlaps = overlaps + 1;
  always @(posedge clk) if (drpen && !deaf) begin : answer
    reg [15:0] value;
    if (drpwe) registers[drpaddr] = drpdi;
    value = registers[drpaddr];
    busy <= 1;
    repeat (2) @(posedge clk);
    {drprdy, drpdo} <= {1'b1, value};
    @(posedge clk) {busy, drprdy, drpdo} <= 0;
  end
  task show; #400_000 $display("%h %b", registers[17], bit_cleared); endtask`;

const USER = `
  always #9300 drpclk_user = !drpclk_user;
  task access(input write, input [8:0] address, input [15:0] data);
    begin
      @(posedge drpclk_user) {drpen_user, drpwe_user, drpaddr_user, drpdi_user} <= {1'b1, write, address, data};
      @(posedge drpclk_user) {drpen_user, drpwe_user, drpaddr_user, drpdi_user} <= 0;
      while (!drprdy_user) @(posedge drpclk_user);
    end
  endtask`;

const run = async (shared, script, extra = '') =>
  (
    await runBench(
      drpBracket(shared),
      `${TRANSCEIVER} ${extra}
       initial begin ${script} $display("%0d", overlaps); $finish; end
       initial #100_000_000 $finish;`,
    )
  ).map((words) => words.join(' '));

test('it clears bit 11 alone, and restores it wherever it is interrupted', async () => {
  const lines = await run(
    false,
    `clear_bit = 1; show; clear_bit = 0; show;
     begin : each integer n; for (n = 1; n <= 24; n = n + 1) begin
       clear_bit = 1; #(8000 * n) clear_bit = 0;
       #(8000 * (n % 7)) clear_bit = 1; #(8000 * n) clear_bit = 0; show;
     end end`,
  );
  expect(lines).toEqual(['52c3 1', ...Array(25).fill('5ac3 0'), '0']);
});

test('an access that is never answered is tried again', async () => {
  const lines = await run(false, 'deaf = 1; clear_bit = 1; show; deaf = 0; #2_100_000 show;');
  expect(lines).toEqual(['5ac3 0', '52c3 1', '0']);
});

test("the user's accesses get through among brackets, and never see the cleared bit", async () => {
  const lines = await run(
    true,
    `begin : each integer n; for (n = 0; n < 40; n = n + 1) begin
       access(1, 100 + n, 1000 + n);
       access(0, 17, 0);
       $write("%h ", drpdo_user);
       access(0, 100 + n, 0);
       $display("%0d", drpdo_user);
     end end`,
    `${USER} always begin #370_000 clear_bit = 1; wait (bit_cleared) #90_000 clear_bit = 0; end`,
  );
  expect(lines).toEqual([...Array.from({ length: 40 }, (_, n) => `5ac3 ${1000 + n}`), '0']);
});

test("the user's inputs may float, clock included", async () => {
  const lines = await run(
    true,
    `{drpclk_user, drpen_user, drpwe_user, drpaddr_user, drpdi_user} = {28{1'bz}};
     clear_bit = 1; show; clear_bit = 0; show; $display("%b %h", drprdy_user, drpdo_user);`,
  );
  expect(lines).toEqual(['52c3 1', '5ac3 0', '0 0000', '0']);
});
