/** An image from a function that gives each pixel's bytes. Alpha defaults to 255. */
export function imageOf(width, height, colorAt) {
  const image = new ImageData(width, height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [red, green, blue, alpha = 255] = colorAt(x, y);
      image.data.set([red, green, blue, alpha], (y * width + x) * 4);
    }
  }
  return image;
}

export function flat(color, width = 4, height = 4) {
  return imageOf(width, height, () => color);
}

/** Numbers from 0 up to 1, the same for a seed every time. */
export function randomNumbers(seed = 1) {
  let state = seed;
  return () => (state = (state * 48271 + 11) % 2147483647) / 2147483647;
}

export function noise(width, height, { seed = 1, alpha = false } = {}) {
  const random = randomNumbers(seed);
  return imageOf(width, height, () =>
    Array.from({ length: alpha ? 4 : 3 }, () => Math.floor(random() * 256)),
  );
}

export function toCanvas(image, canvas = document.createElement('canvas')) {
  Object.assign(canvas, { width: image.width, height: image.height });
  canvas.getContext('2d').putImageData(image, 0, 0);
  return canvas;
}

export function toBlob(image) {
  return new Promise((resolve) => toCanvas(image).toBlob(resolve));
}

/** A stream that gets a new frame only when `show` is called. */
export function manualStream(width = 16, height = 16) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  if (!window.MediaStreamTrackGenerator) {
    // Firefox and WebKit have no generator. Firefox asks the stream for a frame rather than its track.
    const stream = canvas.captureStream(0);
    function show(color) {
      canvas.getContext('2d').putImageData(flat(color, width, height), 0, 0);
      (stream.requestFrame ? stream : stream.getVideoTracks()[0]).requestFrame();
    }
    return { stream, show };
  }
  const track = new MediaStreamTrackGenerator({ kind: 'video' });
  const writer = track.writable.getWriter();
  const show = (color) =>
    writer.write(
      new VideoFrame(toCanvas(flat(color, width, height), canvas), { timestamp: performance.now() * 1000 }),
    );
  return { stream: new MediaStream([track]), show };
}

/** A WebM file that shows each colour for about `seconds`. */
export async function recordVideo(colors, seconds = 0.4) {
  const { stream, show } = manualStream(64, 64);
  const recorder = new MediaRecorder(stream, { mimeType: 'video/webm;codecs=vp8' });
  const recorded = new Promise((resolve) => (recorder.ondataavailable = ({ data }) => resolve(data)));
  recorder.start();
  for (const color of colors) {
    for (let frame = 0; frame < seconds * 20; frame++) {
      await show(color);
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
  recorder.stop();
  return recorded;
}

/** The histogram of RGBA values from 0 to `top`, by the documented formula. */
export function countOnCpu(data, { bins = 256, top = 255, transform } = {}) {
  const [red, green, blue, luminance] = Array.from({ length: 4 }, () => new Uint32Array(bins));
  const add = (counts, value, full) =>
    Number.isNaN(value) || counts[Math.round((Math.min(full, Math.max(0, value)) * (bins - 1)) / full)]++;
  for (let at = 0; at < data.length; at += 4) {
    const [r, g, b] = [0, 1, 2].map((channel) =>
      transform ? transform(data[at + channel] / top) * top : data[at + channel],
    );
    add(red, r, top);
    add(green, g, top);
    add(blue, b, top);
    add(luminance, 2126 * r + 7152 * g + 722 * b, top * 10000);
  }
  return { red, green, blue, luminance };
}

export const decodeSrgb = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
