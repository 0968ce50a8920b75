// Further volumes, each in its own grid and with its own row of the transfer tables.

struct LayerMarch {
  track: Track,
  lastEntry: f32,
  lamp: Lamp,
}

var<private> layerMarches: array<LayerMarch, LAYER_COUNT>;

fn enterLayers(ray: Ray) -> vec2f {
  var span = vec2f();
  for (var layer = 0u; layer < LAYER_COUNT; layer++) {
    layerMarches[layer] = LayerMarch(trackIn(layer + 1, ray), 0, UNLIT_LAMP);
    span = joined(span, layerMarches[layer].track.span);
  }
  return span;
}

fn layersIn(ray: Ray, run: Run, light: f32) -> mat4x4f {
  var segments = mat4x4f();
  for (var layer = 0u; layer < LAYER_COUNT; layer++) {
    let march = layerMarches[layer];
    let entries = entriesIn(march.track, run);
    let matter = matterOf(march.track, run, Samples(select(march.lastEntry, entries.x, run.starts.x == run.ends.x), entries));
    let depths = depthsOf(matter.segments);
    var lamp = march.lamp;
    segments += lit(matter, ray, march.track, light * stoppedPerDepth(depths) * depths, &lamp);
    layerMarches[layer] = LayerMarch(march.track, entries.w, lamp);
  }
  return segments;
}
