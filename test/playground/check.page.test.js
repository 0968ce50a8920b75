import { expect, test } from 'vitest';
import { isFirefox, useBuiltPages } from '../support/pages.js';

const open = useBuiltPages('playground');
const reportOf = (page) => page.getByRole('textbox', { name: 'Report' }).inputValue();
const pollReport = (page) => expect.poll(() => reportOf(page), { timeout: 100_000, interval: 500 });

async function start(options) {
  const page = await open({ hash: '#/check', ...options });
  await page.getByRole('button', { name: 'Run the checks' }).click();
  return page;
}

test('every picture is right, every job is timed, and nothing is sent', async () => {
  const page = await start();
  const requests = [];
  page.on('request', (request) => requests.push(`${request.method()} ${request.url()}`));
  await pollReport(page).toMatch(/Lit skull, 256²: [\d.]+ ms/);

  const report = await reportOf(page);
  const count = await page.locator('.check-card').count();
  expect(count).toBeGreaterThanOrEqual(36);
  expect(report).toContain(`${count} of ${count} pictures are right.`);
  expect(report).toMatch(/Browser: Mozilla[^]*Level: core[^]*Animation, 256²: [1-9]\d* frames/);
  const ownScript = new RegExp(`^GET ${new URL(page.url()).origin}/assets/[\\w-]+\\.js$`);
  expect(requests.filter((request) => !ownScript.test(request))).toEqual([]);
});

test('a wrong pixel and a shader that does not compile are each reported, and the rest go on', async () => {
  const before = () => {
    const { createShaderModule } = GPUDevice.prototype;
    GPUDevice.prototype.createShaderModule = function ({ code }) {
      const spoiled = code.replace('at * 4, 160', 'at * 4, 170').replace('override slope', 'overrule slope');
      return createShaderModule.call(this, { code: spoiled });
    };
  };
  const page = await start({ before });
  const outcomeOf = (name) => page.locator('.check-card', { hasText: name }).getAttribute('data-outcome');
  await expect.poll(() => outcomeOf('Transparency')).toBe('right');
  expect([await outcomeOf('Gradient'), await outcomeOf('Overrides')]).toEqual(['wrong', 'wrong']);
  const report = await reportOf(page);
  expect(report).toContain(
    'Gradient (wrong): 4096 pixels are wrong. The one at (0, 0) is 0 0 170 255, not 0 0 160 255.',
  );
  expect(report).toContain('Overrides (wrong): Line 1');
});

test('without a GPU the report says why', async () => {
  const page = await open({ hash: '#/check', machine: 'no GPU' });
  await pollReport(page).toContain('No GPU (no-adapter)');
  expect(await page.getByRole('button', { name: 'Run the checks' }).isDisabled()).toBe(true);
});

test.skipIf(isFirefox)('on WebGL 2 every picture is right, but for those that need compute', async () => {
  const page = await start({ machine: 'WebGL 2' });
  await pollReport(page).toMatch(/Lit skull, 256²: [\d.]+ ms/);
  const report = await reportOf(page);
  expect(report).toMatch(/Backend: webgl2[^]*\d+ of \d+ pictures are right, \d skipped\./);
  expect(report).not.toContain('failed');
});
