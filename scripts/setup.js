// Installs what is missing: the packages, with --browser a Chromium, with --firefox a Firefox, with --webkit a
// WebKit, and with --peers the packages of the benchmarks. It needs nothing but Node.
import { execSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { findChromium } from './chromium.js';
import { CONDA_PREFIX, findFirefox, findLavapipe } from './firefox.js';
import { missingWebKitPackages } from './webkit.js';

const project = new URL('..', import.meta.url);
const run = (command, cwd = project) => execSync(command, { cwd, stdio: ['ignore', 2, 2] });

function installPackages(root) {
  const stamp = new URL('node_modules/.lockfile-hash', root);
  const hash = () =>
    createHash('sha256')
      .update(readFileSync(new URL('package-lock.json', root)))
      .digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === hash()) return;
  // No package needs its install script, and ours would build dist/.
  // Under `npm pack --dry-run`, npm would pass the flag on and install nothing.
  run(
    `npm ${existsSync(new URL('node_modules', root)) ? 'install' : 'ci'} --include=dev --ignore-scripts --no-audit --no-fund --dry-run=false`,
    root,
  );
  writeFileSync(stamp, hash());
}

function canUseApt() {
  // Ubuntu has apt too, but its browser packages only point to snaps.
  const release = existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : '';
  return process.getuid?.() === 0 && /^ID=debian$/m.test(release);
}

function installFromDebian(packages) {
  run(`apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y ${packages}`);
}

async function installChromium() {
  if (await findChromium()) return;
  if (canUseApt()) installFromDebian('chromium');
  else run('npx playwright install chromium');
  if (!(await findChromium()))
    throw new Error('No Chromium could be installed. Set CHROME_BIN to a Chrome or Chromium.');
}

function installFirefox() {
  const isLinux = process.platform === 'linux';
  if (findFirefox() && (findLavapipe() || !isLinux)) return;
  if (canUseApt()) {
    installFromDebian('firefox-esr mesa-vulkan-drivers libvulkan1');
  } else if (spawnSync('micromamba', ['--version']).status === 0) {
    const packages = isLinux ? 'firefox mesa-lavapipe libvulkan-loader' : 'firefox';
    run(`micromamba create -y -p "${CONDA_PREFIX}" --override-channels -c conda-forge ${packages}`);
  }
  if (!findFirefox())
    throw new Error('No Firefox could be installed. Install Firefox or micromamba, or set FIREFOX_BIN.');
}

function installWebKit() {
  const missing = missingWebKitPackages().join(' ');
  if (!missing) return;
  if (!canUseApt())
    throw new Error(
      `WebKit is tested on Debian, with the packages ${missing}. Install them, or run this as root.`,
    );
  installFromDebian(`--no-install-recommends ${missing}`);
}

installPackages(project);
if (process.argv.includes('--peers')) installPackages(new URL('bench/', project));
if (process.argv.includes('--browser')) await installChromium();
if (process.argv.includes('--firefox')) installFirefox();
if (process.argv.includes('--webkit')) installWebKit();
