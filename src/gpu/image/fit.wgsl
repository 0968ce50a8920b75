// Each pixel is the mean of the texels under it, so a photo shrinks without aliasing and needs no mipmaps.
// Texels are loaded, not sampled, so formats that cannot be filtered work too.

struct Placement {
  // Texels for each pixel, and the texel at the view's top left.
  scale: vec2f,
  origin: vec2f,
  // 1 to encode the texels as sRGB, −1 to decode them.
  transfer: f32,
  // A pixel takes the mean of at least this many texels a side. 1 is bilinear interpolation, and 0 is sharp.
  leastBox: f32,
}

@group(0) @binding(0) var<uniform> placement: Placement;
@group(0) @binding(1) var picture: texture_2d<f32>;

// Past this many texels a side, some are passed over.
const MOST = 32.0;

@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  let size = vec2f(textureDimensions(picture));
  let centre = placement.origin + in.position.xy * placement.scale;
  if (any(centre < vec2f()) || any(centre > size)) { return vec4f(); }

  let box = max(placement.scale, vec2f(placement.leastBox));
  let low = centre - box / 2;
  let high = centre + box / 2;
  let stride = ceil(box / MOST);
  var sum = vec4f();
  var total = 0.0;
  for (var y = floor(low.y); y < high.y; y += stride.y) {
    for (var x = floor(low.x); x < high.x; x += stride.x) {
      let overlap = min(vec2f(x, y) + stride, high) - max(vec2f(x, y), low);
      let texel = textureLoad(picture, vec2u(clamp(vec2f(x, y), vec2f(), size - 1)), 0);
      sum += vec4f(max(texel.rgb, vec3f()), 1) * saturate(texel.a) * overlap.x * overlap.y;
      total += overlap.x * overlap.y;
    }
  }
  var color = sum.rgb / max(sum.a, 1e-9);
  if (placement.transfer > 0) { color = encodeSrgb(color); }
  if (placement.transfer < 0) { color = decodeSrgb(color); }
  return vec4f(color, 1) * sum.a / total;
}
