import type { Meta, StoryObj } from '@storybook/react-vite';
import { ShadertoyView } from 'gpu-views/shadertoy';
import coralBuffer from '../demo/shaders/coral-buffer.glsl?raw';
import coral from '../demo/shaders/coral.glsl?raw';
import tunnel from '../demo/shaders/tunnel.glsl?raw';
import { inStatus } from './states';

export default { title: 'ShadertoyView', component: ShadertoyView } satisfies Meta<typeof ShadertoyView>;
type Story = StoryObj<typeof ShadertoyView>;

/** The text of an Image tab. Press and drag to look around. */
export const Tunnel: Story = { args: { source: tunnel } };

const bufferA = [{ channel: 0, type: 'buffer', id: '4dXGR8' }];

/** JSON as the site exports it, with a buffer that reads itself. Press to wipe. */
export const WithABuffer: Story = {
  args: {
    maxPixels: 300_000,
    source: {
      renderpass: [
        { type: 'image', code: coral, inputs: bufferA },
        { type: 'buffer', code: coralBuffer, inputs: bufferA, outputs: [{ id: '4dXGR8' }] },
      ],
    },
  },
};

/** Stock media that `resolveMedia` does not supply is generated: here a cube map, a picture, 3D noise and music. */
export const StandIns: Story = {
  args: {
    source: {
      renderpass: [
        {
          type: 'image',
          inputs: [
            { channel: 0, type: 'cubemap', filepath: '/media/sky.jpg' },
            { channel: 1, type: 'texture', filepath: '/media/stone.jpg' },
            { channel: 2, type: 'volume', filepath: '/media/noise.bin' },
            { channel: 3, type: 'music', filepath: '/media/song.mp3' },
          ],
          code: `void mainImage(out vec4 color, in vec2 at) {
            vec2 uv = at / iResolution.xy * vec2(4, 1), p = vec2(fract(uv.x), uv.y);
            if (uv.x < 1.) color = texture(iChannel0, vec3(p - vec2(.5, .3), .4));
            else if (uv.x < 2.) color = texture(iChannel1, at / iResolution.y);
            else if (uv.x < 3.) color = texture(iChannel2, vec3(at / iResolution.y / 2., iTime / 30.));
            else color = vec4(.2, .7, 1, 1) * step(p.y, texture(iChannel3, vec2(p.x, .25)).r);
          }`,
        },
      ],
    },
  },
};

/** A plain WebGL fragment shader. Its own uniforms come from `input`. */
export const PlainWebGl: Story = {
  name: 'Plain WebGL',
  args: {
    input: { tint: '#ff7a45', rings: 9 },
    source: `precision mediump float;
      uniform vec2 u_resolution;
      uniform float u_time, rings;
      uniform vec3 tint;
      void main() {
        vec2 p = (gl_FragCoord.xy - u_resolution / 2.) / u_resolution.y;
        float wave = .5 + .5 * cos(6.283 * rings * length(p) - 2. * u_time);
        gl_FragColor = vec4(mix(vec3(.07, .08, .2), tint, wave * exp(-2. * dot(p, p))), 1.);
      }`,
  },
};

export const Failed = inStatus(
  'error',
  <ShadertoyView source={'void mainImage(out vec4 color, in vec2 at) {\n  color = shade;\n}'} />,
);
