/** dist/pcsgen.html in Chromium, opened from disk with no network. */
import { randomBytes } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { generate } from '../../generator/project/index.js';
import { xcix } from '../options/vivado-files.js';
import { ROOT } from '../support/cli.js';
import {
  downloaded,
  field,
  openPage,
  PAGE,
  pick,
  settled,
  withChromium,
  writtenByCommand,
} from './support.js';

withChromium();

const example = (name) => readFileSync(`${ROOT}examples/${name}`);
const view = (page, name) => page.getByRole('radio', { name }).check();

test('the page is under 2 MB, and ships with the licences of its libraries', () => {
  expect(statSync(PAGE).size).toBeLessThan(2_000_000);
  for (const path of [PAGE, `${ROOT}dist/BUNDLED-LICENCES.md`]) {
    const names = readFileSync(path, 'utf8').match(/(?<=# )[\w@/-]+(?=\n\n)/g);
    expect(names).toEqual(expect.arrayContaining(['preact', 'marked', 'fflate', 'zod']));
  }
});

test('an edited file gives the zip that its command writes, and survives a reload', async () => {
  const files = { "Bob's core.xci": example('zcu102-gem.xci') };
  const page = await openPage();
  await pick(page, files);
  await page.getByRole('radio', { name: 'VHDL' }).check();
  await page.getByRole('textbox', { name: 'Component name' }).fill('eth');
  // The click comes before the files are ready.
  const zip = await downloaded(page);
  expect(zip).toEqual(await writtenByCommand(page, files));
  expect(zip.map(({ path }) => path)).toContain('eth.vhd');
  expect(zip.filter(({ isExecutable }) => isExecutable).length).toBeGreaterThan(2);

  await page.reload();
  await settled(page, 'component_name=eth');
  expect(await downloaded(page)).toEqual(zip);
  await page.getByRole('button', { name: 'New' }).click();
  await page.getByRole('heading', { name: 'gig_eth_pcs_pma_v9_1' }).waitFor();
  await page.goBack();
  await settled(page, 'component_name=eth');
});

test('a dropped script asks for its part, and then shows each of its cores', async () => {
  const files = { 'ports.tcl': example('two-sfp-ports.tcl').toString() };
  const page = await openPage();
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'ports.tcl'));
    return transfer;
  }, files['ports.tcl']);
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await settled(page, 'ports.tcl');
  expect(await field(page, 'device').innerText()).toMatch(/ports\.tcl:4: no part is named[^]*Fix:/);
  expect(await page.getByRole('button', { name: 'Download zip' }).isDisabled()).toBe(true);
  expect(await page.locator('.symbol').count()).toBe(0);

  await field(page, 'device').locator('input').fill('xc7a200tfbg676-2');
  await settled(page, 'xc7a200t');
  expect(await page.locator('.symbol .inputs li').allInnerTexts()).toContain('gtrefclk_p');
  expect(await page.locator('.diagram').innerText()).toContain('shared_logic');
  await view(page, 'sfp1');
  await page.locator('.symbol figcaption', { hasText: 'sfp1' }).waitFor();
  expect(await page.locator('.symbol .inputs li').allInnerTexts()).toContain('userclk2');
  expect(await page.locator('.diagram').innerText()).not.toContain('shared_logic');
  expect(await downloaded(page)).toEqual(await writtenByCommand(page, files));
});

test('a board gives a data sheet and files to read, all within the width of a phone', async () => {
  const page = await openPage('', 360);
  const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  await page.getByLabel('Start from a board').selectOption('KC705');
  await field(page, 'pinout').locator('select').selectOption('16.2');
  await settled(page, '--board KC705 --pinout 16.2');
  expect(await overflow()).toBe(0);

  await view(page, 'Data sheet');
  const row = page.getByRole('row').filter({ hasText: 'soft_reset' });
  expect((await row.getByRole('cell').allInnerTexts()).slice(0, 2)).toEqual(['15', 'soft_reset']);
  expect(await page.locator('.sheet .diagram').innerText()).toContain('GTXE2_CHANNEL');
  expect(await page.locator('.sheet').innerText()).not.toMatch(/flowchart|\| --- \||<!--/);
  expect(await overflow()).toBe(0);

  await view(page, 'Files');
  const expected = generate({ board: 'KC705', pinout: '16.2' });
  const list = page.getByLabel('Generated files');
  expect(await list.locator('option').count()).toBe(expected.size);
  await list.selectOption('gig_ethernet_pcs_pma_0/README.md');
  await expect
    .poll(() => page.locator('.source pre').last().textContent())
    .toBe(expected.get('gig_ethernet_pcs_pma_0/README.md'));
  expect(await overflow()).toBe(0);
});

test('the keyboard alone sets options, and one that stops applying is kept', async () => {
  const page = await openPage('#standard=sgmii&physical_interface=RocketIO&sgmii_mode=100_1000');
  const tabTo = async (selector) => {
    for (let presses = 0; presses < 40; presses++) {
      await page.keyboard.press('Tab');
      if ((await page.locator(`${selector}:focus`).count()) > 0) return;
    }
    throw new Error(`Tab does not reach ${selector}`);
  };
  expect(await field(page, 'management_interface').innerText()).toMatch(
    /off: SGMII needs the MDIO/,
  );
  await tabTo('#option-component_name');
  await page.keyboard.type('module');
  await settled(page, '=module');
  expect(await field(page, 'component_name').innerText()).toMatch(/not valid[^]*reserved word/);
  await page.keyboard.type('_a');
  await tabTo('[name=standard]');
  await page.keyboard.press('ArrowUp');
  await settled(page, 'standard=1000BASEX');
  expect(await field(page, 'sgmii_mode').count()).toBe(0);
  await page.keyboard.press('ArrowDown');
  await settled(page, 'standard=SGMII');
  expect(await field(page, 'sgmii_mode').locator(':checked').inputValue()).toBe('100_1000');
  expect(await page.locator('.symbol figcaption').innerText()).toBe('module_a');
  await tabTo('[name=View]');
  await page.keyboard.press('ArrowRight');
  await page.locator('.sheet').waitFor();
});

test("a file's error stands beside its field, and markup in a file or the address stays text", async () => {
  const markup = '<b id=x>y</b>';
  const page = await openPage(`#${new URLSearchParams({ [markup]: '1', device: markup })}`);
  expect(await field(page, 'device').locator('input').inputValue()).toBe(markup);
  expect(await page.getByRole('alert').innerText()).toContain(`unknown option '${markup}'`);
  expect(await page.locator('#x').count()).toBe(0);

  const files = {
    '<i id=x>.xco': `SELECT Ethernet_1000BASE-X_PCS/PMA_or_SGMII family Xilinx,_Inc. 9.1\nCSET component_name=eth\nCSET standard=${markup}\n`,
    'coregen.cgp': 'SET devicefamily = virtex4\n',
  };
  await pick(page, files);
  expect(await field(page, 'standard').innerText()).toContain(
    `<i id=x>.xco:3: '${markup}' is not valid for standard`,
  );
  expect(await page.locator('#x').count()).toBe(0);
  await page.getByRole('radio', { name: /^SGMII/ }).check();
  await settled(page, 'standard=SGMII');
  expect(await page.locator('.summary').innerText()).toMatch(/^SGMII.*xc4v/);
  expect(await downloaded(page)).toEqual(await writtenByCommand(page, files));

  await page.goto(page.url().replace(/(file\.data=[\w-]{40})[\w-]+/, '$1'));
  await page.getByRole('alert').getByText('damaged or cut short').waitFor();
});

test('a file too large for the address survives a reload as its XCO file', async () => {
  const page = await openPage();
  const members = unzipSync(xcix(new Uint8Array(example('zcu102-gem.xci'))));
  await pick(page, { 'large.xcix': zipSync({ ...members, 'core.dcp': randomBytes(100_000) }) });
  const zip = await downloaded(page);
  await page.reload();
  await settled(page, 'gem_sfp.xco');
  expect(await downloaded(page)).toEqual(zip);
});
