// THREADS and KIND come first.
const LUMA = 0;
const RGB = 1;
const CHROMA = 2;
const LEVELS = 256u;

struct Work {
  weights: vec3f,
  rowsPerBand: u32,
  size: vec2u,
  // Of a waveform.
  columns: u32,
  isPremultiplied: u32,
}

@group(0) @binding(0) var<storage, read_write> counts: array<atomic<u32>>;
@group(0) @binding(1) var source: texture_2d<f32>;
@group(0) @binding(2) var<uniform> work: Work;

// `weights` and `isPremultiplied` are those of `work`, which a loop reads more quickly before it begins.
fn cellsAt(pixel: vec2u, column: u32, weights: vec3f, isPremultiplied: bool) -> vec3u {
  let texel = textureLoad(source, pixel, 0);
  let color = saturate(texel.rgb / select(1, texel.a, isPremultiplied & (texel.a > 0) & (texel.a < 1)));
  let luma = dot(color, weights);
  if (KIND == LUMA) { return vec3u(column * LEVELS + u32(i32(luma * 255 + 0.5)), 0, 0); }
  if (KIND == RGB) { return (3 * column + vec3u(0, 1, 2)) * LEVELS + vec3u(vec3i(color * 255 + 0.5)); }
  // An odd number of cells is used, so that grey has one of its own in the middle.
  let chroma = (color.br - luma) * (0.5 / (1 - weights.br));
  return vec3u(u32(dot(vec2i((chroma + 0.5) * 254 + 0.5), vec2i(1, 256))), 0, 0);
}

@compute @workgroup_size(THREADS) fn main(@builtin(workgroup_id) band: vec3u, @builtin(local_invocation_index) thread: u32) {
  let weights = work.weights;
  let size = work.size;
  let columns = work.columns;
  let isPremultiplied = work.isPremultiplied != 0;
  let top = band.x * work.rowsPerBand;
  let bottom = min(top + work.rowsPerBand, size.y);
  // A thread goes down a column, where a flat colour stays in one cell. It adds such a run at once.
  for (var x = thread; x < size.x; x += THREADS) {
    let column = x * columns / size.x;
    var cells = vec3u();
    var run = 0u;
    for (var y = top; y < bottom; y++) {
      let next = cellsAt(vec2u(x, y), column, weights, isPremultiplied);
      if (any(next != cells) && run > 0) {
        add(cells, run);
        run = 0;
      }
      cells = next;
      run++;
    }
    add(cells, run);
  }
}

fn add(cells: vec3u, pixels: u32) {
  atomicAdd(&counts[cells.x], pixels);
  if (KIND == RGB) {
    atomicAdd(&counts[cells.y], pixels);
    atomicAdd(&counts[cells.z], pixels);
  }
}
