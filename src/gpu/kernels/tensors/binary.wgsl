// `MODE` and `CLAMPS` come from the caller.
const WEIGHTS = 0;
const XNOR = 1;
const AND = 2;

struct Layer {
  inputShape: vec4u,
  shape: vec4u,
  // Each is across, then down.
  window: vec2i,
  stride: vec2i,
  padding: vec2i,
  // For each pixel of the input, and each place in a window of weights.
  words: u32,
}

@group(0) @binding(0) var<uniform> layer: Layer;
@group(0) @binding(1) var<storage> input: array<f32>;
// A scale and a bias for each channel.
@group(0) @binding(2) var<storage> terms: array<vec2f>;
// The input after its terms: packed bits, or in the mode WEIGHTS the bits of floats.
@group(0) @binding(3) var<storage, read_write> prepared: array<u32>;
@group(0) @binding(4) var<storage> weights: array<u32>;
@group(0) @binding(5) var<storage, read_write> result: array<f32>;

fn adjusted(pixel: u32, channel: u32) -> f32 {
  return (input[pixel * layer.inputShape.w + channel] + terms[channel].y) * terms[channel].x;
}

@compute @workgroup_size(64)
fn prepare(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) workgroups: vec3u) {
  let at = elementOf(id, workgroups);
  let channels = layer.inputShape.w;
  if (at >= arrayLength(&prepared)) { return; }
  if (MODE == WEIGHTS) {
    prepared[at] = bitcast<u32>(adjusted(at / channels, at % channels));
    return;
  }
  let first = at % layer.words * 32;
  var bits = 0u;
  for (var bit = 0u; bit < min(32, channels - first); bit++) {
    let value = adjusted(at / layer.words, first + bit);
    bits |= u32(select(value > 0, value >= 0, MODE == XNOR)) << bit;
  }
  prepared[at] = bits;
}

fn sumOfFloats(pixel: u32, firstWord: u32) -> f32 {
  let channels = layer.inputShape.w;
  var sum = 0.0;
  for (var word = 0u; word < layer.words; word++) {
    let signs = ~weights[firstWord + word];
    for (var bit = 0u; bit < min(32, channels - word * 32); bit++) {
      sum += bitcast<f32>(prepared[pixel * channels + word * 32 + bit] ^ ((signs >> bit) << 31));
    }
  }
  return sum;
}

// Bits beyond the last channel are 0 on both sides, so they count for nothing.
fn sumOfBits(pixel: u32, firstWord: u32) -> i32 {
  var sum = select(0, i32(layer.inputShape.w), MODE == XNOR);
  for (var word = 0u; word < layer.words; word++) {
    let bits = prepared[pixel * layer.words + word];
    let positive = weights[firstWord + word];
    if (MODE == XNOR) {
      sum -= 2 * i32(countOneBits(bits ^ positive));
    } else {
      sum += 2 * i32(countOneBits(bits & positive)) - i32(countOneBits(bits));
    }
  }
  return sum;
}

@compute @workgroup_size(64)
fn convolve(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) workgroups: vec3u) {
  let at = elementOf(id, workgroups);
  if (at >= arrayLength(&result)) { return; }
  let place = vec4i(placeOf(at, layer.shape));
  let size = vec2i(layer.inputShape.zy);
  let corner = place.zy * layer.stride - layer.padding;
  // Padding repeats the nearest pixel, or else adds nothing, in any mode.
  let first = select(max(-corner, vec2i()), vec2i(), CLAMPS);
  let end = select(min(layer.window, size - corner), layer.window, CLAMPS);

  var floats = 0.0;
  var bits = 0;
  for (var y = first.y; y < end.y; y++) {
    for (var x = first.x; x < end.x; x++) {
      let inside = clamp(corner + vec2(x, y), vec2i(), size - 1);
      let pixel = u32((place.x * size.y + inside.y) * size.x + inside.x);
      let firstWord = u32((place.w * layer.window.y + y) * layer.window.x + x) * layer.words;
      if (MODE == WEIGHTS) { floats += sumOfFloats(pixel, firstWord); } else { bits += sumOfBits(pixel, firstWord); }
    }
  }
  result[at] = (floats + f32(bits)) * terms[place.w].x + terms[place.w].y;
}
