/** What the TBI receiver tells its buffer of each pair. A wrong mark drops or repeats a frame's data. */
import { expect, test } from 'vitest';
import { tbiReceiver } from '../../../generator/core/physical/tbi-receiver.js';
import { D16_2, D21_5, D2_2, encode, K28_5 } from '../../../sim/regression/line-code.js';
import { hexFile, runBench } from '../../blocks/bench.js';

const COLUMNS = ['negative', 'positive'];
const formsOf = (symbol) => COLUMNS.map((column) => encode(symbol, column).codeGroup);
const COMMAS = formsOf(K28_5);

/** The disparities from which `pair` is these two symbols, and those that it then leaves. */
const readings = (pair, symbols) =>
  COLUMNS.flatMap((before) => {
    const first = encode(symbols[0], before);
    const second = encode(symbols[1], first.disparity);
    const matches = first.codeGroup === pair[0] && second.codeGroup === pair[1];
    return matches ? [{ before, after: second.disparity }] : [];
  });

function marksOf(pair, previous) {
  const is = (...symbols) => readings(pair, symbols).length > 0;
  const comma = pair.some((group) => COMMAS.includes(group));
  const idle = is(K28_5, D16_2) || (is(D16_2, K28_5) && COMMAS.includes(previous[1]));
  // Two /C/ sets turn the disparity round, so one column picks every second one.
  const anchor =
    pair[1] === encode(K28_5, 'negative').codeGroup ||
    [D21_5, D2_2].some((second) =>
      readings(pair, [K28_5, second]).some(({ after }) => after === 'negative'),
    );
  return [comma, idle, anchor].map(Number).join('');
}

test('every value beside each half of a set is marked as the code tables say', async () => {
  const halves = [...new Set([K28_5, D16_2, D21_5, D2_2].flatMap(formsOf))];
  const every = Array.from({ length: 1024 }, (_, group) => group);
  const pairs = [
    ...halves.flatMap((half) => every.map((group) => [half, group])),
    // Each of these follows a comma in the second half, as a late /I2/ does.
    ...halves.flatMap((half) => every.map((group) => [group, half])),
    ...formsOf(D16_2).flatMap((first) =>
      COMMAS.flatMap((comma) =>
        every.flatMap((group) => [
          [0, group],
          [first, comma],
        ]),
      ),
    ),
  ];
  const lines = await runBench(
    tbiReceiver(32),
    `reg [19:0] pairs [0:${pairs.length - 1}];
     integer at;
     initial begin
       $readmemh("pairs.hex", pairs);
       for (at = 0; at < ${pairs.length}; at = at + 1) begin
         {rx_code_group1, rx_code_group0} = pairs[at];
         #1 pma_rx_clk1 = 1;
         #1 pma_rx_clk1 = 0;
         $display("%b%b%b", dut.elastic_buffer.comma, dut.elastic_buffer.idle, dut.elastic_buffer.anchor);
       end
     end`,
    { 'pairs.hex': hexFile(pairs.map(([first, second]) => 1024 * first + second)) },
  );
  expect(lines).toHaveLength(pairs.length);
  const wrong = pairs.filter((pair, at) => lines[at][0] !== marksOf(pair, pairs[at - 1] ?? []));
  expect(wrong.slice(0, 5)).toEqual([]);
});
