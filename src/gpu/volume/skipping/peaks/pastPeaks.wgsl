// Has a projection leave out the bricks whose peaks it has beaten already.

// Every so many samples are taken first, so that most bricks are beaten before the ray reaches them.
const SCOUTING = 48.0;
// A peak is rounded to 8 bits, so one this little above a grey rounds to that grey.
const UNSEEN = 0.5 / 255;

fn scouted(ray: Ray, track: Track) -> f32 {
  let indices = indicesOf(ray, track.span.xyyy);
  var best = 0.0;
  for (var index = floor(indices.x + SCOUTING / 2); index < indices.y; index += SCOUTING) {
    best = larger(best, upright(vec4f(sampleAt(track, ray.firstPlace + index * ray.stride))).x);
  }
  return best;
}

// 0 if a brick may be brighter than `best`. Otherwise 1, and 1 more for each layer of bricks around it that is not.
fn clearanceOf(around: vec4f, best: f32) -> f32 {
  return dot(step(around, vec4f(best + UNSEEN)), PEAK_REACHES - vec4f(-1, PEAK_REACHES.xyz));
}

fn greatestAlong(ray: Ray, track: Track) -> f32 {
  let size = scene.grids[MAIN].size;
  let perBrick = 1 / ceil(size / BRICK);
  // In bricks, where sample 0 lies and how far each next one is.
  let origin = ((track.origin + track.direction * ray.firstPlace) * size - 0.5) / BRICK;
  let stride = track.direction * size * (ray.stride / BRICK);
  let stepsPerBrick = 1 / stride;
  let heading = sign(stride);
  let indices = indicesOf(ray, track.span.xyyy);

  var best = larger(scouted(ray, track), largestOf(upright(samplesAt(track, track.span.xxyy))));
  var index = ceil(indices.x);
  // Rays in lockstep all jump to their next brick that may be brighter, and then all sample together.
  loop {
    loop {
      // The half voxel before the first brick counts as part of it.
      let brick = floor(abs(origin + stride * index));
      let clearance = clearanceOf(peaksAt(brick, perBrick), best);
      let walls = (brick + 0.5 + heading * (clearance - 0.5) - origin) * stepsPerBrick;
      index = select(index, larger(index + 1, ceil(smallestOf(walls.xyzz))), clearance > 0);
      continuing { break if (clearance == 0) | (index >= indices.y); }
    }
    best = larger(best, greatestFrom(ray, track, index));
    index += 4;
    // Beyond the end of the window nothing more can show.
    continuing { break if (index >= indices.y) | (best >= 1); }
  }
  return best;
}
