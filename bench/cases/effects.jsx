import * as paper from '@paper-design/shaders-react';
import { GpuProvider } from 'gpu-views';
import {
  defineEffect,
  Duotone,
  Effects,
  GodRays,
  Grain,
  LinearGradient,
  MeshGradient,
  Metaballs,
  Noise,
  Vignette,
  Voronoi,
} from 'gpu-views/effects';
import { createRef } from 'react';
import { compare, eachOf, millisecondsOf, speedUp, takeTurns } from '../measure.js';
import { createStage, ownDevice } from '../mount.js';
import { HAS_WEBGL } from '../volumes/scenes.js';

const [WIDTH, HEIGHT] = [960, 540];
const style = { position: 'fixed', left: 0, top: 0, width: WIDTH, height: HEIGHT };

/** Each of ours, and Paper's nearest, both as they come. */
const PAIRS = {
  MeshGradient: [MeshGradient, paper.MeshGradient],
  Noise: [Noise, paper.SimplexNoise],
  Voronoi: [Voronoi, paper.Voronoi],
  Metaballs: [Metaballs, paper.Metaballs],
  GodRays: [GodRays, paper.GodRays],
};

/** On a device of its own. `draw` resolves once the GPU has drawn the picture of a time, and copied it out. */
async function openOurs(children) {
  const [show, ref, device] = [createStage(), createRef(), await ownDevice()];
  const submit = device.queue.submit.bind(device.queue);
  let reading;

  async function draw(time) {
    // Making an ImageData of the copy is no part of a frame.
    const drawn = new Promise((resolve) => {
      device.queue.submit = (commands) => {
        submit(commands);
        if (commands.length > 0) resolve(device.queue.onSubmittedWorkDone());
      };
    });
    // Off the screen, the view draws only for readPixels.
    show(
      <GpuProvider device={device}>
        <Effects ref={ref} time={time} style={{ ...style, left: -2 * WIDTH }}>
          {children}
        </Effects>
      </GpuProvider>,
    );
    reading = ref.current.readPixels();
    await Promise.race([drawn, reading]);
  }
  return { draw, rest: () => reading, close: () => (show(null), device.destroy()) };
}

/** At the same number of pixels, which is a quarter of what Paper draws by default. */
async function openPaper(Shader) {
  const [show, ref] = [createStage(), createRef()];
  show(<Shader ref={ref} speed={0} minPixelRatio={1} style={style} />);
  const canvasOf = () => ref.current?.querySelector('canvas');
  while (!ref.current?.paperShaderMount || canvasOf().width !== WIDTH)
    await new Promise((next) => setTimeout(next));
  const gl = canvasOf().getContext('webgl2');
  return {
    draw(time) {
      ref.current.paperShaderMount.setFrame(time * 1000);
      gl.readPixels(0, 0, WIDTH, HEIGHT, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(WIDTH * HEIGHT * 4));
    },
    rest() {},
    close: () => (show(null), gl.getExtension('WEBGL_lose_context').loseContext()),
  };
}

async function framesOf(openers) {
  const views = await eachOf(openers, (open) => open());
  const readings = await takeTurns(
    await eachOf(views, ({ draw, rest }) => async (round) => {
      const time = await millisecondsOf(() => draw(round + 1));
      await rest();
      return time;
    }),
  );
  for (const { close } of Object.values(views)) close();
  return readings;
}

async function firstPictureOf(open) {
  let view;
  const time = await millisecondsOf(async () => (view = await open()).draw(1));
  await view.rest();
  view.close();
  return time;
}

/** The same effect, reading what is under it at a place that the stack cannot tell to be its own pixel. */
function unfused({ definition }) {
  const shader = definition.shader.replace('below(uv)', 'below(uv + 0)');
  return defineEffect({ ...definition, shader });
}

function fiveOf(change) {
  const [Graded, Grainy, Shaded] = [Duotone, Grain, Vignette].map(change);
  // Its angle goes round with the clock, so that no pass can be kept.
  const shader = LinearGradient.definition.shader.replaceAll('radians(angle)', 'view.time');
  const Turning = defineEffect({ ...LinearGradient.definition, shader });
  return [
    <Turning key={0} />,
    <Graded key={1} />,
    <Shaded key={2} />,
    <Grainy key={3} />,
    <Shaded key={4} preset="mist" />,
  ];
}

export default async function () {
  const fusion = await framesOf({
    unfused: () => openOurs(fiveOf(unfused)),
    fused: () => openOurs(fiveOf((effect) => effect)),
  });
  return [
    compare('Five per-pixel effects, speed-up from fusing', fusion, { atLeast: 2 }),
    ...(await besidePaper({ atLeast: 1 })),
  ];
}

/** `ofFirst` is the bound on the first picture. */
export async function besidePaper(ofFirst) {
  const results = [];
  for (const [name, [Ours, Theirs]] of Object.entries(PAIRS)) {
    const openers = {
      'gpu-views': () => openOurs(<Ours />),
      ...(HAS_WEBGL && { Paper: () => openPaper(Theirs) }),
    };
    const firsts = await takeTurns(await eachOf(openers, (open) => () => firstPictureOf(open)), 5);
    results.push(
      speedUp(`${name}, first picture`, firsts, ofFirst),
      speedUp(`${name}, a frame`, await framesOf(openers), { atLeast: 1 }),
    );
  }
  return results;
}
