// Gives the WebGL 2 device's classes WebGPU's names, so that the tests' spies watch it as they do WebGPU.
import { afterEach, expect } from 'vitest';
import { GlAdapter } from '../../src/gpu/core/webgl/adapter';
import { GlBuffer } from '../../src/gpu/core/webgl/buffer';
import { GlDevice } from '../../src/gpu/core/webgl/device';
import { GlRenderBundleEncoder } from '../../src/gpu/core/webgl/drawEncoder';
import { GlCommandEncoder } from '../../src/gpu/core/webgl/encoder';
import { GlQueue } from '../../src/gpu/core/webgl/queue';
import { GlRenderPassEncoder } from '../../src/gpu/core/webgl/renderPass';
import { GlTexture } from '../../src/gpu/core/webgl/texture';

if (await navigator.gpu?.requestAdapter()) throw new Error('This browser was to have no WebGPU.');

Object.assign(globalThis, {
  GPUAdapter: GlAdapter,
  GPUBuffer: GlBuffer,
  GPUCommandEncoder: GlCommandEncoder,
  GPUDevice: GlDevice,
  GPUQueue: GlQueue,
  GPURenderBundleEncoder: GlRenderBundleEncoder,
  GPURenderPassEncoder: GlRenderPassEncoder,
  GPUTexture: GlTexture,
});

/** Every WebGL 2 context that the page has made. */
export const contexts = new Set();
for (const { prototype } of [HTMLCanvasElement, OffscreenCanvas]) {
  const { getContext } = prototype;
  prototype.getContext = function (kind, options) {
    const context = getContext.call(this, kind, options);
    if (context && kind === 'webgl2') contexts.add(context);
    return context;
  };
}

// WebGL leaves out a call that it refuses, and throws nothing.
afterEach(() => {
  const errors = [...contexts].filter((gl) => !gl.isContextLost()).map((gl) => gl.getError());
  expect(errors.filter(Boolean), 'calls that WebGL refused').toEqual([]);
});
