import { offscreen } from 'gpu-views';
import { Effects, Picture, Solid } from 'gpu-views/effects';
import { chromaKey, readImage } from 'gpu-views/kernels';
import { decodeVideo, encodeVideoFile } from 'gpu-views/video';

self.onmessage = async ({ data: clip }) => {
  try {
    const { data } = await readImage(decodeVideo(clip), { time: 5 / 30 });
    const stack = (
      <Effects>
        <Solid color="navy" />
        <Picture source={clip} />
      </Effects>
    );
    postMessage({
      bits: [8, 24, 40].map((x) => Number(data[4 * x] > 0.5)),
      keyed: await encodeVideoFile(chromaKey(clip, { color: 'lime' })),
      stack: await encodeVideoFile(offscreen(stack, { width: 128, height: 64 })),
    });
  } catch (error) {
    postMessage({ error: error.stack });
  }
};
