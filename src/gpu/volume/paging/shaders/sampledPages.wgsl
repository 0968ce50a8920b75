// Where a sampler may read 32-bit floats, that is quicker than loading them.

var nearest: sampler;

fn pageAt(at: vec3f) -> vec4f {
  return textureSampleLevel(pages, nearest, at * paging.toPages + paging.firstPage, 0);
}
