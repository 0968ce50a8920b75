// Shows the channels of a microscope, each in its colour across its window, and adds their light.

var<uniform> channelColors: array<vec4f, 8>;

fn lightOf(channel: u32, share: f32) -> vec4f {
  return vec4f(channelColors[channel].rgb * saturate(share), 1);
}
