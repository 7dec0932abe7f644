import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { execute, ROOT } from '../support/cli.js';
import { workspace } from '../support/workspace.js';

export const PAGE = `${ROOT}dist/pcsgen.html`;

let browser: Browser;

export function withChromium(): void {
  beforeAll(async () => {
    const executablePath = execFileSync('sh', ['-c', 'command -v chromium']).toString().trim();
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser.close());
}

/** Waits until the page shows `text` in its command, and all that follows from it. */
export async function settled(page: Page, text = ''): Promise<void> {
  await page.locator('.app[aria-busy=false] #command').filter({ hasText: text }).waitFor();
}

/** Opens the page from disk. The test fails if the page logs an error or asks for anything else. */
export async function openPage(fragment = '', width = 1300): Promise<Page> {
  const page = await browser.newPage({ offline: true, viewport: { width, height: 800 } });
  page.setDefaultTimeout(120_000);
  const address = pathToFileURL(PAGE).href;
  const complaints: string[] = [];
  page.on('pageerror', ({ message }) => complaints.push(message));
  page.on('console', (line) => line.type() === 'error' && complaints.push(line.text()));
  page.on('request', (request) => {
    if (request.url() !== address && !request.url().startsWith('blob:'))
      complaints.push(request.url());
  });
  onTestFinished(async () => {
    await page.close();
    expect(complaints).toEqual([]);
  });
  await page.goto(address + fragment);
  await settled(page);
  return page;
}

export async function pick(page: Page, files: Record<string, string | Uint8Array>): Promise<void> {
  const given = Object.entries(files).map(([name, content]) => ({
    name,
    mimeType: 'application/octet-stream',
    buffer: Buffer.from(content),
  }));
  await page.locator('input[type=file]').setInputFiles(given);
  await settled(page, given[0].name.slice(-6));
}

export const field = (page: Page, key: string) => page.locator(`[data-key=${key}]`);

/** Each file's bytes, and whether it is executable. */
function treeOf(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .sort()
    .map((path) => ({ path, stats: statSync(join(folder, path)) }))
    .filter(({ stats }) => stats.isFile())
    .map(({ path, stats }) => ({
      path,
      isExecutable: (stats.mode & 0o100) !== 0,
      bytes: readFileSync(join(folder, path), 'latin1'),
    }));
}

/** The download, as Info-ZIP unpacks it. */
export async function downloaded(page: Page) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Download zip' }).click(),
  ]);
  const folder = workspace();
  execFileSync('unzip', ['-q', await download.path(), '-d', folder]);
  return treeOf(folder);
}

/** What a shell writes when it runs the page's command, in a folder that holds `files`. */
export async function writtenByCommand(page: Page, files = {}) {
  const cwd = workspace(files);
  const command = await page.locator('#command').textContent();
  const script = `pcsgen() { "$NODE" "$PCSGEN" "$@"; }; ${command}`;
  const env = { NODE: process.execPath, PCSGEN: `${ROOT}dist/lib/pcsgen.js` };
  expect(await execute('sh', ['-c', script], { cwd, env })).toMatchObject({ code: 0 });
  return treeOf(join(cwd, 'out'));
}
