fn stepped(time: f32) -> vec4f { return vec4f(1, 0, 0, min(1 + time, 1)); }
