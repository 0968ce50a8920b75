import { pause, timeFrames } from '../frames.js';
import { ShaderMount } from '@paper-design/shaders-react';
import { Canvas, useFrame } from '@react-three/fiber';
import { GpuProvider, ShaderView } from 'gpu-views';
import { useState } from 'react';
import { eachOf, speedUp, summarize } from '../measure.js';
import { createStage, ownDevice } from '../mount.js';
import { HAS_WEBGL } from '../volumes/scenes.js';

const COUNT = 16;
const ROUNDS = 7;
const style = { width: 96, height: 54, display: 'inline-block' };
const views = (View) =>
  Array.from({ length: COUNT }, (_, key) => <View key={key} seed={key + Math.random()} />);

// Every view has a source of its own, new in each round, so that no cache of any library or of the browser helps.
const wgsl = (seed) => `@fragment fn main(in: VertexOutput) -> @location(0) vec4f {
  return vec4f(0.5 + 0.5 * cos(view.time + in.position.xyx / 20 + vec3f(0, 2, ${seed})), 1); }`;
const glsl = (seed) => `uniform float u_time; out vec4 color; void main() {
  color = vec4(0.5 + 0.5 * cos(u_time + gl_FragCoord.xyx / 20.0 + vec3(0, 2, ${seed})), 1); }`;

function Plane({ seed }) {
  const [material] = useState(() => ({
    glslVersion: '300 es',
    fragmentShader: glsl(seed),
    uniforms: { u_time: { value: 0 } },
    vertexShader: 'void main() { gl_Position = vec4(position * 2.0, 1); }',
  }));
  useFrame(({ clock }) => (material.uniforms.u_time.value = clock.elapsedTime));
  return (
    <mesh>
      <planeGeometry />
      <shaderMaterial args={[material]} />
    </mesh>
  );
}

/** Resolves when as many WebGL contexts as there are views have finished a first picture. */
async function firstWebGlPictures() {
  const { prototype } = WebGL2RenderingContext;
  const { drawArrays, drawElements } = prototype;
  const contexts = new Set();
  await new Promise((resolve) => {
    for (const [name, call] of Object.entries({ drawArrays, drawElements })) {
      prototype[name] = function (...given) {
        call.apply(this, given);
        if (contexts.add(this).size === COUNT) resolve();
      };
    }
  });
  Object.assign(prototype, { drawArrays, drawElements });
  for (const gl of contexts) gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  return () =>
    contexts.forEach((gl) => gl.isContextLost() || gl.getExtension('WEBGL_lose_context').loseContext());
}

/** Each mounts its views, and resolves, once all have a picture, to the function that frees the GPU. */
const LIBRARIES = {
  async 'gpu-views'(show) {
    const device = await ownDevice();
    let ready = 0;
    await new Promise((resolve) => {
      const View = ({ seed }) => (
        <ShaderView shader={wgsl(seed)} style={style} onReady={() => ++ready === COUNT && resolve()} />
      );
      show(<GpuProvider device={device}>{views(View)}</GpuProvider>);
    });
    return () => device.destroy();
  },
  'react-three-fiber'(show) {
    const drawn = firstWebGlPictures();
    show(
      views(({ seed }) => (
        <Canvas style={style} gl={{ antialias: false }}>
          <Plane seed={seed} />
        </Canvas>
      )),
    );
    return drawn;
  },
  'Paper Shaders'(show) {
    const drawn = firstWebGlPictures();
    const uniforms = {};
    show(
      views(({ seed }) => (
        <ShaderMount
          style={style}
          uniforms={uniforms}
          fragmentShader={`#version 300 es\nprecision highp float; ${glsl(seed)}`}
          speed={1}
          minPixelRatio={1}
        />
      )),
    );
    return drawn;
  },
};

export default async function () {
  const show = createStage();
  const libraries = HAS_WEBGL ? LIBRARIES : { 'gpu-views': LIBRARIES['gpu-views'] };
  const rounds = [];
  for (let round = 0; round <= ROUNDS; round++) {
    rounds.push(
      await eachOf(libraries, async (mount) => {
        const started = performance.now();
        const free = await mount(show);
        const reading = { mount: performance.now() - started, frame: await timeFrames() };
        show(null);
        // react-three-fiber lets go of a context after half a second, and a page may have only 16.
        await pause(700);
        free();
        return reading;
      }),
    );
  }
  const readingsOf = (what) =>
    eachOf(libraries, (_, name) => summarize(rounds.slice(1).map((round) => round[name][what])));
  return [
    speedUp('16 animated shaders, mount to first picture', await readingsOf('mount'), { atLeast: 1, aim: 3 }),
    speedUp('16 animated shaders, JavaScript a frame', await readingsOf('frame'), { atLeast: 1, aim: 3 }),
  ];
}
