import { describe, expect, test } from 'vitest';
import { gt11RxInit, gt11TxInit } from '../../generator/phy/gt11/reset-sequencer.js';
import { runBench } from './bench.js';

type Direction = 'tx' | 'rx';

/** What the outputs show after `script` begins, as [output or 'none', cycles of dclk]. */
async function phases(direction: Direction, script: string) {
  const receives = direction === 'rx';
  const lines = await runBench(
    receives ? gt11RxInit : gt11TxInit,
    `${receives ? '' : 'reg tx_lock = 0; wire sync = 0;'}
     reg recording = 0;
     always #10000 dclk = !dclk;
     initial #1000 forever #4000 usrclk2 = !usrclk2;
     task cycles(input integer count); repeat (count) @(negedge dclk); endtask
     task start; begin lock = 1; tx_lock = 1; wait (ready); recording = 1; cycles(10); end endtask
     task error_pulse; begin @(negedge usrclk2) buffer_error = 1; @(negedge usrclk2) buffer_error = 0; end endtask
     initial begin reset = 1; cycles(3); reset = 0; ${script} cycles(10); $finish; end
     initial begin cycles(70000); $display("stuck"); $finish; end
     always @(negedge dclk) if (recording) $display("%b%b%b%b", pma_reset, sync, pcs_reset, ready);`,
  );
  const names: Record<string, string> = {
    1000: 'pma',
    '0100': 'sync',
    '0010': 'pcs',
    '0001': 'ready',
    '0000': 'none',
  };
  const runs: [string, number][] = [];
  for (const [outputs = ''] of lines) {
    const name = names[outputs] ?? outputs;
    const last = runs.at(-1);
    if (last?.[0] === name) last[1]++;
    else runs.push([name, 1]);
  }
  return runs;
}

const orderOf = (runs: [string, number][]) =>
  runs.map(([name]) => name).filter((name) => name !== 'none');
const about = (cycles: number, slack: number): unknown =>
  expect.toSatisfy((seen: number) => seen >= cycles && seen <= cycles + slack);

// Its release takes two edges of usrclk2, which may reach into the next cycle of dclk.
const PCS_RESET_TO_READY = [
  ['pcs', about(5, 1)],
  ['none', about(8 + 103 - 1, 1)],
  ['ready', about(1, 20)],
];

test('the transmitter waits for lock, resets its PCS and checks its buffer', async () => {
  expect(await phases('tx', 'recording = 1; cycles(300); lock = 1; wait (ready);')).toEqual([
    ['pma', about(5, 3)],
    ['none', about(290, 10)],
    ...PCS_RESET_TO_READY,
  ]);
});

test('the receiver needs both locks for 20,000 unbroken cycles before RXSYNC', async () => {
  const script = `recording = 1; lock = 1; cycles(21000);
    tx_lock = 1; cycles(1000); lock = 0; cycles(1); lock = 1; wait (ready);`;
  expect(await phases('rx', script)).toEqual([
    ['pma', about(5, 3)],
    ['none', about(22_000 + 20_000 - 5, 5)],
    ['sync', 103],
    ...PCS_RESET_TO_READY,
  ]);
});

describe.each(['tx', 'rx'] as const)('%s', (direction) => {
  const attempt = direction === 'rx' ? ['sync', 'pcs'] : ['pcs'];

  test('one cycle of a buffer error, at any phase, resets only the PCS', async () => {
    const script = `start; repeat (5) begin error_pulse; wait (!ready); wait (ready); #168000; end`;
    expect(orderOf(await phases(direction, script))).toEqual([
      'ready',
      ...Array<string[]>(5).fill(['pcs', 'ready']).flat(),
    ]);
  });

  test('a request that lasts until ready gives one PCS reset', async () => {
    const script = `start; pcs_reset_request = 1; wait (!ready); wait (ready); cycles(300);`;
    expect(orderOf(await phases(direction, script))).toEqual(['ready', 'pcs', 'ready']);
  });

  test('an error is ignored while the buffer starts, and counts once it is checked', async () => {
    const script = `start; error_pulse; @(negedge pcs_reset) cycles(4); error_pulse; wait (ready);
      error_pulse; @(negedge pcs_reset) cycles(100); error_pulse; wait (ready);`;
    expect(orderOf(await phases(direction, script))).toEqual([
      ...['ready', 'pcs', 'ready'],
      ...['pcs', ...attempt, 'ready'],
    ]);
  });

  test('sixteen failed checks reset the PMA', async () => {
    const runs = await phases(
      direction,
      `start; buffer_error = 1; wait (pma_reset); buffer_error = 0; wait (ready);`,
    );
    expect(orderOf(runs)).toEqual([
      ...['ready', 'pcs', ...Array<string[]>(15).fill(attempt).flat()],
      ...['pma', ...attempt, 'ready'],
    ]);
    expect(runs).toContainEqual(['pma', 5]);
  });

  test('a loss of lock waits for it again, without a PMA reset', async () => {
    const runs = await phases(direction, `start; lock = 0; cycles(500); lock = 1; wait (ready);`);
    expect(orderOf(runs)).toEqual(['ready', ...attempt, 'ready']);
    expect(runs[1]).toEqual(['none', about(direction === 'rx' ? 20_500 : 500, 2)]);
  });
});
