// The usual way to a thumbnail on a server: `node playwright.js <address> <folder> <side> <file>...`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchChromium, QUIET_FLAGS } from '../../scripts/chromium.js';

const [address, folder, side, ...files] = process.argv.slice(2);
const browser = await launchChromium([
  ...QUIET_FLAGS,
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
]);
const page = await browser.newPage();
await page.goto(address);
for (const file of files) {
  const png = await page.evaluate((given) => window.thumbnailOf(...given), [file, Number(side)]);
  writeFileSync(join(folder, `${file}.png`), png, 'base64');
}
await browser.close();
