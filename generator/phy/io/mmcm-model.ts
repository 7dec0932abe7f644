/** The MMCMs of 7-series, UltraScale and UltraScale+, whose models share one body. */
import type { TransceiverModel } from '../primitive-tables.js';

const OUTPUTS = [0, 1, 2, 3, 4, 5, 6].map((index) => ({
  name: `CLKOUT${index}`,
  divider: index === 0 ? 'CLKOUT0_DIVIDE_F' : `CLKOUT${index}_DIVIDE`,
  hasInverse: index < 4,
  frameBefore: index === 0 ? 'FEEDBACK' : `FRAME_${index - 1}`,
}));

const ATTRIBUTES = [
  ...`BANDWIDTH CLKFBOUT_MULT_F CLKFBOUT_PHASE CLKFBOUT_USE_FINE_PS CLKIN1_PERIOD CLKIN2_PERIOD
    CLKOUT4_CASCADE COMPENSATION DIVCLK_DIVIDE IS_CLKINSEL_INVERTED IS_PSEN_INVERTED
    IS_PSINCDEC_INVERTED IS_PWRDWN_INVERTED IS_RST_INVERTED REF_JITTER1 REF_JITTER2 SS_EN SS_MODE
    SS_MOD_PERIOD STARTUP_WAIT`.split(/\s+/),
  ...OUTPUTS.flatMap(({ name, divider }) => [
    divider,
    ...['DUTY_CYCLE', 'PHASE', 'USE_FINE_PS'].map((setting) => `${name}_${setting}`),
  ]),
];

const INPUTS =
  'CLKFBIN CLKIN1 CLKIN2 CLKINSEL DADDR:7 DCLK DEN DI:16 DWE PSCLK PSEN PSINCDEC PWRDWN RST';
const OTHER_OUTPUTS = 'CLKFBOUT CLKFBOUTB CLKFBSTOPPED CLKINSTOPPED DO:16 DRDY LOCKED PSDONE';

function mmcmModel(generation: 2 | 3 | 4): TransceiverModel {
  const isUltraScale = generation > 2;
  const clocks = OUTPUTS.map(({ name, hasInverse }) => (hasInverse ? `${name} ${name}B` : name));
  const inversions = ['CLKFBIN', 'CLKIN1', 'CLKIN2'].map((pin) => `IS_${pin}_INVERTED`);
  return {
    name: `MMCME${generation}_ADV`,
    pins: {
      inputs: `${INPUTS} ${isUltraScale ? 'CDDCREQ' : ''}`,
      outputs: `${clocks.join(' ')} ${OTHER_OUTPUTS} ${isUltraScale ? 'CDDCDONE' : ''}`,
    },
    attributes: [...ATTRIBUTES, ...(isUltraScale ? inversions : [])],
    body: 'mmcm',
    facts: {
      outputs: OUTPUTS,
      lowestVco: generation === 4 ? 800 : 600,
      invertsClocks: isUltraScale,
    },
  };
}

export const MMCM_MODELS: readonly TransceiverModel[] = [mmcmModel(2), mmcmModel(3), mmcmModel(4)];
