import { describe, expect, test } from 'vitest';
import { LINKS, soak } from '../../verify/soak/soak.js';

describe.runIf(process.env.PCSGEN_FULL === '1')('a short soak run', () => {
  test('passes at 200 ppm', async () => {
    const { ok, output } = await soak(LINKS['tbi-sgmii'], { frames: 1000, seed: 2, ppm: 200 });
    expect(output).toMatch(/1000 frames, .*: 1000 intact, 0 lost/);
    expect(ok, output).toBe(true);
  });

  test.each([
    ['tbi-sgmii-10', 40],
    ['rocketio-sgmii-16bit-100', 200],
  ])('passes through the rate adapters: %s', async (name, count) => {
    const { ok, output } = await soak(LINKS[name], { frames: 1000, seed: 2, ppm: 200 });
    expect(output).toMatch(new RegExp(`${count} frames, .*: ${count} intact, 0 lost`));
    expect(ok, output).toBe(true);
  });

  test('fails when the clocks are further apart than the buffer allows', async () => {
    const { ok, output } = await soak(LINKS['tbi-sgmii'], { frames: 1000, seed: 2, ppm: 20_000 });
    expect(output).toContain('FAILED: every frame arrives intact');
    expect(ok).toBe(false);
  });
});
