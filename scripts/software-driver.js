// Prints the Vulkan driver that Chromium draws with when there is no GPU, for running Dawn on such a machine.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findChromium } from './chromium.js';

const folders = [dirname(realpathSync(await findChromium())), '/usr/lib/chromium'];
const driver = folders.map((folder) => join(folder, 'vk_swiftshader_icd.json')).find(existsSync);
if (!driver) throw new Error(`There is no vk_swiftshader_icd.json in ${folders.join(' or ')}.`);
console.log(driver);
