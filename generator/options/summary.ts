import { familyNamed } from '../devices/index.js';
import type { Configuration, Standard } from './configuration.js';

const STANDARDS: Readonly<Record<Standard, string>> = {
  '1000BASEX': '1000BASE-X',
  SGMII: 'SGMII',
  Both: '1000BASE-X or SGMII',
};

/** The configuration in one line, such as `SGMII, TBI, MDIO, for Virtex-5, in VHDL`. */
export function summaryOf(configuration: Configuration): string {
  const { standard, physicalInterface, pinout, device } = configuration;
  const transceiver = pinout === '9.1' ? 'RocketIO' : 'transceiver';
  return [
    STANDARDS[standard] + (configuration.sgmiiPhyMode ? ' (PHY side)' : ''),
    physicalInterface === 'TBI' ? 'TBI' : transceiver,
    configuration.managementInterface ? 'MDIO' : 'no MDIO',
    configuration.autoNegotiation ? 'auto-negotiation' : 'no auto-negotiation',
    ...(configuration.mgtCrcEnabled ? ['transceiver CRC'] : []),
    `v${pinout} ports`,
    `for ${device ?? familyNamed(configuration.family).title}`,
    `in ${configuration.language === 'vhdl' ? 'VHDL' : 'Verilog'}`,
  ].join(', ');
}
