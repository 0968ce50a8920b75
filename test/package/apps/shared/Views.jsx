import { HistogramView, ShaderView, VectorscopeView } from 'gpu-views';
import { Effects, Solid } from 'gpu-views/effects';
import { MeshView } from 'gpu-views/mesh';
import { ShadertoyView } from 'gpu-views/shadertoy';
import { VolumeViewport } from 'gpu-views/volume';
import { Composed } from './Composed.jsx';
import { Segmented } from './Segmented.jsx';

const style = { width: 40, height: 40 };
const channels = { red: '#f00', green: false, blue: false, luminance: false };

// No props are functions, so that this can be a server component.
export function Views({ shader }) {
  return (
    <>
      <ShaderView id="shader" style={style} shader={shader} input={{ tint: '#ff8800' }} />
      <HistogramView
        id="histogram"
        style={style}
        source="orange.svg"
        bins={2}
        shape="bars"
        background="#000"
        grid={false}
        clipping={false}
        channels={channels}
      />
      <VolumeViewport
        id="volume"
        style={style}
        volume="slice.dcm"
        mode="slice"
        window={{ width: 256, level: 128 }}
      />
      <VolumeViewport
        id="zarr"
        style={style}
        volume="cube.ome.zarr"
        mode="slice"
        window={{ width: 256, level: 128 }}
      />
      <VectorscopeView id="vectorscope" style={style} source="orange.svg" grid={false} background="#000" />
      <Segmented style={style} />
      <Composed style={style} />
      <ShadertoyView
        id="shadertoy"
        style={style}
        source="void mainImage(out vec4 color, vec2 at) { color = vec4(.2, .6, 1, 0); }"
      />
      <MeshView id="model" style={style} mesh="model.glb" camera={{}} />
      <Effects id="effects" style={style}>
        <Solid color="#ff8000" />
        <Solid color="#808080" blend="multiply" />
      </Effects>
    </>
  );
}
