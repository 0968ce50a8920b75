import { roundUp } from '../../../model/bytes';
import { GL, type Context, type Resource } from './context';
import { check } from './errors';
import { STORAGE_WIDTH } from './translator/translation';

const TEXEL_BYTES = 16;
const ROW_BYTES = STORAGE_WIDTH * TEXEL_BYTES;

/** The bytes that have changed since a copy was brought up to date. */
class StaleRange {
  start = Infinity;
  end = 0;

  add(start: number, end: number): void {
    this.start = Math.min(this.start, start);
    this.end = Math.max(this.end, end);
  }

  /** Calls back unless it is empty, and empties it. */
  take(refresh: (start: number, end: number) => void): void {
    if (this.start < this.end) refresh(this.start, this.end);
    this.start = Infinity;
    this.end = 0;
  }
}

interface Mapping {
  offset: number;
  /** Missing while it waits for the GPU. */
  bytes?: Uint8Array<ArrayBuffer>;
  isWritable: boolean;
  ranges: { offset: number; buffer: ArrayBuffer }[];
}

/**
 * A `GPUBuffer`. WebGL keeps indices in buffers of their own, and reads storage only from a texture, so each of those
 * uses has a copy.
 */
export class GlBuffer implements Resource {
  label: string;
  readonly size: number;
  readonly usage: number;
  handle: WebGLBuffer | null = null;
  readonly #context: Context;
  /** It fills whole rows of its texture, and a uniform block may end on a whole texel. */
  readonly #paddedSize: number;
  #error: GPUError | undefined;
  #isDestroyed = false;
  #mapping: Mapping | undefined;
  #indices: WebGLBuffer | null = null;
  #texture: WebGLTexture | null = null;
  readonly #staleIndices = new StaleRange();
  readonly #staleTexels = new StaleRange();
  /** The counts of indirect draws, by their offsets. */
  readonly #counts = new Map<number, Uint32Array>();

  constructor(context: Context, { label = '', size, usage, mappedAtCreation }: GPUBufferDescriptor) {
    this.#context = context;
    this.label = label;
    this.size = size;
    this.usage = usage;
    const fillsRows = usage & GPUBufferUsage.STORAGE && size > ROW_BYTES;
    this.#paddedSize = roundUp(Math.max(1, size), fillsRows ? ROW_BYTES : TEXEL_BYTES);
    this.#error = context.errors.attempt(() => this.#allocate());
    if (mappedAtCreation)
      this.#mapping = { offset: 0, bytes: new Uint8Array(size), isWritable: true, ranges: [] };
  }

  get mapState(): GPUBufferMapState {
    if (!this.#mapping) return 'unmapped';
    return this.#mapping.bytes ? 'mapped' : 'pending';
  }

  async mapAsync(mode: number, offset = 0, size = this.size - offset): Promise<void> {
    const { errors, timeline, gl } = this.#context;
    const isWritable = mode === GPUMapMode.WRITE;
    const error = errors.attempt(() => {
      this.checkUsable();
      this.checkRange(isWritable ? 'MAP_WRITE' : 'MAP_READ', offset, size);
    });
    if (error) throw new DOMException(error.message, 'OperationError');
    const mapping: Mapping = (this.#mapping = { offset, isWritable, ranges: [] });
    await timeline.finished();
    const bytes = this.#mapping === mapping && this.read(offset, size);
    if (bytes && !gl.isContextLost()) mapping.bytes = bytes;
    else
      throw new DOMException(
        'The buffer was unmapped, or its device lost, before it was mapped.',
        'AbortError',
      );
  }

  getMappedRange(offset = 0, size = this.size - offset): ArrayBuffer {
    const mapping = this.#mapping;
    const start = offset - (mapping?.offset ?? 0);
    if (!mapping?.bytes || start < 0 || start + size > mapping.bytes.length)
      throw new DOMException(`That range of ${this.#name} is not mapped.`, 'OperationError');
    const { buffer: whole } = mapping.bytes;
    const buffer = size === whole.byteLength ? whole : whole.slice(start, start + size);
    mapping.ranges.push({ offset, buffer });
    return buffer;
  }

  unmap(): void {
    const mapping = this.#mapping;
    this.#mapping = undefined;
    if (!mapping?.isWritable) return;
    for (const { offset, buffer } of mapping.ranges)
      this.#context.timeline.run(() => this.write(offset, new Uint8Array(buffer)));
  }

  destroy(): void {
    const { gl, timeline } = this.#context;
    this.#isDestroyed = true;
    this.#mapping = undefined;
    timeline.run(() => {
      gl.deleteBuffer(this.handle);
      gl.deleteBuffer(this.#indices);
      gl.deleteTexture(this.#texture);
    });
  }

  checkUsable(): void {
    if (this.#isDestroyed) check(false, `${this.#name} is used after it was destroyed.`);
    if (this.#mapping) check(false, `${this.#name} is used while it is mapped.`);
  }

  checkRange(use: keyof GPUBufferUsage, offset: number, size: number, alignment = 1): void {
    if (this.#error) throw this.#error;
    const isInside = offset >= 0 && size >= 0 && offset + size <= this.size;
    if (isInside && this.usage & GPUBufferUsage[use] && offset % alignment === 0) return;
    check(this.usage & GPUBufferUsage[use], `${this.#name} lacks the usage ${use}.`);
    check(isInside, `Bytes ${offset} to ${offset + size} are outside ${this.#name}, which has ${this.size}.`);
    check(false, `The offset ${offset} in ${this.#name} is not a multiple of ${alignment}.`);
  }

  write(offset: number, bytes: Uint8Array): void {
    const { gl } = this.#context;
    gl.bindBuffer(GL.COPY_WRITE_BUFFER, this.handle);
    gl.bufferSubData(GL.COPY_WRITE_BUFFER, offset, bytes);
    this.#noteChange(offset, bytes.length);
    if (!this.#indices) return;
    gl.bindBuffer(GL.COPY_WRITE_BUFFER, this.#indices);
    gl.bufferSubData(GL.COPY_WRITE_BUFFER, offset, bytes);
  }

  /** It waits for the GPU, unless that has finished. */
  read(offset: number, size: number): Uint8Array<ArrayBuffer> {
    const { gl } = this.#context;
    const bytes = new Uint8Array(size);
    gl.bindBuffer(GL.COPY_READ_BUFFER, this.handle);
    if (size > 0) gl.getBufferSubData(GL.COPY_READ_BUFFER, offset, bytes);
    return bytes;
  }

  copyFrom(source: WebGLBuffer | null, sourceOffset: number, offset: number, size: number): void {
    const { gl } = this.#context;
    gl.bindBuffer(GL.COPY_READ_BUFFER, source);
    gl.bindBuffer(GL.COPY_WRITE_BUFFER, this.handle);
    gl.copyBufferSubData(GL.COPY_READ_BUFFER, GL.COPY_WRITE_BUFFER, sourceOffset, offset, size);
    this.noteGpuWrite(offset, size);
  }

  noteGpuWrite(offset: number, size: number): void {
    this.#noteChange(offset, size);
    this.#staleIndices.add(offset, offset + size);
  }

  /** The words from which an indirect draw takes its counts. */
  countsAt(offset: number, words: number): Uint32Array {
    const known = this.#counts.get(offset);
    if (known?.length === words) return known;
    const counts = new Uint32Array(this.read(offset, 4 * words).buffer);
    this.#counts.set(offset, counts);
    return counts;
  }

  bindAsIndices(): void {
    const { gl } = this.#context;
    gl.bindBuffer(GL.ELEMENT_ARRAY_BUFFER, this.#indices);
    this.#staleIndices.take((start, end) =>
      gl.bufferSubData(GL.ELEMENT_ARRAY_BUFFER, start, this.read(start, end - start)),
    );
  }

  /** Binds its texture to the active unit. */
  bindAsTexture(): void {
    const { gl } = this.#context;
    const width = Math.min(STORAGE_WIDTH, this.#paddedSize / TEXEL_BYTES);
    const isNew = !this.#texture;
    gl.bindTexture(GL.TEXTURE_2D, (this.#texture ??= gl.createTexture()));
    if (isNew) gl.texStorage2D(GL.TEXTURE_2D, 1, GL.RGBA32UI, width, Math.ceil(this.#paddedSize / ROW_BYTES));
    this.#staleTexels.take((start, end) => {
      const top = Math.floor(start / ROW_BYTES);
      const rows = Math.ceil(end / ROW_BYTES) - top;
      gl.bindBuffer(GL.PIXEL_UNPACK_BUFFER, this.handle);
      gl.texSubImage2D(
        GL.TEXTURE_2D,
        0,
        0,
        top,
        width,
        rows,
        GL.RGBA_INTEGER,
        GL.UNSIGNED_INT,
        top * ROW_BYTES,
      );
      gl.bindBuffer(GL.PIXEL_UNPACK_BUFFER, null);
    });
  }

  get #name(): string {
    return `The buffer "${this.label}"`;
  }

  #noteChange(offset: number, size: number): void {
    this.#staleTexels.add(offset, offset + size);
    if (this.#counts.size > 0) this.#counts.clear();
  }

  #allocate(): void {
    const { gl, limits, errors } = this.#context;
    const { size, usage } = this;
    check(usage !== 0, `${this.#name} has no usage.`);
    check(size >= 0 && size <= limits.maxBufferSize, `${this.#name} cannot have ${size} bytes.`);
    const create = (target: GLenum): WebGLBuffer => {
      const handle = gl.createBuffer();
      gl.bindBuffer(target, handle);
      gl.bufferData(
        target,
        this.#paddedSize,
        usage & GPUBufferUsage.MAP_READ ? GL.STREAM_READ : GL.DYNAMIC_DRAW,
      );
      errors.noteAllocation(size);
      return handle;
    };
    this.handle = create(GL.COPY_WRITE_BUFFER);
    if (usage & GPUBufferUsage.INDEX) this.#indices = create(GL.ELEMENT_ARRAY_BUFFER);
  }
}
