import type { Size } from '../../../model/geometry/size';
import type { PassFormats } from '../drawing/pass';
import { ViewAttachments, type Attachments } from './attachments';
import { canDrawFloats, type Screen } from './canvas/screen';
import type { TargetOptions } from './options';

/** What the values in a view's texture mean. Colours are premultiplied. */
export interface Encoding {
  format: GPUTextureFormat;
  colorSpace: PredefinedColorSpace;
  /** A shader reads linear light from it. */
  linear: boolean;
}

/** A view's last frame, in a texture of its own. */
export interface Picture {
  /** Whether anything but the view itself has wanted it. */
  readonly isRead: boolean;
  /** The texture for a frame to draw to. */
  begin(encoder: GPUCommandEncoder, size: Size, encoding: Encoding): GPUTexture;
  /** Records a copy of the frame as a canvas holds it. */
  show(encoder: GPUCommandEncoder, target: GPUTexture, dithers: boolean): void;
  clear(): void;
}

/** What a view draws to: its screen, or a picture that is then copied to the screen if it has one. */
export class Surface {
  readonly device: GPUDevice;
  readonly options: TargetOptions;
  readonly screen: Screen | undefined;
  readonly colorSpace: PredefinedColorSpace;
  picture: Picture | undefined;
  /** As in `Coordinator`. */
  dithers = false;
  /** What a pass on this surface draws to. */
  targets!: PassFormats;
  #attachments: ViewAttachments | undefined;
  /** Leaving this out where it is not needed saves time in every frame. */
  #screenView: GPUTextureViewDescriptor | undefined;

  constructor(device: GPUDevice, options: TargetOptions, screen?: Screen, picture?: Picture) {
    this.device = device;
    this.options = options;
    this.screen = screen;
    this.colorSpace = screen?.colorSpace ?? options.colorSpace;
    this.drawInto(picture);
  }

  /** The format that pipelines draw to. */
  get format(): GPUTextureFormat {
    return this.targets.formats[0];
  }

  /** This can change the format. */
  drawInto(picture: Picture | undefined): void {
    const { device, options, screen } = this;
    const { srgbEncoding, depthFormat, sampleCount } = options;
    const shown = (screen && !picture ? screen.format : 'rgba8unorm') + (srgbEncoding ? '-srgb' : '');
    const format =
      picture?.isRead && canDrawFloats(device, options) ? 'rgba16float' : (shown as GPUTextureFormat);
    this.picture = picture;
    this.targets = { formats: [format], depthFormat, sampleCount };
    this.#screenView = srgbEncoding ? { format } : undefined;
    this.#attachments?.destroy();
    this.#attachments = new ViewAttachments(device, this.targets);
  }

  /** What to draw this frame to. */
  target(encoder: GPUCommandEncoder, size: Size): GPUTextureView {
    const { picture, format, colorSpace } = this;
    if (!picture) return (this.screen as Screen).acquire(size).createView(this.#screenView);
    return picture
      .begin(encoder, size, { format, colorSpace, linear: this.options.srgbEncoding })
      .createView();
  }

  /** The depth and multisampled textures that go with a frame of this size. */
  attachments(size: Size): Attachments {
    return (this.#attachments as ViewAttachments).fit(size);
  }

  /** Records whatever it takes to bring the target to the screen. */
  present(encoder: GPUCommandEncoder, size: Size): void {
    if (this.screen) this.picture?.show(encoder, this.screen.acquire(size), this.dithers);
  }

  clear(): void {
    this.screen?.clear();
    this.picture?.clear();
  }

  /** Gives back the memory of its pictures, until the next frame. */
  release(): void {
    this.screen?.release();
    this.picture?.clear();
    this.#attachments?.destroy();
  }

  /** The picture is left to its readers. */
  destroy(): void {
    this.#attachments?.destroy();
    this.screen?.destroy();
  }
}
