// Casts the quads that may show, or the rough ones. One shader does both, since it takes long to compile.

var<uniform> castsRough: u32;

@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  let pixel = vec2u(in.position.xy);
  var isCast: bool;
  if (castsRough == 1) { isCast = isRough(pixel / 2 * 2); } else { isCast = mayShowInBlock(pixel / 4 * 4); }
  var color: vec4f;
  if (isCast) { color = colorOfPixel(centreOf(pixel)); }
  if (!isCast) { discard; }
  return color;
}
