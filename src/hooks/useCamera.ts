import { useRef, useState } from 'react';
import { moveCamera, resolveCamera, type Camera, type CameraMove } from '../model/geometry/camera';
import { sameValue } from '../model/equality';
import { useCommitEffect } from './useCommitEffect';
import { useEvent } from './useEvent';

/** How a view's camera is placed and followed. */
export interface CameraProps {
  /** Alone, it places the camera whenever its value changes, and gestures move on from there. */
  camera?: Partial<Camera>;
  /** Called for each step of a gesture. Together with `camera`, the camera moves only when `camera` does. */
  onCameraChange?(camera: Camera): void;
}

/** The camera to draw with, and the function that takes gestures. It lives in React, so it outlasts a device. */
export function useCamera(
  { camera: given, onCameraChange }: CameraProps,
  home?: Partial<Camera>,
  mostZoom?: number,
): [Camera, (move: CameraMove) => void] {
  const [moved, setMoved] = useState<{ from: CameraProps['camera']; camera: Camera }>();
  const controlled = given !== undefined && onCameraChange !== undefined;
  const outdated = moved !== undefined && (controlled || !sameValue(moved.from, given));
  if (outdated) setMoved(undefined);
  const camera = moved && !outdated ? moved.camera : resolveCamera(given ?? home);

  // Several steps can come before React renders, and each must build on the last.
  const latest = useRef(camera);
  useCommitEffect(() => {
    latest.current = camera;
  });
  const onMove = useEvent((move: CameraMove) => {
    latest.current = moveCamera(latest.current, move, mostZoom);
    setMoved({ from: given, camera: latest.current });
    onCameraChange?.(latest.current);
  });
  return [camera, onMove];
}
