import type { Meta, StoryObj } from '@storybook/react-vite';
import { ImageView } from 'gpu-views';
import { binaryFullyConnected, packBinaryWeights, readTensor } from 'gpu-views/kernels';
import { useEffect, useMemo, useState, type PointerEvent, type ReactNode } from 'react';
import { drawTemplates, rasterize, SIDE, type Stroke } from '../demo/digits';
import { once } from '../demo/once';

export default { title: 'Tensors', parameters: { needsWebGpu: true } } satisfies Meta;

const templates = once(drawTemplates);
const weights = once(() =>
  packBinaryWeights(
    templates().flatMap(({ pixels }) => [...pixels]),
    { inputChannels: SIDE * SIDE },
  ),
);

/** For each digit, the share of pixels that agree with its best template. */
async function recognise(data: Float32Array): Promise<number[]> {
  const layer = binaryFullyConnected(
    { shape: [1, 1, 1, data.length], data },
    {
      weights: weights(),
      outputChannels: templates().length,
      mode: 'xnor',
      inputBias: -0.5,
      outputScale: 0.5 / data.length,
      outputBias: 0.5,
    },
  );
  const scores = (await readTensor(layer)).data;
  return Array.from({ length: 10 }, (_, digit) =>
    Math.max(...scores.filter((_, index) => templates()[index].digit === digit)),
  );
}

const THREE: Stroke = [
  [62, 52],
  [88, 34],
  [122, 38],
  [132, 64],
  [114, 88],
  [92, 96],
  [124, 104],
  [140, 134],
  [120, 162],
  [84, 168],
  [58, 152],
];

function DigitPad(): ReactNode {
  const [strokes, setStrokes] = useState([THREE]);
  const [scores, setScores] = useState<number[]>([]);
  const [error, setError] = useState<Error>();
  const pixels = useMemo(() => rasterize(strokes), [strokes]);
  const seen = useMemo(
    () =>
      new ImageData(
        Uint8ClampedArray.from(
          [...pixels].flatMap((ink) => (ink ? [230, 232, 238, 255] : [23, 24, 28, 255])),
        ),
        SIDE,
      ),
    [pixels],
  );
  useEffect(() => {
    recognise(pixels).then(setScores, setError);
  }, [pixels]);
  const best = strokes.length > 0 ? scores.indexOf(Math.max(...scores)) : -1;

  function draw({ type, buttons, clientX, clientY, currentTarget }: PointerEvent): void {
    const { left, top } = currentTarget.getBoundingClientRect();
    const point: Stroke[0] = [clientX - left, clientY - top];
    if (type === 'pointerdown') setStrokes([...strokes, [point]]);
    else if (buttons && strokes.length > 0) setStrokes(strokes.with(-1, [...strokes.at(-1)!, point]));
  }

  if (error) return <p role="alert">{error.message}</p>;
  return (
    <div style={{ display: 'flex', gap: 16, alignItems: 'start' }}>
      <svg
        width={200}
        height={200}
        role="img"
        aria-label="Draw a digit here"
        style={{ background: '#eef0f5', touchAction: 'none' }}
        onPointerDown={draw}
        onPointerMove={draw}
      >
        {strokes.map((stroke, index) => (
          <polyline
            key={index}
            points={stroke.join(' ')}
            fill="none"
            stroke="#16213e"
            strokeWidth={12}
            strokeLinecap="round"
            strokeLinejoin="round"
          />
        ))}
      </svg>
      <div style={{ display: 'grid', gap: 8, width: 110 }}>
        <ImageView source={seen} aria-label="What the layer sees" style={{ aspectRatio: '1' }} />
        <output style={{ fontSize: 20 }}>{best < 0 ? 'Draw one' : `It is a ${best}`}</output>
        <button onClick={() => setStrokes([])}>Clear</button>
      </div>
      <div style={{ display: 'grid' }}>
        {scores.map((score, digit) => (
          <label
            key={digit}
            style={{ height: 20, fontWeight: digit === best ? 700 : 400, opacity: digit === best ? 1 : 0.7 }}
          >
            {digit} <meter min={0.5} value={score} style={{ width: 150 }} />
          </label>
        ))}
      </div>
    </div>
  );
}

/** One `xnor` layer compares the drawing with templates of each digit, 32 pixels at a time. */
export const RecogniseADigit: StoryObj = {
  render: () => <DigitPad />,
  play: async ({ canvas }) => {
    await canvas.findByText(/It is a 3|need WebGPU/, {}, { timeout: 30_000 });
  },
};
