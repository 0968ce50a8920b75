// A video track that shows textures.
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
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('webgpu') as GPUCanvasContext | null;
  const { track, emit, end } =
    'MediaStreamTrackGenerator' in globalThis ? generatorOf(canvas) : captureOf(canvas);
  let configured: GPUDevice | undefined;
  return {
    track,
    end,
    send(device, texture, time) {
      const format = navigator.gpu.getPreferredCanvasFormat();
      if (canvas.width !== texture.width) canvas.width = texture.width;
      if (canvas.height !== texture.height) canvas.height = texture.height;
      if (configured !== device) context?.configure({ device: (configured = device), format });
      const bind = createBinder(
        device,
        getRenderPipelineNow(device, withCover(COPY), { targets: [{ format }] }),
      );
      submitNow(device, (encoder) => {
        const pass = beginTexturePass(
          encoder,
          (context as GPUCanvasContext).getCurrentTexture().createView(),
          'stream',
        );
        bind(pass, [texture]);
        pass.draw(3);
        pass.end();
      });
      emit(time);
    },
    release() {
      context?.unconfigure();
      configured = undefined;
    },
  };
}

interface Emitter extends Pick<OutgoingTrack, 'track' | 'end'> {
  emit(time: number): void;
}

/** Unlike a canvas's capture, it does not wait for the page to be painted. */
function generatorOf(canvas: HTMLCanvasElement): Emitter {
  const track = new MediaStreamTrackGenerator({ kind: 'video' });
  const writer = track.writable.getWriter();
  return {
    track,
    end() {
      writer.close().catch(() => undefined);
    },
    emit(time) {
      const frame = new VideoFrame(canvas, { timestamp: Math.round(1000 * time), alpha: 'discard' });
      // Writing fails once the track has been stopped.
      writer.write(frame).catch(() => frame.close());
    },
  };
}

function captureOf(canvas: HTMLCanvasElement): Emitter {
  // Firefox captures only a canvas that has a context.
  if (!canvas.getContext('webgpu')) canvas.getContext('2d');
  const stream = canvas.captureStream(0);
  const [track] = stream.getVideoTracks();
  // Firefox has the method on the stream.
  const requester = ('requestFrame' in track ? track : stream) as CanvasCaptureMediaStreamTrack;
  return { track, end: () => track.stop(), emit: () => requester.requestFrame() };
}
