import { GpuProvider } from 'gpu-views';
import { loadVolume, VolumeViewport } from 'gpu-views/volume';
import { createRef } from 'react';
import { createStage, ownDevice } from '../mount.js';
import { ELEVATION, SIDE, ZOOM } from './scenes.js';

/** The package's own device takes every feature that there is. This is the one that volumes use. */
const WANTED_FEATURES = ['float32-filterable'];

/** A viewer opens `bytes`, or else `volume`. Its `draw` resolves to the finished picture. */
export async function openOurs({ bytes, volume: given, features = WANTED_FEATURES, side = SIDE }) {
  const [device, volume] = await Promise.all([ownDevice(features), bytes ? loadVolume(bytes) : given]);
  const [show, ref] = [createStage(), createRef()];
  // Off the screen, the view draws only for readPixels.
  const style = { position: 'fixed', left: -2 * side, width: side, height: side };
  return {
    draw({ points, lit = false, zoom = ZOOM, ...more }, azimuth) {
      show(
        <GpuProvider device={device}>
          <VolumeViewport
            ref={ref}
            volume={volume}
            style={style}
            transferFunction={points}
            lighting={lit}
            step={1}
            quality="full"
            clearColor="#000"
            {...more}
            camera={{ azimuth, elevation: ELEVATION, zoom, projection: 'orthographic' }}
          />
        </GpuProvider>,
      );
      return ref.current.readPixels();
    },
    close: () => (show(null), device.destroy()),
  };
}
