import type { Meta, StoryObj } from '@storybook/react-vite';
import { ShaderView, type ShaderPass } from 'gpu-views';

export default { title: 'ShaderView/Passes', component: ShaderView } satisfies Meta<typeof ShaderView>;
type Story = StoryObj<typeof ShaderView>;

const RANDOM = `
fn random(seed: vec2u) -> f32 {
  var bits = (seed.x * 0x2c1b3c6du) ^ ((seed.y + 7u) * 0x297a2d39u);
  bits = (bits ^ (bits >> 15)) * 0x4f356495u;
  return f32((bits ^ (bits >> 13)) >> 8) / 16777216;
}`;

/** A pass that reads its own name gets its last frame. Press to sow cells. */
export const GameOfLife: Story = {
  args: {
    maxFps: 20,
    passes: [
      {
        name: 'life',
        size: [112, 63],
        format: 'rgba8unorm',
        shader: `${RANDOM}
@group(0) @binding(0) var life: texture_2d<f32>;
@fragment fn main(in: VertexOutput) -> @location(0) vec4f {
  let cell = vec2i(in.position.xy);
  let size = vec2i(view.size);
  var around = 0.0;
  for (var i = 0; i < 9; i++) {
    around += textureLoad(life, (cell + vec2i(i % 3, i / 3) - 1 + size) % size, 0).r;
  }
  let before = textureLoad(life, cell, 0);
  var alive = around == 3 || (around == 4 && before.r == 1);
  if (view.frame == 0 || (view.buttons != 0 && distance(in.position.xy, view.pointer) < 4)) {
    alive = random(vec2u(cell) + view.frame) < 0.3;
  }
  // Green remembers where life has been.
  return vec4f(f32(alive), max(f32(alive), before.g - 0.06), 0, 1);
}`,
      },
    ],
    shader: `
@group(0) @binding(0) var life: texture_2d<f32>;
@fragment fn main(in: VertexOutput) -> @location(0) vec4f {
  let point = in.uv * vec2f(textureDimensions(life));
  let cell = textureLoad(life, vec2u(point), 0);
  let dot = smoothstep(0.56, 0.36, length(fract(point) - 0.5));
  return vec4f(vec3f(0.03, 0.04, 0.08) + dot * (cell.r * vec3f(0.6, 0.75, 0.2) + cell.g * vec3f(0.05, 0.2, 0.4)), 1);
}`,
  },
};

const REACTION_STEPS = 8;

/** One step of the Gray-Scott model, reading the pass before it. The first reads the last. */
function reactionStep(index: number): ShaderPass {
  const before = `step${(index + REACTION_STEPS - 1) % REACTION_STEPS}`;
  return {
    name: `step${index}`,
    size: [256, 144],
    format: 'rg32float',
    shader: `${RANDOM}
@group(0) @binding(0) var ${before}: texture_2d<f32>;
@group(0) @binding(1) var<uniform> rates: vec2f;
fn at(cell: vec2i) -> vec2f {
  return textureLoad(${before}, (cell + vec2i(view.size)) % vec2i(view.size), 0).rg;
}
@fragment fn main(in: VertexOutput) -> @location(0) vec2f {
  let cell = vec2i(in.position.xy);
  if (view.frame == 0) { return vec2f(1, f32(random(vec2u(cell) / 4) < 0.05)); }
  let here = at(cell);
  let spread = at(cell + vec2i(1, 0)) + at(cell - vec2i(1, 0)) + at(cell + vec2i(0, 1)) + at(cell - vec2i(0, 1)) - 4 * here;
  let reaction = here.x * here.y * here.y;
  let change = vec2f(rates.x * (1 - here.x) - reaction, reaction - (rates.x + rates.y) * here.y);
  return saturate(here + spread * vec2f(0.2, 0.1) + change);
}`,
  };
}

/** Eight passes in a ring take eight steps a frame. `rates` are the feed and the kill. */
export const ReactionDiffusion: Story = {
  args: {
    input: { rates: [0.037, 0.06] },
    passes: [
      ...Array.from({ length: REACTION_STEPS }, (_, index) => reactionStep(index)),
      // Not every GPU can filter 32-bit floats, so the result is copied to the default 16-bit format.
      {
        name: 'amount',
        size: [256, 144],
        shader: `
@group(0) @binding(0) var step7: texture_2d<f32>;
@fragment fn main(in: VertexOutput) -> @location(0) vec4f { return textureLoad(step7, vec2u(in.position.xy), 0); }`,
      },
    ],
    shader: `
@group(0) @binding(0) var amount: texture_2d<f32>;
@group(0) @binding(1) var smoothly: sampler;
@fragment fn main(in: VertexOutput) -> @location(0) vec4f {
  let here = textureSample(amount, smoothly, in.uv).g;
  let relief = here - textureSample(amount, smoothly, in.uv - vec2f(0.002, 0.004)).g;
  return vec4f(mix(vec3f(0.04, 0.1, 0.2), vec3f(0.98, 0.6, 0.42), smoothstep(0.1, 0.27, here)) + relief * 2, 1);
}`,
  },
};

/**
 * A compute pass moves particles in a storage buffer, and the picture draws one instance for each. Their places go
 * through the pass's texture, since some phones have no storage buffers in a vertex stage.
 */
export const ComputeParticles: Story = {
  parameters: { needsWebGpu: true },
  args: {
    clearColor: '#070810',
    vertexCount: 3,
    instanceCount: 6000,
    passes: [
      {
        name: 'motion',
        count: 6000,
        size: [100, 60],
        shader: `${RANDOM}
struct Particle { position: vec2f, velocity: vec2f }
@group(0) @binding(0) var<storage, read_write> particles: array<Particle, 6000>;
@group(0) @binding(1) var places: texture_storage_2d<rgba32float, write>;
@compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= 6000) { return; }
  var p = particles[id.x];
  if (view.frame == 0) {
    let radius = 0.1 + 0.8 * random(vec2u(id.x, 1));
    let angle = f32(id.x % 3) * 2.094 + radius * 4 + pow(random(vec2u(id.x, 2)), 2) * 1.6;
    p.position = vec2f(cos(angle), sin(angle)) * radius;
    p.velocity = vec2f(sin(angle), -cos(angle)) * sqrt(radius * 0.1);
  }
  let seconds = min(view.deltaTime, 0.05);
  p.velocity -= normalize(p.position) * 0.1 * seconds;
  p.position += p.velocity * seconds;
  particles[id.x] = p;
  textureStore(places, vec2u(id.x % 100, id.x / 100), vec4f(p.position, 0, 0));
}`,
      },
    ],
    shader: `
@group(0) @binding(0) var motion: texture_2d<f32>;
struct Spark { @builtin(position) position: vec4f, @location(0) offset: vec2f, @location(1) color: vec3f }

@vertex fn place(@builtin(vertex_index) corner: u32, @builtin(instance_index) index: u32) -> Spark {
  let at = textureLoad(motion, vec2u(index % 100, index / 100), 0).xy;
  let offset = 2 * vec2f(cos(f32(corner) * 2.094), sin(f32(corner) * 2.094));
  let color = mix(vec3f(1, 0.62, 0.3), vec3f(0.25, 0.45, 1), smoothstep(0.1, 0.7, length(at)));
  return Spark(vec4f((at * vec2f(1.6, 1) + offset * 0.014) * view.size.y / view.size, 0, 1), offset, color);
}

// Colour with no alpha adds to what is beneath.
@fragment fn glow(in: Spark) -> @location(0) vec4f {
  return vec4f(in.color * 0.7 * pow(saturate(1 - length(in.offset)), 1.5), 0);
}`,
  },
};

function blur(name: string, source: string, scale: number): ShaderPass {
  return {
    name,
    scale,
    shader: `
@group(0) @binding(0) var ${source}: texture_2d<f32>;
@group(0) @binding(1) var smoothly: sampler;
@fragment fn main(in: VertexOutput) -> @location(0) vec4f {
  var sum = vec4f();
  for (var i = 0; i < 25; i++) {
    let offset = vec2f(vec2i(i % 5, i / 5) - 2);
    let weight = exp(-dot(offset, offset) / 2.5);
    sum += vec4f(textureSample(${source}, smoothly, in.uv + offset / view.size).rgb, 1) * weight;
  }
  return sum / sum.a;
}`,
  };
}

/** Each pass has its own scale. Light brighter than white is blurred at three sizes and added back. */
export const Bloom: Story = {
  args: {
    input: { strength: 0.7 },
    passes: [
      {
        name: 'neon',
        shader: `
@fragment fn main(in: VertexOutput) -> @location(0) vec4f {
  var light = vec3f();
  for (var ring = 0.0; ring < 3; ring += 1) {
    let centre = vec2f((ring - 1) * 0.38, 0.09 * sin(view.time + ring * 2));
    let gap = abs(length((in.uv - 0.5) * view.size / view.size.y - centre) - 0.24);
    light += smoothstep(0.008, 0.003, gap) * 7 * pow(0.55 + 0.45 * cos(ring * 2.1 + vec3f(0, 3.6, 1.4)), vec3f(2));
  }
  return vec4f(light, 1);
}`,
      },
      blur('near', 'neon', 1 / 2),
      blur('middle', 'near', 1 / 5),
      blur('far', 'middle', 1 / 14),
    ],
    shader: `
@group(0) @binding(0) var neon: texture_2d<f32>;
@group(0) @binding(1) var near: texture_2d<f32>;
@group(0) @binding(2) var middle: texture_2d<f32>;
@group(0) @binding(3) var far: texture_2d<f32>;
@group(0) @binding(4) var smoothly: sampler;
@group(0) @binding(5) var<uniform> strength: f32;
@fragment fn main(in: VertexOutput) -> @location(0) vec4f {
  let halo = textureSample(near, smoothly, in.uv) * 0.3 + textureSample(middle, smoothly, in.uv) * 0.5 + textureSample(far, smoothly, in.uv);
  return vec4f(1 - exp(-0.02 - textureSample(neon, smoothly, in.uv).rgb - halo.rgb * strength), 1);
}`,
  },
};
