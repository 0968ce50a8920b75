import { createBinder } from '../pipelines/binder';
import { beginTexturePass, withCover } from '../pipelines/cover';
import { getRenderPipelineNow } from '../pipelines/pipelines';
import { createBuffer } from '../resources/buffers';
import { hasDepth, hasStencil } from '../formats';
import { layerView, readableLayerView, type Layer } from '../resources/layerView';
import { inlineData, temporary } from '../resources/recording';
import { createTexture } from '../resources/textures';
import drawing from './depthStencil.wgsl?raw';
import { alignedLayout, resolveRegion, type Box } from './region';

// WebGPU lets any part of a colour texture be copied, but not of a depth or stencil one. So such a region
// passes through a twin: a colour texture of the region's size, with the same bytes.

export function needsTwin({ texture }: Box): boolean {
  return hasDepth(texture.format) || hasStencil(texture.format);
}

/** An empty twin, which lasts until the encoder is submitted. */
export function createTwin(device: GPUDevice, encoder: GPUCommandEncoder, { size, block }: Box): Box {
  const [width, height, depth] = size;
  const format = block.bytes === 4 ? 'r32float' : block.bytes === 2 ? 'r16uint' : 'r8uint';
  const texture = createTexture(device, { kind: '2d-array', width, height, depth, format, use: 'render' });
  return resolveRegion(temporary(encoder, texture));
}

/** A twin that holds what the region does. */
export function readTwin(device: GPUDevice, encoder: GPUCommandEncoder, box: Box): Box {
  const twin = createTwin(device, encoder, box);
  const [x, y] = box.origin;
  if (box.block.bytes < 4) {
    const { texture } = readLayers(device, encoder, box);
    encoder.copyTextureToTexture({ texture, origin: [x, y] }, twin, box.size);
    return twin;
  }
  const state = { fragmentEntry: 'readDepth', targets: [{ format: twin.texture.format }] };
  const bind = createBinder(device, getRenderPipelineNow(device, withCover(drawing), state));
  const shift = inlineData(device, encoder, new Int32Array([x, y]));
  for (let layer = 0; layer < box.size[2]; layer++) {
    const source = readableLayerView(device, encoder, layerOf(box, layer, 'depth-only'));
    const pass = beginTexturePass(encoder, layerView(layerOf(twin, layer)));
    bind(pass, [shift, source]);
    pass.draw(3);
    pass.end();
  }
  return twin;
}

/** Puts a twin's contents into the region, and leaves the rest of the texture as it is. */
export function writeTwin(device: GPUDevice, encoder: GPUCommandEncoder, twin: Box, box: Box): void {
  const [x, y] = box.origin;
  if (box.block.bytes < 4) {
    const patched = readLayers(device, encoder, box);
    encoder.copyTextureToTexture(twin, { texture: patched.texture, origin: [x, y] }, box.size);
    return copyBytes(device, encoder, patched, wholeLayers(box));
  }
  const { format } = box.texture;
  const depthStencil = { format, depthWriteEnabled: true, depthCompare: 'always' } as const;
  const state = { fragmentEntry: 'writeDepth', targets: [], depthStencil };
  const bind = createBinder(device, getRenderPipelineNow(device, withCover(drawing), state));
  const shift = inlineData(device, encoder, new Int32Array([-x, -y]));
  for (let layer = 0; layer < box.size[2]; layer++) {
    const source = readableLayerView(device, encoder, layerOf(twin, layer));
    const pass = encoder.beginRenderPass({
      colorAttachments: [],
      depthStencilAttachment: {
        view: layerView(layerOf(box, layer)),
        depthLoadOp: 'load',
        depthStoreOp: 'store',
        stencilReadOnly: hasStencil(format),
      },
    });
    pass.setScissorRect(x, y, box.size[0], box.size[1]);
    bind(pass, [shift, source]);
    pass.draw(3);
    pass.end();
  }
}

function wholeLayers({ texture, mipLevel, aspect, origin, size }: Box): Box {
  const layers = resolveRegion({ texture, mipLevel, aspect, origin: [0, 0, origin[2]] });
  return { ...layers, size: [layers.size[0], layers.size[1], size[2]] };
}

function readLayers(device: GPUDevice, encoder: GPUCommandEncoder, box: Box): Box {
  const layers = wholeLayers(box);
  const twin = createTwin(device, encoder, layers);
  copyBytes(device, encoder, layers, twin);
  return twin;
}

/** Copies between formats that share only their size in bytes. */
function copyBytes(device: GPUDevice, encoder: GPUCommandEncoder, from: Box, to: Box): void {
  const layout = alignedLayout(from);
  const between = { ...layout, buffer: temporary(encoder, createBuffer(device, { size: layout.end })) };
  encoder.copyTextureToBuffer(from, between, from.size);
  encoder.copyBufferToTexture(between, to, from.size);
}

function layerOf({ texture, mipLevel, origin }: Box, index: number, aspect?: GPUTextureAspect): Layer {
  return { texture, mipLevel, layer: origin[2] + index, aspect };
}
