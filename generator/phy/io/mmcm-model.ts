/** The MMCMs of 7-series, UltraScale and UltraScale+, and the 7-series PLL, whose models share one body. */
import type { TransceiverModel } from '../primitive-tables.js';

interface ClockManager {
  readonly kind: 'MMCM' | 'PLL';
  readonly generation: 2 | 3 | 4;
  /** An `_ADV` has a second input and reconfiguration, which a `_BASE` lacks. */
  readonly advanced: boolean;
}

/** The words of `text`, if `condition` holds. */
const wordsIf = (condition: boolean, text: string): string[] =>
  condition ? text.split(/\s+/) : [];

function modelOf({ kind, generation, advanced }: ClockManager): TransceiverModel {
  const isMmcm = kind === 'MMCM';
  const isUltraScale = generation > 2;
  const shiftsPhase = isMmcm && advanced;
  const multiplier = isMmcm ? 'CLKFBOUT_MULT_F' : 'CLKFBOUT_MULT';
  const outputs = Array.from({ length: isMmcm ? 7 : 6 }, (_, index) => ({
    name: `CLKOUT${index}`,
    divider: isMmcm && index === 0 ? 'CLKOUT0_DIVIDE_F' : `CLKOUT${index}_DIVIDE`,
    hasInverse: isMmcm && index < 4,
    frameBefore: index === 0 ? 'FEEDBACK' : `FRAME_${index - 1}`,
  }));
  const invertsControls = advanced || isUltraScale;
  const invertible = [
    ...wordsIf(invertsControls, 'PWRDWN RST'),
    ...wordsIf(advanced, 'CLKINSEL'),
    ...wordsIf(shiftsPhase, 'PSEN PSINCDEC'),
    ...wordsIf(isUltraScale, 'CLKFBIN CLKIN1'),
    ...wordsIf(isUltraScale && advanced, 'CLKIN2'),
  ];
  return {
    name: `${kind}E${generation}_${advanced ? 'ADV' : 'BASE'}`,
    pins: {
      inputs: [
        'CLKFBIN CLKIN1 PWRDWN RST',
        ...wordsIf(advanced, 'CLKIN2 CLKINSEL DADDR:7 DCLK DEN DI:16 DWE'),
        ...wordsIf(shiftsPhase, 'PSCLK PSEN PSINCDEC'),
        ...wordsIf(isUltraScale && advanced, 'CDDCREQ'),
      ].join(' '),
      outputs: [
        'CLKFBOUT LOCKED',
        ...outputs.flatMap(({ name, hasInverse }) => [name, ...wordsIf(hasInverse, `${name}B`)]),
        ...wordsIf(isMmcm, 'CLKFBOUTB'),
        ...wordsIf(advanced, 'DO:16 DRDY'),
        ...wordsIf(shiftsPhase, 'CLKFBSTOPPED CLKINSTOPPED PSDONE'),
        ...wordsIf(isUltraScale && advanced, 'CDDCDONE'),
      ].join(' '),
    },
    attributes: [
      multiplier,
      ...'BANDWIDTH CLKFBOUT_PHASE CLKIN1_PERIOD DIVCLK_DIVIDE REF_JITTER1 STARTUP_WAIT'.split(' '),
      ...wordsIf(isMmcm, 'CLKOUT4_CASCADE'),
      ...wordsIf(advanced, 'CLKIN2_PERIOD COMPENSATION REF_JITTER2'),
      ...wordsIf(shiftsPhase, 'CLKFBOUT_USE_FINE_PS SS_EN SS_MODE SS_MOD_PERIOD'),
      ...invertible.map((pin) => `IS_${pin}_INVERTED`),
      ...outputs.flatMap(({ name, divider }) => [
        divider,
        `${name}_DUTY_CYCLE`,
        `${name}_PHASE`,
        ...wordsIf(shiftsPhase, `${name}_USE_FINE_PS`),
      ]),
    ],
    body: 'mmcm',
    facts: {
      ...{ isMmcm, advanced, shiftsPhase, invertsControls, multiplier, outputs },
      lastOutput: outputs.length - 1,
      vco: isMmcm ? [generation === 4 ? 800 : 600, 1600] : [800, 2133],
      invertsClocks: isUltraScale,
    },
  };
}

export const MMCM_MODELS: readonly TransceiverModel[] = [true, false].flatMap((advanced) => [
  ...([2, 3, 4] as const).map((generation) => modelOf({ kind: 'MMCM', generation, advanced })),
  modelOf({ kind: 'PLL', generation: 2, advanced }),
]);
