import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

/** Installs the Debian packages whose files are missing. It takes one file for each package's name. */
export function install(files) {
  const missing = Object.keys(files)
    .filter((name) => !existsSync(files[name]))
    .join(' ');
  if (!missing) return;
  if (process.getuid?.() !== 0)
    throw new Error(`Install the Debian packages ${missing}, or run this as root.`);
  execSync(
    `apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ${missing}`,
    { stdio: 'ignore' },
  );
}
