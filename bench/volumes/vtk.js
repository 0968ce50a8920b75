import '@kitware/vtk.js/Rendering/Profiles/Volume';
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray';
import vtkImageData from '@kitware/vtk.js/Common/DataModel/ImageData';
import vtkLight from '@kitware/vtk.js/Rendering/Core/Light';
import vtkVolume from '@kitware/vtk.js/Rendering/Core/Volume';
import vtkVolumeMapper from '@kitware/vtk.js/Rendering/Core/VolumeMapper';
import vtkGenericRenderWindow from '@kitware/vtk.js/Rendering/Misc/GenericRenderWindow';
import { createHost } from '../mount.js';
import { readWebGl } from '../pictures.js';
import { radiusOf, SIDE, stepOf, towardsCamera, towardsLight, ZOOM } from './scenes.js';

/** It reads no NIfTI, so it pays only for unzipping the file, and is given the voxels and their geometry. */
export async function openVtk({ bytes, volume }) {
  if (bytes)
    await new Response(bytes).body.pipeThrough(new DecompressionStream('gzip')).pipeTo(new WritableStream());
  const image = vtkImageData.newInstance({ spacing: volume.spacing, direction: volume.direction.flat() });
  image.setDimensions(volume.dimensions);
  image.getPointData().setScalars(vtkDataArray.newInstance({ values: volume.data }));
  const mapper = vtkVolumeMapper.newInstance({
    autoAdjustSampleDistances: false,
    maximumSamplesPerRay: 2000,
  });
  mapper.setInputData(image);
  const actor = vtkVolume.newInstance({ mapper });
  const property = actor.getProperty();
  property.setInterpolationTypeToLinear();
  property.setScalarOpacityUnitDistance(0, 1);

  const host = createHost(SIDE);
  const view = vtkGenericRenderWindow.newInstance({ background: [0, 0, 0], listenWindowResize: false });
  view.setContainer(host);
  view.resize();
  const renderer = view.getRenderer();
  renderer.addVolume(actor);
  const gl = view.getApiSpecificRenderWindow().getContext();
  const radius = radiusOf(volume);
  let shown;
  return {
    async draw({ mode, window, points, quality, step = 1, zoom = ZOOM }, azimuth) {
      if (quality === 'cinematic') scatter(property, renderer, azimuth);
      if (shown !== (points ?? window)) {
        const [colors, opacities] = [property.getRGBTransferFunction(0), property.getScalarOpacity(0)];
        [colors, opacities].forEach((curve) => curve.removeAllPoints());
        for (const { value, color, opacity } of points ?? greysOf(window)) {
          colors.addRGBPoint(value, ...color);
          opacities.addPoint(value, opacity);
        }
      }
      shown = points ?? window;
      mapper[mode === 'mip' ? 'setBlendModeToMaximumIntensity' : 'setBlendModeToComposite']();
      // One length for every angle, because a new one has it build its tables again.
      mapper.setSampleDistance(stepOf(volume, 0) * step);
      const centre = image.getCenter();
      renderer.getActiveCamera().set({
        parallelProjection: true,
        parallelScale: radius / zoom,
        focalPoint: centre,
        viewUp: [0, 0, 1],
        position: towardsCamera(azimuth).map((part, axis) => centre[axis] + part * radius * 3),
      });
      renderer.resetCameraClippingRange();
      view.getRenderWindow().render();
      return readWebGl(gl);
    },
    close() {
      gl.getExtension('WEBGL_lose_context').loseContext();
      host.remove();
    },
  };
}

/** Its volumetric scattering, with a light where ours is. */
function scatter(property, renderer, azimuth) {
  property.set({ shade: true, ambient: 0.25, diffuse: 0.9, specular: 0.2, specularPower: 36 });
  property.set({ volumetricScatteringBlending: 0.5, globalIlluminationReach: 0.3, anisotropy: 0 });
  renderer.removeAllLights();
  renderer.addLight(
    vtkLight.newInstance({ lightType: 'SceneLight', position: towardsLight(azimuth), focalPoint: [0, 0, 0] }),
  );
}

function greysOf({ level, width }) {
  return [0, 1].map((grey) => ({
    value: level + (grey - 0.5) * width,
    color: [grey, grey, grey],
    opacity: 1,
  }));
}
