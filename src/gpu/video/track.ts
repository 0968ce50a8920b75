// A video track that shows textures.
import { sameSize } from '../../model/geometry/size';
import { canvasContextFor, canvasFormatFor, whenPresented } from '../core/canvasContext';
import { createBinder } from '../core/pipelines/binder';
import { beginTexturePass, withCover } from '../core/pipelines/cover';
import { getRenderPipelineNow } from '../core/pipelines/pipelines';
import { submitNow } from '../core/resources/recording';

declare const MediaStreamTrackGenerator: new (options: {
  kind: 'video';
}) => MediaStreamTrack & { writable: WritableStream<VideoFrame> };

const COPY = `
@group(0) @binding(0) var picture: texture_2d<f32>;
@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  return vec4f(textureLoad(picture, vec2u(in.position.xy), 0).rgb, 1);
}`;

export interface OutgoingTrack {
  track: MediaStreamTrack;
  /** Sends premultiplied colours, over black, as the frame at so many milliseconds. */
  send(device: GPUDevice, texture: GPUTexture, time: number): void;
  /** Gives back what it holds on its device. */
  release(): void;
  /** Ends the track, and where the browser allows it its clones. */
  end(): void;
}

export function createOutgoingTrack(): OutgoingTrack {
  const { track, emit, end } =
    'MediaStreamTrackGenerator' in globalThis ? createGenerator() : createCapture();
  let output: { device: GPUDevice; canvas: HTMLCanvasElement; context: GPUCanvasContext } | undefined;

  function release(): void {
    output?.context.unconfigure();
    output = undefined;
  }

  function outputOn(device: GPUDevice): NonNullable<typeof output> {
    if (output?.device === device) return output;
    release();
    const canvas = document.createElement('canvas');
    const context = canvasContextFor(device, canvas) as GPUCanvasContext;
    context.configure({ device, format: canvasFormatFor(device) });
    return (output = { device, canvas, context });
  }

  return {
    track,
    end,
    release,
    send(device, texture, time) {
      const { canvas, context } = outputOn(device);
      const format = canvasFormatFor(device);
      if (canvas.width !== texture.width) canvas.width = texture.width;
      if (canvas.height !== texture.height) canvas.height = texture.height;
      const bind = createBinder(
        device,
        getRenderPipelineNow(device, withCover(COPY), { targets: [{ format }] }),
      );
      submitNow(device, (encoder) => {
        const pass = beginTexturePass(encoder, context.getCurrentTexture().createView(), 'stream');
        bind(pass, [texture]);
        pass.draw(3);
        pass.end();
      });
      whenPresented(context, () => emit(canvas, time));
    },
  };
}

interface Emitter extends Pick<OutgoingTrack, 'track' | 'end'> {
  emit(picture: HTMLCanvasElement, time: number): void;
}

/** Unlike a canvas's capture, it does not wait for the page to be painted. */
function createGenerator(): Emitter {
  const track = new MediaStreamTrackGenerator({ kind: 'video' });
  const writer = track.writable.getWriter();
  return {
    track,
    end() {
      writer.close().catch(() => undefined);
    },
    emit(picture, time) {
      const frame = new VideoFrame(picture, { timestamp: Math.round(1000 * time), alpha: 'discard' });
      // Writing fails once the track has been stopped.
      writer.write(frame).catch(() => frame.close());
    },
  };
}

/** Firefox captures only a canvas that has a context, and a stream is made before its device is known. */
function createCapture(): Emitter {
  const canvas = document.createElement('canvas');
  const drawing = canvas.getContext('2d', { alpha: false }) as CanvasRenderingContext2D;
  const stream = canvas.captureStream(0);
  const [track] = stream.getVideoTracks();
  // Firefox has the method on the stream.
  const requester = ('requestFrame' in track ? track : stream) as CanvasCaptureMediaStreamTrack;
  return {
    track,
    end: () => track.stop(),
    emit(picture) {
      if (!sameSize(canvas, picture)) Object.assign(canvas, { width: picture.width, height: picture.height });
      drawing.drawImage(picture, 0, 0);
      requester.requestFrame();
    },
  };
}
