// As pastPeaks.wgsl, with a field of peaks that lies over the atlas. A jump ends where its page does.

fn greatestAlong(ray: Ray, track: Track) -> f32 {
  let bricks = vec3f(textureDimensions(peaks));
  let perBrick = 1 / bricks;
  // In the volume, where sample 0 lies and how far each next one is.
  let origin = track.origin + track.direction * ray.firstPlace;
  let stride = track.direction * ray.stride;
  let heading = sign(stride);
  // The same in pages, counted the way that the ray goes.
  let originInPages = (origin * paging.toPages + paging.firstPage) * paging.pageCounts * heading;
  let strideInPages = stride * paging.toPages * paging.pageCounts * heading;
  let stepsPerPage = 1 / strideInPages;
  // A coarser brick's voxels are larger, so in it this only jumps less far than it could.
  let stepsPerBrick = 1 / (stride * paging.scale * bricks);
  let indices = indicesOf(ray, track.span.xyyy);

  var best = larger(scouted(ray, track), largestOf(upright(samplesAt(track, track.span.xxyy))));
  var index = ceil(indices.x);
  loop {
    loop {
      let at = origin + stride * index;
      let page = pageAt(at);
      let place = placeInAtlas(track.grid, at, page) * bricks - 0.5 / BRICK;
      let brick = floor(place);
      let clearance = clearanceOf(peaksAt(brick, perBrick), best);
      let walls = (brick + 0.5 + heading * (clearance - 0.5) - place) * stepsPerBrick;
      let inPages = originInPages + strideInPages * index;
      let exits = (ceil(inPages) - inPages) * stepsPerPage;
      let jump = smallestOf(lesserOf(walls.xyzz, exits.xyzz));
      index += select(0, larger(1, ceil(jump)), clearance > 0);
      continuing { break if (clearance == 0) | (index >= indices.y); }
    }
    best = larger(best, greatestFrom(ray, track, index));
    index += 4;
    continuing { break if (index >= indices.y) | (best >= 1); }
  }
  return best;
}
