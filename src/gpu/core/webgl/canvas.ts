// A view's picture is drawn to a texture. It goes through the device's one WebGL canvas, and on to its own as a bitmap.
import { GL, type Context } from './context';
import { bindFramebuffer, GlTexture } from './texture';
import { resetOutputState } from './transfers';

/** A `GPUCanvasContext`. */
export class GlCanvasContext {
  readonly canvas: HTMLCanvasElement;
  /** Resolves when the last picture that was submitted has reached the canvas. */
  presented: Promise<unknown> | undefined;
  readonly #context: Context;
  readonly #output: ImageBitmapRenderingContext;
  #configuration: GPUCanvasConfiguration | null = null;
  #texture: GlTexture | undefined;
  #isCurrent = false;

  /** Gives `null` for a canvas that has another kind of context. */
  static create(context: Context, canvas: HTMLCanvasElement): GlCanvasContext | null {
    const output = canvas.getContext('bitmaprenderer');
    return output && new GlCanvasContext(context, canvas, output);
  }

  private constructor(context: Context, canvas: HTMLCanvasElement, output: ImageBitmapRenderingContext) {
    this.canvas = canvas;
    this.#context = context;
    this.#output = output;
  }

  configure(configuration: GPUCanvasConfiguration): void {
    if (configuration.format !== 'rgba8unorm')
      throw new TypeError(`WebGL 2 has no ${configuration.format} canvas.`);
    this.unconfigure();
    const colorSpace = 'drawingBufferColorSpace' in GL.prototype ? configuration.colorSpace : 'srgb';
    this.#configuration = { ...configuration, colorSpace };
  }

  unconfigure(): void {
    this.#dropTexture();
    this.#configuration = null;
    this.#output.transferFromImageBitmap(null);
  }

  getConfiguration(): GPUCanvasConfiguration | null {
    return this.#configuration;
  }

  getCurrentTexture(): GlTexture {
    if (!this.#configuration) throw new DOMException('The canvas is not configured.', 'InvalidStateError');
    const { width, height } = this.canvas;
    if (this.#texture?.width !== width || this.#texture.height !== height) this.#dropTexture();
    const texture = (this.#texture ??= this.#createTexture(this.#configuration));
    if (this.#isCurrent) return texture;

    // Each frame begins with a clear texture.
    const { gl, timeline } = this.#context;
    timeline.run(() => {
      bindFramebuffer(gl, GL.DRAW_FRAMEBUFFER, [{ texture, level: 0, layer: 0 }]);
      resetOutputState(gl);
      gl.clearBufferfv(GL.COLOR, 0, [0, 0, 0, 0]);
    });
    this.#isCurrent = true;
    queueMicrotask(() => (this.#isCurrent = false));
    return texture;
  }

  #createTexture(configuration: GPUCanvasConfiguration): GlTexture {
    const { format, usage = GPUTextureUsage.RENDER_ATTACHMENT } = configuration;
    const size = [this.canvas.width, this.canvas.height];
    const texture = new GlTexture(this.#context, { label: 'canvas', size, format, usage });
    texture.present = (isValid) => {
      this.presented = new Promise<void>((done) =>
        this.#context.timeline.run(() => (isValid() ? this.#present(texture, configuration, done) : done())),
      );
    };
    return texture;
  }

  #present(texture: GlTexture, configuration: GPUCanvasConfiguration, done: () => void): void {
    const { gl } = this.#context;
    const show = (bitmap: ImageBitmap): void => {
      if (this.#configuration === configuration) this.#output.transferFromImageBitmap(bitmap);
      bitmap.close();
      done();
    };
    if (gl.isContextLost()) return done();
    copyToCanvas(gl, texture, configuration);
    if ('transferToImageBitmap' in gl.canvas) show(gl.canvas.transferToImageBitmap());
    else createImageBitmap(gl.canvas).then(show, done);
  }

  #dropTexture(): void {
    this.#texture?.destroy();
    this.#texture = undefined;
    this.#isCurrent = false;
  }
}

function copyToCanvas(
  gl: WebGL2RenderingContext,
  texture: GlTexture,
  { colorSpace = 'srgb', alphaMode }: GPUCanvasConfiguration,
): void {
  const { width, height } = texture;
  // Setting any of these allocates, even to the same value.
  if (gl.drawingBufferColorSpace !== colorSpace) gl.drawingBufferColorSpace = colorSpace;
  if (gl.canvas.width !== width) gl.canvas.width = width;
  if (gl.canvas.height !== height) gl.canvas.height = height;
  bindFramebuffer(gl, GL.READ_FRAMEBUFFER, [{ texture, level: 0, layer: 0 }]);
  gl.bindFramebuffer(GL.DRAW_FRAMEBUFFER, null);
  resetOutputState(gl);
  // A canvas's rows go upwards. One that is too large for the GPU has fewer pixels than it was given.
  const { drawingBufferWidth, drawingBufferHeight } = gl;
  gl.blitFramebuffer(
    0,
    0,
    width,
    height,
    0,
    drawingBufferHeight,
    drawingBufferWidth,
    0,
    GL.COLOR_BUFFER_BIT,
    GL.NEAREST,
  );
  if (alphaMode === 'premultiplied') return;
  gl.colorMask(false, false, false, true);
  gl.clearBufferfv(GL.COLOR, 0, [0, 0, 0, 1]);
}
