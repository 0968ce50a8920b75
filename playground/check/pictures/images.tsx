import { HistogramView, ImageView } from 'gpu-views';
import { boxBlur, colorMatrix, equalizeHistogram, gaussianBlur, sobel } from 'gpu-views/kernels';
import {
  grey,
  insideQuarters,
  paint,
  quarters,
  ramps,
  SIDE,
  type Bytes,
  type Check,
  type View,
} from '../check';

function toCanvas(image: ImageData): HTMLCanvasElement {
  const canvas = document.createElement('canvas');
  canvas.width = image.width;
  canvas.height = image.height;
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}

/** A live stream that shows the image until the signal aborts. */
function film(image: ImageData, signal: AbortSignal): MediaStream {
  const canvas = toCanvas(image);
  const stream = canvas.captureStream();
  const timer = setInterval(() => canvas.getContext('2d')?.putImageData(image, 0, 0), 50);
  signal.addEventListener('abort', () => {
    clearInterval(timer);
    stream.getTracks().forEach((track) => track.stop());
  });
  return stream;
}

/** The quarters, blurred along each axis by these weights, with the edge repeated. */
function blurredQuarters(weights: number[]): Check['answer'] {
  const reach = (weights.length - 1) / 2;
  const total = weights.reduce((sum, weight) => sum + weight);
  const shareBeyondSeam = (at: number): number =>
    weights.reduce((sum, weight, tap) => (at + tap - reach >= SIDE / 2 ? sum + weight : sum), 0) / total;
  const mix = (a: Bytes, b: Bytes, share: number): Bytes =>
    a.map((value, index) => value + (b[index] - value) * share);
  return (x, y) => {
    const [top, bottom] = [0, SIDE].map((row) =>
      mix(quarters(0, row), quarters(SIDE, row), shareBeyondSeam(x)),
    );
    return mix(top, bottom, shareBeyondSeam(y));
  };
}

/** A tenth of the rows fall in the first of four bins, two tenths in the second, and so on. */
const staircase = (): ImageData =>
  paint((_, y) => grey(85 * [4, 12, 24, 40].findIndex((end) => y < end)), 40);

function barsOf(source: ImageData | MediaStream): View {
  const channels = { red: '#f00', green: false, blue: false, luminance: false } as const;
  return (
    <HistogramView
      source={source}
      bins={4}
      shape="bars"
      channels={channels}
      background="#000"
      grid={false}
      clipping={false}
      readout={false}
    />
  );
}

/** The tallest bar reaches nine tenths of the height, and is filled with 42% of its colour. */
function staircaseBars(x: number, y: number): Bytes | undefined {
  const top = SIDE - (0.9 * SIDE * (Math.floor(x / 16) + 1)) / 4;
  if (x % 16 > 13 || Math.abs(y - top) < 3) return undefined;
  return y > top ? [0.42 * 255, 0, 0] : grey(0);
}

export const IMAGE_CHECKS: Check[] = [
  { name: 'ImageData', view: () => <ImageView source={paint(ramps)} />, answer: ramps },
  {
    name: 'Canvas',
    needs: 'HTMLCanvasElement',
    view: () => <ImageView source={toCanvas(paint(quarters))} />,
    answer: quarters,
  },
  {
    name: 'PNG file',
    needs: 'HTMLCanvasElement',
    async view() {
      const png = await new Promise<Blob | null>((resolve) => toCanvas(paint(ramps)).toBlob(resolve));
      return <ImageView source={png} />;
    },
    answer: ramps,
  },
  {
    name: 'Video frame',
    needs: 'VideoFrame',
    view(signal) {
      const frame = new VideoFrame(toCanvas(paint(quarters)), { timestamp: 0 });
      signal.addEventListener('abort', () => frame.close());
      return <ImageView source={frame} />;
    },
    answer: quarters,
  },
  {
    name: 'Live video',
    needs: 'MediaStream',
    view: (signal) => <ImageView source={film(paint(quarters), signal)} />,
    answer: insideQuarters,
    // A stream may pass through YUV.
    tolerance: 16,
  },
  {
    name: 'Gaussian blur',
    view: () => <ImageView source={gaussianBlur(paint(quarters), { sigma: 5 })} />,
    answer: blurredQuarters(Array.from({ length: 41 }, (_, tap) => Math.exp(-((tap - 20) ** 2) / 50))),
  },
  {
    name: 'Box blur',
    view: () => <ImageView source={boxBlur(paint(quarters), { radius: 10 })} />,
    answer: blurredQuarters(new Array<number>(21).fill(1)),
  },
  {
    name: 'Edges',
    view: () => <ImageView source={sobel(paint((x) => grey(x < SIDE / 2 ? 0 : 50)))} />,
    answer: (x) => grey(x === SIDE / 2 - 1 || x === SIDE / 2 ? 200 : 0),
  },
  {
    name: 'Colour matrix',
    view: () => <ImageView source={colorMatrix(paint(ramps), { matrix: [0, 0, 1, 1, 0, 0, 0, 1, 0] })} />,
    answer: (x, y) => [160, x * 4, y * 4],
  },
  {
    name: 'Equalising',
    view: () => <ImageView source={equalizeHistogram(paint((x) => grey(100 + x)))} />,
    answer: (x) => grey((x / (SIDE - 1)) * 255),
  },
  { name: 'Histogram', view: () => barsOf(staircase()), answer: staircaseBars },
  {
    name: 'Video histogram',
    needs: 'MediaStream',
    view: (signal) => barsOf(film(staircase(), signal)),
    answer: staircaseBars,
  },
];
