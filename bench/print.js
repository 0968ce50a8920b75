import { mkdirSync, writeFileSync } from 'node:fs';

const short = (value) => Number(value.toPrecision(3));

function verdictOf({ ratio, atLeast, atMost, aim }) {
  if ((atLeast ?? atMost) === undefined) return '';
  const against = (bound) => `${bound}: ${(atMost ? ratio <= bound : ratio >= bound) ? 'met' : 'MISSED'}`;
  return ` (at ${atMost ? 'most' : 'least'} ${against(atLeast ?? atMost)}${aim ? `; aim ${against(aim)}` : ''})`;
}

/** Prints one result, and saves its picture if it has one. */
export function print(result) {
  const { title, readings, unit = 'ms', ratio, counts = {}, psnr, picture } = result;
  if (Number.isNaN(ratio)) return console.log(`\n${title}: this browser cannot measure it`);
  const outcome = ratio === undefined ? 'no peer runs here' : ratio.toFixed(2) + verdictOf(result);
  console.log(result.hasNoRatio ? `\n${title}` : `\n${title}: ${outcome}`);
  for (const [name, { median, min, max }] of Object.entries(readings)) {
    const counted = Object.entries(counts[name] ?? {}).map(([what, count]) => `; ${short(count)} ${what}`);
    console.log(`  ${name}: ${short(median)} ${unit} (${short(min)} to ${short(max)})${counted.join('')}`);
  }
  if (psnr)
    console.log(
      `  PSNR: ${psnr.decibels.toFixed(1)} dB${verdictOf({ ratio: psnr.decibels, atLeast: psnr.atLeast || undefined })}`,
    );
  if (!picture) return;
  const path = `screenshots/bench/${title.split(',')[0].toLowerCase().replace(/\W+/g, '-')}.png`;
  mkdirSync('screenshots/bench', { recursive: true });
  writeFileSync(path, Buffer.from(picture, 'base64'));
  console.log(`  ${path}`);
}
