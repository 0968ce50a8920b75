import { GpuView, HistogramView, ShaderView } from 'gpu-views';
import { Bloom, Effects, Picture } from 'gpu-views/effects';
import { beginRenderPass, createRenderPipeline, createTexture, getDevice } from 'gpu-views/gpu';
import { MeshView } from 'gpu-views/mesh';
import { createStillLife } from '../../demo/models';
import { pause } from '../frames.js';
import { compare, eachOf, finished, takeTurns } from '../measure.js';
import { createStage } from '../mount.js';

const PICTURES = 12;
const counted = { pictures: 0, submits: 0, uploads: 0 };
const device = await getDevice();
const show = createStage();
/** The label of a pass that runs only when the source has a new picture. */
let marker;
let lastMarked;

function watch({ prototype }, name, note) {
  const call = prototype[name];
  prototype[name] = function (...given) {
    note(this, ...given);
    return call.apply(this, given);
  };
}

function notePass(encoder, { label = '' } = {}) {
  if (!label.includes(marker) || encoder === lastMarked) return;
  lastMarked = encoder;
  counted.pictures++;
}
watch(GPUCommandEncoder, 'beginRenderPass', notePass);
watch(GPUCommandEncoder, 'beginComputePass', notePass);
watch(GPUQueue, 'submit', (_, commands) => (counted.submits += Number(commands.length > 0)));
watch(GPUQueue, 'copyExternalImageToTexture', () => counted.uploads++);

async function untilPictures(count) {
  const before = { ...counted };
  while (counted.pictures < before.pictures + count) await pause(2);
  const each = (name) => (counted[name] - before[name]) / (counted.pictures - before.pictures);
  return { pictures: counted.pictures - before.pictures, submits: each('submits'), uploads: each('uploads') };
}

/** The milliseconds for each new picture at the end of a chain of moving views, and its calls. */
async function ratesOf(label, starters) {
  marker = label;
  const counts = {};
  const contenders = await eachOf(starters, (start, name) => async () => {
    await start();
    await untilPictures(5);
    const started = performance.now();
    const { pictures, submits, uploads } = await untilPictures(PICTURES);
    const time = (performance.now() - started) / pictures;
    counts[name] = { 'submits a picture': submits, 'uploads a picture': uploads };
    show(null);
    await finished(device);
    return time;
  });
  return [await takeTurns(contenders, 5), counts];
}

function bloomOverModel() {
  const style = { position: 'fixed', left: 0, top: 0, width: 960, height: 540 };
  const model = <MeshView key="model" mesh={createStillLife()} autoRotate style={style} />;
  return ratesOf('gaussianBlur', {
    async captureStream() {
      await new Promise((onReady) => show([<MeshView key="model" {...model.props} onReady={onReady} />]));
      const stream = document.querySelector('canvas').captureStream();
      show([
        model,
        <Effects key="stack" style={style}>
          <Picture source={stream} />
          <Bloom />
        </Effects>,
      ]);
    },
    'a layer': () =>
      show(
        <Effects style={style}>
          {model}
          <Bloom />
        </Effects>,
      ),
  });
}

const SIZE = { width: 1920, height: 1080 };
const PATTERN = 'vec4f(fract(in.position.xyx * vec3f(0.003, 0.005, 0.007) + TIME), 1)';

/** Draws the pattern into the app's own texture. */
async function makePainter(_, texture) {
  const shader = `var<uniform> time: f32;
    struct Corner { @builtin(position) position: vec4f }
    @vertex fn cover(@builtin(vertex_index) at: u32) -> Corner { return Corner(vec4f(vec2f(vec2u(at & 1, at >> 1)) * 4 - 1, 0, 1)); }
    @fragment fn main(in: Corner) -> @location(0) vec4f { return ${PATTERN.replace('TIME', 'time')}; }`;
  const pipeline = await createRenderPipeline(device, { shader, targets: [texture.format] });
  return {
    draw({ encoder, time }) {
      const pass = beginRenderPass(encoder, { color: texture });
      pipeline.draw(pass, { input: { time }, count: 3 });
      pass.end();
    },
  };
}

function histogramOfView() {
  const style = { width: 256, height: 100 };
  const view = { current: null };
  const shader = `@fragment fn main(in: VertexOutput) -> @location(0) vec4f { return ${PATTERN.replace('TIME', 'view.time')}; }`;
  function ofTexture(format) {
    const texture = createTexture(device, { ...SIZE, format, use: 'render' });
    return () =>
      show(
        <>
          <GpuView make={makePainter} props={texture} style={{ width: 1, height: 1 }} />
          <HistogramView source={texture} frameloop="always" style={style} />
        </>,
      );
  }
  return ratesOf('histogram', {
    'a view': () =>
      show(
        <>
          <ShaderView ref={view} shader={shader} pixelRatio={1} style={{ ...SIZE, display: 'none' }} />
          <HistogramView source={view} style={style} />
        </>,
      ),
    'a texture of 16-bit floats': ofTexture('rgba16float'),
    'a texture of bytes': ofTexture('rgba8unorm'),
  });
}

export default async function () {
  const [bloom, bloomCounts] = await bloomOverModel();
  const [histogram, histogramCounts] = await histogramOfView();
  return [
    compare('Bloom over a model at 960 × 540, speed-up over captureStream', bloom, {
      atLeast: 2,
      counts: bloomCounts,
    }),
    compare('A moving picture at 1080p and its histogram, a view against a texture', histogram, {
      atMost: 1.1,
      counts: histogramCounts,
    }),
  ];
}
