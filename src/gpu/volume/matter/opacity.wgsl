// Between a segment's optical depth and the opacity of one millimetre of it, for features that change the opacity.

// The depth of a segment that lets nothing through.
const SOLID_DEPTH = 32.0;

fn opacityOf(depth: f32, millimetres: f32) -> f32 {
  return 1 - exp(-depth / millimetres);
}

fn depthOf(opacity: f32, millimetres: f32) -> f32 {
  return select(-log(clamp(1 - opacity, 1e-9, 1)) * millimetres, SOLID_DEPTH, opacity >= 1);
}

// In the volume's units for each millimetre.
fn realGradientAt(point: vec3f) -> vec3f {
  return gradientAt(MAIN, placeInTexture(MAIN, point)).xyz * tableEnds[MAIN].valuesPerEntry;
}
