// The blend modes of Compositing and Blending Level 1.

fn luminosityOf(color: vec3f) -> f32 {
  return dot(color, vec3f(0.3, 0.59, 0.11));
}

fn extremesOf(color: vec3f) -> vec2f {
  return vec2f(min(color.r, min(color.g, color.b)), max(color.r, max(color.g, color.b)));
}

fn withLuminosityOf(color: vec3f, model: vec3f) -> vec3f {
  let grey = luminosityOf(model);
  let tint = color - luminosityOf(color);
  let room = vec2f(grey, 1 - grey) / max(abs(extremesOf(tint)), vec2f(1e-6));
  return grey + tint * min(1, min(room.x, room.y));
}

fn withSaturationOf(color: vec3f, model: vec3f) -> vec3f {
  let own = extremesOf(color);
  let wanted = extremesOf(model);
  return (color - own.x) * (wanted.y - wanted.x) / max(own.y - own.x, 1e-4);
}

fn hardLight(under: vec3f, top: vec3f) -> vec3f {
  return select(1 - 2 * (1 - under) * (1 - top), 2 * under * top, top <= vec3f(0.5));
}

fn mixedBy(mode: u32, under: vec3f, top: vec3f) -> vec3f {
  var mixed = top;
  switch mode {
    case 1 { mixed = under * top; }
    case 2 { mixed = under + top - under * top; }
    case 3 { mixed = hardLight(top, under); }
    case 4 { mixed = min(under, top); }
    case 5 { mixed = max(under, top); }
    case 6 { mixed = saturate(under / max(1 - top, vec3f(1e-5))); }
    case 7 { mixed = 1 - saturate((1 - under) / max(top, vec3f(1e-5))); }
    case 8 { mixed = hardLight(under, top); }
    case 9 {
      let lifted = select(sqrt(under), ((16 * under - 12) * under + 4) * under, under <= vec3f(0.25));
      mixed = under + (2 * top - 1) * select(lifted - under, under * (1 - under), top <= vec3f(0.5));
    }
    case 10 { mixed = abs(under - top); }
    case 11 { mixed = under + top - 2 * under * top; }
    case 12 { mixed = withLuminosityOf(withSaturationOf(top, under), under); }
    case 13 { mixed = withLuminosityOf(withSaturationOf(under, top), under); }
    case 14 { mixed = withLuminosityOf(top, under); }
    case 15 { mixed = withLuminosityOf(under, top); }
    default {}
  }
  return mixed;
}

fn blended(under: vec4f, top: vec4f, mode: u32) -> vec4f {
  const PLUS_LIGHTER = 16;
  let mixed = mixedBy(mode, saturate(straight(under).rgb), saturate(straight(top).rgb));
  return select(laidOver(under, vec4f(mix(top.rgb, mixed * top.a, under.a), top.a)), saturate(under + top), mode == PLUS_LIGHTER);
}
