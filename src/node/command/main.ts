#!/usr/bin/env node
import { GpuViewError } from '../../model/errors';
import { HELP, parseCommand } from './options';

const [FAILED, MISUSED] = [1, 2];

// React reads this when it is first imported, and its development build is slow.
process.env.NODE_ENV ??= 'production';
// A reader such as `head` may leave before the run ends.
process.stdout.on('error', () => undefined);

try {
  const options = parseCommand(process.argv.slice(2));
  if (options) {
    const { render } = await import('./render');
    process.exitCode = (await render(options)) > 0 ? FAILED : 0;
  } else {
    console.log(HELP);
  }
} catch (thrown) {
  if (!(thrown instanceof GpuViewError)) throw thrown;
  const isMisuse = thrown.code === 'invalid-argument';
  console.error(`gpu-views: ${thrown.message}${isMisuse ? '\nFor the options, run: gpu-views --help' : ''}`);
  process.exitCode = isMisuse ? MISUSED : FAILED;
}
