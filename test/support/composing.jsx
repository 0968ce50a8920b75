import { render } from '@testing-library/react';
import { ShaderView } from 'gpu-views';
import { defineKernel } from 'gpu-views/kernels';
import { createRef, forwardRef } from 'react';
import { shaderOf } from './views.jsx';

export const SIZE = { width: 32, height: 16 };

const FILL = shaderOf('color', 'var<uniform> color: vec4f;');

/** A view of one premultiplied colour. */
export const Fill = forwardRef(function Fill({ color = [1, 0, 0, 1], style, ...view }, ref) {
  return <ShaderView ref={ref} shader={FILL} input={{ color }} style={{ ...SIZE, ...style }} {...view} />;
});

export const invert = defineKernel({
  name: 'invert',
  perPixel: true,
  shader: 'fn pixel(at: vec2i) -> vec4f { let color = image(at); return vec4f(1 - color.rgb, color.a); }',
});

/** Its red is its clock, in 255ths. */
export const CLOCK = shaderOf('vec4f(view.time / 255, 0, 0, 1)');

/** Its red counts the steps of its clock, in 255ths. */
export const COUNTER = {
  passes: [
    {
      name: 'count',
      shader: shaderOf('textureLoad(count, vec2i(in.position.xy), 0) + 1', 'var count: texture_2d<f32>;'),
    },
  ],
  shader: shaderOf(
    'vec4f(textureLoad(count, vec2i(in.position.xy), 0).r / 255, 0, 0, 1)',
    'var count: texture_2d<f32>;',
  ),
};

/** Renders what a function makes of two refs and some props, and renders it again when they are set. */
export function scene(describe, props = {}) {
  const [a, b] = [createRef(), createRef()];
  const { container, rerender, unmount } = render(describe({ a, b, ...props }));
  return {
    a,
    b,
    container,
    unmount,
    set: (patch) => rerender(describe({ a, b, ...Object.assign(props, patch) })),
  };
}

export async function colorOf(ref, x = 0, y = 0) {
  const { data, width } = await ref.current.readPixels();
  return [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];
}
