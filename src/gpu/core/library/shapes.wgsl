// Signed distances to shapes around the origin. They are negative inside.

fn rotated(point: vec2f, angle: f32) -> vec2f {
  return mat2x2f(cos(angle), sin(angle), -sin(angle), cos(angle)) * point;
}

fn circleDistance(point: vec2f, radius: f32) -> f32 {
  return length(point) - radius;
}

fn boxDistance(point: vec2f, halfSize: vec2f, cornerRadius: f32) -> f32 {
  let radius = min(cornerRadius, min(halfSize.x, halfSize.y));
  let beyond = abs(point) - halfSize + radius;
  return length(max(beyond, vec2f())) + min(max(beyond.x, beyond.y), 0) - radius;
}

fn segmentDistance(point: vec2f, start: vec2f, end: vec2f) -> f32 {
  let along = end - start;
  return distance(point, start + along * saturate(dot(point - start, along) / dot(along, along)));
}

// One tip points to negative y, which on a screen is up.
fn starDistance(point: vec2f, tips: f32, outerRadius: f32, innerRadius: f32) -> f32 {
  let halfSector = 3.14159265 / tips;
  let angle = abs(fract(atan2(point.x, -point.y + 1e-9) / (2 * halfSector) + 0.5) - 0.5) * 2 * halfSector;
  let folded = length(point) * vec2f(cos(angle), sin(angle));
  let tip = vec2f(outerRadius, 0);
  let notch = innerRadius * vec2f(cos(halfSector), sin(halfSector));
  return segmentDistance(folded, tip, notch) * sign(dot(folded - tip, vec2f(notch.y, tip.x - notch.x)));
}

fn polygonDistance(point: vec2f, sides: f32, radius: f32) -> f32 {
  return starDistance(point, sides, radius, radius * cos(3.14159265 / sides));
}

// Joins two shapes with a fillet about `width` wide.
fn smoothUnion(one: f32, other: f32, width: f32) -> f32 {
  let nearness = max(1 - abs(one - other) / width, 0);
  return min(one, other) - nearness * nearness * width / 4;
}

// From 1 inside to 0 outside, across an edge this wide.
fn coverage(signedDistance: f32, width: f32) -> f32 {
  return saturate(0.5 - signedDistance / width);
}
