import { describe, expect, test } from 'vitest';
import { open, refusal, SELECT } from './support.js';

const TEXT = [
  '# Carte réseau',
  'SET devicefamily = virtex4',
  `${SELECT} family Xilinx,_Inc. 9.1`,
  'CSET component_name=My_Core',
  'CSET standard=SGMII',
  'CSET auto_negotiation=false',
  'GENERATE',
  '# CRC: 00000000',
  '',
].join('\n');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('one file, however it was saved', () => {
  test.each<[string, string | Uint8Array]>([
    ['LF', TEXT],
    ['CRLF', TEXT.replaceAll('\n', '\r\n')],
    ['CR', TEXT.replaceAll('\n', '\r')],
    ['mixed line ends', TEXT.replace('SGMII\n', 'SGMII\r\n').replace('Core\n', 'Core\r')],
    ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
    ['a byte-order mark left in a string', `\ufeff${TEXT}`],
    ['UTF-16LE', utf16(`\ufeff${TEXT}`)],
    ['UTF-16BE', utf16(`\ufeff${TEXT}`).swap16()],
    ['UTF-16LE without a mark', utf16(TEXT)],
    ['UTF-16BE without a mark', utf16(TEXT).swap16()],
    ['Windows-1252', Buffer.from(TEXT, 'latin1')],
    ['upper case', TEXT.toUpperCase().replace('MY_CORE', 'My_Core')],
    ['lower case', TEXT.toLowerCase().replace('my_core', 'My_Core')],
    ['tabs and spaces', TEXT.replaceAll('CSET ', ' \tCSET\t').replaceAll('=', '\u00a0=  ')],
    ['a comment after a value', TEXT.replace('=SGMII', '=SGMII  # 10/100/1000')],
    ['a quoted value', TEXT.replace('=SGMII', '="SGMII"')],
    ['Ctrl-Z at the end', `${TEXT}\x1a`],
    ['an equal duplicate', `${TEXT}cset STANDARD=sgmii`],
    ['lines without effect', `NEWPROJECT .\nSETPROJECT C:\\a b\nMISC pkg_timestamp=x\n${TEXT}`],
  ])('%s', (_, content) => {
    expect(open(content).configuration).toMatchObject({
      componentName: 'My_Core',
      family: 'virtex4',
      pinout: '9.1',
      standard: 'SGMII',
      autoNegotiation: false,
    });
  });
});

test.each<[string | Uint8Array, RegExp]>([
  ['\nCSET standrad=SGMII', /^a\.xco:2: unknown option 'standrad'\n.*did you mean 'standard'/],
  ['CSET transciever_tile=A', /did you mean 'transceiver_tile'/],
  ['\r\n\r\nCSET standard=SGMI', /^a\.xco:3: 'SGMI' is not valid for standard\n.*mean 'SGMII'/],
  ['CSET auto_negotiation=ture', /did you mean 'true'/],
  ['CSET auto_negotiation=', /'' is not valid for auto_negotiation/],
  ['SET devicefamily = vertex5', /did you mean 'virtex5'/],
  ['CSTE standard=SGMII', /unknown command 'CSTE'\n.*'CSET'/],
  ['standard=SGMII', /'CSET key=value'/],
  ['CSET standard SGMII', /not an assignment/],
  ['SET standard = SGMII', /start the line with CSET/],
  ['CSET device=xc5vlx50t', /start the line with SET/],
  ['CSET pinout=11.5', /SELECT line/],
  ['CSET standard=SGMII\nCSET Standard=Both', /^a\.xco:2: .*'Both' here, but 'SGMII' at a\.xco:1/],
  ['CSET rocketio_tile=A\nCSET transceiver_tile=B', /^a\.xco:2: .*'B' here, but 'A'/],
  [`${SELECT} x:gig_eth_pcs_pma:11.1\n${SELECT} x:gig_eth_pcs_pma:11.5`, /'11.5' here, but '11.1'/],
  [SELECT, /not valid for the version/],
  ['CSET fec=true\nSELECT XAUI family Xilinx,_Inc. 7.3', /^a\.xco:2: .*another core, 'XAUI'/],
  ['SELECT Ten_Gig xilinx.com:ip:ten_gig_eth_pcs_pma:2.6', /another core.*ten_gig_eth_pcs_pma/],
  ['CSET component_name=wire', /reserved word in Verilog/],
  ['CSET component_name=Entity', /reserved word in VHDL/],
  ['CSET component_name=../core', /start with a letter/],
  ['CSET component_name=a\x1b[2J', /'a\\u001b\[2J'/],
  ['SET flowvendor = a\x07', /control characters/],
  ['# only a comment', /holds no options/],
  [Buffer.from('PK\x03\x04\0\0', 'latin1'), /not text/],
])('refuses %j', (content, message) => {
  expect(refusal(() => open(content))).toMatch(message);
});

test('the size limit is 1 MiB exactly', () => {
  const largest = TEXT.padEnd(1024 * 1024 - 1, '#');
  expect(open(Buffer.from(largest)).configuration.standard).toBe('SGMII');
  expect(refusal(() => open(Buffer.from(`${largest}#`)))).toMatch(/larger than 1 MiB/);
});

test('a project file takes no core options', () => {
  expect(refusal(() => open(TEXT, {}, 'CSET standard=Both'))).toMatch(/^a\.cgp:1: .*only SET/);
});

test('a misspelt project option gets a note, and an unknown one none', () => {
  const { notices } = open(`${TEXT}SET designentyr = VHDL\nSET xilinxfamily = C:\\x #1`);
  expect(notices).toEqual([expect.stringMatching(/^a\.xco:9: .*'designentyr'.*'designentry'/)]);
});
