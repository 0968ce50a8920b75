import { sameSize, type Size } from '../../../../model/geometry/size';
import { P3_PRIMARIES } from '../../../../model/image/colorProfile';
import drawn from '../../images/drawn.wgsl?raw';
import { recoloring, type ColorForm } from '../../images/recolor';
import dither from '../../library/dither.wgsl?raw';
import { createBinder, type Binder } from '../../pipelines/binder';
import { beginTexturePass, withCover } from '../../pipelines/cover';
import { getRenderPipelineNow } from '../../pipelines/pipelines';
import { afterSubmit } from '../../resources/recording';
import { createTexture } from '../../resources/textures';
import type { Encoding, Picture } from '../surface';

const COPY = `
@group(0) @binding(0) var picture: texture_2d<f32>;
@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  return finished(recolored(asDrawn(textureLoad(picture, vec2u(in.position.xy), 0))), in.position.xy);
}`;
const PLAIN = 'fn finished(color: vec4f, at: vec2f) -> vec4f { return color; }';
const DITHERED = `${dither}
fn finished(color: vec4f, at: vec2f) -> vec4f { return color + vec4f(dithered(vec3f(), at) * color.a, 0); }`;

/** A frame that a view has drawn. */
export interface Still {
  texture: GPUTexture;
  form: ColorForm;
}

/** A view's last frame on one device. It outlasts the view for as long as anything reads it. */
export class TexturePicture implements Picture {
  readonly device: GPUDevice;
  isRead = false;
  still: Still | undefined;
  /** Goes up with each frame. */
  version = 0;
  readonly #binders = new Map<string, Binder>();
  readonly #onRevert: () => void;

  /** `onRevert` is called when a frame was refused, and the one before it is back. */
  constructor(device: GPUDevice, onRevert: () => void) {
    this.device = device;
    this.#onRevert = onRevert;
  }

  begin(encoder: GPUCommandEncoder, size: Size, { format, colorSpace, linear }: Encoding): GPUTexture {
    const before = this.still;
    const fits = before?.texture.format === format && sameSize(before.texture, size);
    const texture = fits
      ? before.texture
      : createTexture(this.device, { ...size, format, use: 'render', label: "a view's picture" });
    const primaries = colorSpace === 'display-p3' ? P3_PRIMARIES : undefined;
    this.still = { texture, form: { primaries, linear, premultiply: true } };
    this.version++;
    if (!fits) afterSubmit(encoder, (accepted) => this.#endReplacing(before, texture, accepted));
    return texture;
  }

  show(encoder: GPUCommandEncoder, target: GPUTexture, dithers: boolean): void {
    const losesBits = this.still?.texture.format === 'rgba16float' && target.format !== 'rgba16float';
    // A canvas encodes what has been multiplied by alpha.
    this.#copy(
      encoder,
      recoloring({ linear: this.still?.form.linear }, {}) + (dithers && losesBits ? DITHERED : PLAIN),
      target,
    );
  }

  /** Records a copy of the frame in another form. With no frame, the copy is clear. */
  convert(encoder: GPUCommandEncoder, form: ColorForm, target: GPUTexture): void {
    this.#copy(encoder, recoloring(this.still?.form ?? {}, form) + PLAIN, target);
  }

  clear(): void {
    this.still?.texture.destroy();
    this.still = undefined;
    this.version++;
  }

  #copy(encoder: GPUCommandEncoder, recolored: string, target: GPUTexture): void {
    const { device, still } = this;
    const { format } = target;
    const pass = beginTexturePass(encoder, target.createView({ mipLevelCount: 1 }), "a view's picture");
    if (still) {
      const compile = () =>
        getRenderPipelineNow(device, withCover(recolored + drawn + COPY), { targets: [{ format }] });
      const bind = this.#binders.get(format + recolored) ?? createBinder(device, compile());
      this.#binders.set(format + recolored, bind);
      bind(pass, [still.texture]);
      pass.draw(3);
    }
    pass.end();
  }

  #endReplacing(before: Still | undefined, texture: GPUTexture, accepted: boolean): void {
    if (accepted || this.still?.texture !== texture) return before?.texture.destroy();
    this.clear();
    this.still = before;
    this.#onRevert();
  }
}
