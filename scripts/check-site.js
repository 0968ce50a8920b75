// Opens what build-site.js wrote, as a visitor would.
import { PAGES } from '../docs/.vitepress/pages.js';
import { launchChromium } from './chromium.js';
import { serveFolder } from './serve.js';

async function checkApps(page, url) {
  await page.goto(url);
  await page.getByLabel('Examples and drafts').selectOption('Tunnel, in GLSL');
  await page.getByLabel('GLSL source').waitFor();
  await page.locator('.stage[data-status=ready]').waitFor();
  await page.getByRole('link', { name: 'Gallery' }).click();
  await page.frameLocator('#storybook-preview-iframe').locator('a [data-status=ready]').first().waitFor();
}

async function checkManual(page, url) {
  await page.goto(url);
  await page.getByRole('link', { name: 'Manual' }).click();
  await page.frameLocator('.backdrop').locator('[data-status=ready]').waitFor();
  await page.getByRole('button', { name: 'Search' }).click();
  await page.locator('#localsearch-input').fill('vectorscope');
  await page.locator('.VPLocalSearchBox a[href*=histograms]').first().click();
  await page.frameLocator('.live-example').locator('[data-status=ready]').waitFor();
  await page.getByRole('link', { name: 'API', exact: true }).click();
  await page.getByRole('link', { name: 'segmentation' }).first().click();
  await page.getByRole('link', { name: 'loadSegmentation', exact: true }).first().waitFor();

  const { entries } = await (await fetch(`${url}gallery/index.json`)).json();
  const lost = PAGES.find(({ story }) => story && !entries[story]);
  if (lost) throw new Error(`The gallery has no story ${lost.story}.`);
  const [, firstPage] = /\]\((.*)\)/.exec(await (await fetch(`${url}llms.txt`)).text());
  if (!(await fetch(url + firstPage)).ok)
    throw new Error(`llms.txt leads to ${firstPage}, which is missing.`);
}

export async function checkSite(base) {
  const server = await serveFolder('site', { base });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1000, height: 600 } });
    page.setDefaultTimeout(120_000);
    await checkApps(page, server.url);
    await checkManual(page, server.url);
    console.log(`The playground, the gallery and the manual work under ${base}.`);
  } finally {
    await browser.close();
    await server.close();
  }
}
