import { ShaderView } from 'gpu-views';
import code from './step.wgsl?raw';
import shader from './tint.wgsl?raw';
import { Views } from './Views.jsx';

const clock = '@fragment fn main() -> @location(0) vec4f { return stepped(view.time); }';

export const App = () => (
  <>
    <ShaderView
      id="clock"
      ref={(view) => void (window.clock = view)}
      style={{ width: 8, height: 8 }}
      shader={clock}
      include={[{ name: 'step.wgsl', code }]}
      maxFps={10}
    />
    <Views shader={shader} />
  </>
);
