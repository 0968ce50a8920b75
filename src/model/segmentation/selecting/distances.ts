/** For each pixel, how many pixels it lies outside a shape's edge. It is negative inside. */
export function signedDistances(shape: Uint8Array, width: number): Float32Array {
  const toShape = squaredDistancesTo(1, shape, width);
  const toBackground = squaredDistancesTo(0, shape, width);
  return toShape.map((squared, at) =>
    shape[at] ? 0.5 - Math.sqrt(toBackground[at]) : Math.sqrt(squared) - 0.5,
  );
}

/** Farther than any picture is wide, squared. */
const FAR = 1e12;

function squaredDistancesTo(value: number, pixels: Uint8Array, width: number): Float32Array {
  const height = pixels.length / width;
  const squares = new Float32Array(pixels.length).map((_, at) => (pixels[at] === value ? 0 : FAR));
  for (let y = 0; y < height; y++) spreadAlong(squares, y * width, 1, width);
  for (let x = 0; x < width; x++) spreadAlong(squares, x, width, height);
  return squares;
}

/** Replaces a line by the lower envelope of a parabola at each pixel, after Felzenszwalb and Huttenlocher. */
function spreadAlong(squares: Float32Array, first: number, stride: number, count: number): void {
  const envelope: { place: number; height: number; from: number }[] = [];
  for (let place = 0; place < count; place++) {
    const height = squares[first + place * stride];
    if (height > FAR / 2) continue;
    let from = -Infinity;
    for (let last = envelope.at(-1); last; last = envelope.at(-1)) {
      from = (height + place ** 2 - last.height - last.place ** 2) / (2 * (place - last.place));
      if (from > last.from) break;
      envelope.pop();
    }
    envelope.push({ place, height, from });
  }
  for (let place = 0, lowest = 0; envelope.length > 0 && place < count; place++) {
    while (lowest + 1 < envelope.length && envelope[lowest + 1].from < place) lowest++;
    squares[first + place * stride] = envelope[lowest].height + (place - envelope[lowest].place) ** 2;
  }
}
