// Records a stage into render bundles once. A frame then writes the camera and any new pose, and runs them.
import type { CameraFrame } from '../../../model/geometry/camera';
import type { Rgba } from '../../../model/color';
import { sameValue } from '../../../model/equality';
import type { Pose } from '../../../model/mesh/scene/pose';
import type { Extent } from '../../../model/mesh/mesh';
import type { Size } from '../../../model/geometry/size';
import { createBuffer } from '../../core/resources/buffers';
import type { CoordinatorContext, Frame } from '../../core/coordinator';
import { CAMERA_BYTES, packCamera, type Optics } from '../camera';
import { Backdrop } from './backdrop';
import type { Resources } from './draws';
import { Peeling } from './peeling';
import type { Shadow } from './shadow';
import type { Stage } from './stage';

/** All that one picture depends on. */
export interface Shot {
  stage: Stage;
  /** The view's own: its light, its texture and the user's input. */
  resources: Resources;
  pose: Pose;
  camera: CameraFrame;
  optics: Optics;
  shadow?: Shadow;
  /** What the model fills while it plays. */
  extent: Extent;
  /** In place of the materials' colours. */
  color?: Rgba;
  /** Premultiplied. */
  clearValue: Rgba;
}

interface Recording {
  /** It holds as long as these stay the same. */
  from: unknown[];
  stage: Stage;
  shared: Resources;
  opaque: GPURenderBundle;
  translucent: GPURenderBundle;
}

export class Renderer {
  readonly #context: CoordinatorContext;
  readonly #camera: GPUBuffer;
  #recording: Recording | undefined;
  #peeling: Peeling | undefined;
  #backdrop: Backdrop | undefined;
  #written: Pick<Shot, 'stage' | 'pose' | 'color'> | undefined;
  /** What the shadow was last cast for. */
  #cast: unknown[] = [];

  constructor(context: CoordinatorContext) {
    this.#context = context;
    this.#camera = createBuffer(context.device, { label: 'camera', use: 'uniform', size: CAMERA_BYTES });
  }

  draw(frame: Frame, shot: Shot): void {
    const { encoder } = frame;
    const { stage, pose, optics, shadow } = shot;
    this.#write(shot);
    const { shared, opaque, translucent } = this.#recordingFor(shot, {
      width: frame.tile.width,
      height: frame.tile.height,
    });

    const casting = [opaque, pose, optics.up, shot.color];
    if (shadow && !sameValue(casting, this.#cast)) {
      shadow.cast(encoder, stage, shot.extent, optics.up, shared);
      this.#cast = casting;
      frame.afterSubmit((accepted) => {
        if (!accepted) this.#cast = [];
      });
    }
    this.#backdrop?.draw(encoder, opaque, shot.clearValue);
    this.#peeling?.peel(encoder);
    const pass = frame.beginPass();
    pass.executeBundles([opaque, translucent]);
    pass.end();
  }

  /** Frees what the last stage needed. */
  clear(): void {
    this.#peeling?.destroy();
    this.#backdrop?.destroy();
    this.#peeling = this.#backdrop = this.#recording = undefined;
  }

  destroy(): void {
    this.clear();
    this.#camera.destroy();
  }

  #write({ stage, pose, color, camera, optics }: Shot): void {
    const before = this.#written?.stage === stage ? this.#written : undefined;
    if (before?.pose !== pose) stage.poses.write(pose);
    if (!before || !sameValue(before.color, color)) stage.paint(color);
    this.#written = { stage, pose, color };
    this.#context.device.queue.writeBuffer(this.#camera, 0, packCamera(camera, optics));
  }

  #recordingFor({ stage, resources, shadow }: Shot, size: Size): Recording {
    const context = this.#context;
    const from = [resources, shadow?.cast, (stage.has('peel') || stage.needsBackdrop) && size];
    if (this.#recording?.stage === stage && sameValue(this.#recording.from, from)) return this.#recording;

    this.clear();
    const shared: Resources = {
      ...resources,
      gpuViewsCamera: this.#camera,
      gpuViewsPose: stage.poses.table.texture,
    };
    if (stage.needsBackdrop) {
      this.#backdrop = new Backdrop(context, size);
      shared.backdrop = this.#backdrop.texture;
    }
    if (stage.has('peel')) this.#peeling = new Peeling(context.device, stage, shared, size);

    const opaque = this.#bundle((encoder) => {
      shadow?.record(encoder, this.#camera);
      stage.record(encoder, 'opaque', shared);
    });
    const translucent = this.#bundle((encoder) => {
      stage.record(encoder, 'blended', shared);
      this.#peeling?.recordLayers(encoder, stage, shared);
    });
    this.#recording = { from, stage, shared, opaque, translucent };
    return this.#recording;
  }

  #bundle(record: (encoder: GPURenderBundleEncoder) => void): GPURenderBundle {
    const { device, format, depthFormat, sampleCount } = this.#context;
    const encoder = device.createRenderBundleEncoder({
      colorFormats: [format],
      depthStencilFormat: depthFormat,
      sampleCount,
    });
    record(encoder);
    return encoder.finish();
  }
}
