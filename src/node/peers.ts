import { GpuViewError, messageOf } from '../model/errors';

/** Imports an optional peer. `purpose` begins the message that says how to install it. */
export async function importPeer<Module>(name: 'webgpu' | 'sharp', purpose: string): Promise<Module> {
  try {
    // A bundler must leave these to Node, since they are native.
    return (await import(/* @vite-ignore */ /* webpackIgnore: true */ name)) as Module;
  } catch (cause) {
    const isMissing = (cause as { code?: string }).code === 'ERR_MODULE_NOT_FOUND';
    const problem = isMissing ? 'is not installed.' : `could not be loaded: ${messageOf(cause)}\n`;
    throw new GpuViewError(
      'missing-peer',
      `${purpose} needs the package ${name}, which ${problem} Run: npm install ${name}`,
      { cause },
    );
  }
}
