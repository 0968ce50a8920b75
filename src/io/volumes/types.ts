import type { GpuViewError, Warning } from '../../model/errors';
import type { Vec3 } from '../../model/geometry/vector';
import type { StreamedVolume } from '../../model/volume/streamedVolume';
import type { Volume } from '../../model/volume/volume';
import type { HeadersSource } from '../files/http';
import type { Input } from '../files/inputs';
import type { ByteReader } from '../files/reader';
import type { LoadOptions, Progress } from '../pacing/progress';

/** One volume that a source holds. */
export interface SeriesInfo {
  /** What `loadVolume` takes as `series`. For DICOM it is the Series Instance UID. */
  id: string;
  /** The series description, or else the file's name. */
  description: string;
  /** DICOM's, such as `CT`. Other formats have none. */
  modality?: string;
  /** DICOM's. Other formats have none. */
  seriesNumber?: number;
  /** How many files it has. */
  images: number;
  /** Of the files, before any resampling. Zeros where only reading it all would tell. */
  dimensions: Vec3;
  /** The length of its fourth axis, or 1. */
  timePoints: number;
  /** For an OME-Zarr, which `openVolume` streams: how many resolutions it has. */
  levels?: number;
  /** Where a series has several echoes, image types, acquisitions, orientations or sizes: each by itself. */
  stacks?: SeriesInfo[];
}

/** Reads a format of the app's own. It is asked before the built-in ones. */
export interface VolumeReader {
  /** Whether a file is of this format. `head` is its first 4 kB, after any gzip is undone. */
  detect(head: Uint8Array, name: string): boolean;
  /** Reads a file that `detect` has accepted. */
  read(file: File, options: LoadOptions): Volume | Promise<Volume>;
}

/** How large a source may be. */
export interface VolumeLimits {
  /** Counted over all time points. Default: 2³⁰, twice a 512 × 512 × 2000 CT. */
  maxVoxels?: number;
  /** Of a download, and of all that an archive unpacks to. Default: 2³³. */
  maxBytes?: number;
}

/** How to follow, cancel and limit the reading of a source. */
export interface ListSeriesOptions extends LoadOptions {
  /** Beyond them a source is refused. Default: as each says. */
  limits?: VolumeLimits;
  /** For formats of your own. Default: none. */
  readers?: readonly VolumeReader[];
}

/** Which series `loadVolume` opens, and how. */
export interface LoadVolumeOptions extends ListSeriesOptions {
  /** One of `listSeries`, or its `id`. Default: the one with most voxels. */
  series?: string | SeriesInfo;
}

/** What every reader of one load shares. */
export interface Loading extends Required<VolumeLimits> {
  progress: Progress;
  /** Aborted when the load ends, however it does. */
  life: AbortSignal;
  readers: readonly VolumeReader[];
  headers?: HeadersSource;
  /** All files so far, those in archives too. */
  inputs: Input[];
  /** Those that say that they are segmentations. */
  segmentations: SegmentationFile[];
  warnings: Warning[];
  /** Why files could not be read. The first is thrown if no volume is found, and is otherwise a warning. */
  problems: GpuViewError[];
  /** Set where a view waits. It takes what can be shown of a volume that is still on its way. */
  onPreview?(preview: Preview): void;
}

export interface SegmentationFile {
  input: Input;
  kind: 'SEG' | 'RTSTRUCT' | 'NRRD';
  /** Whether it can be opened as a volume. */
  isVolumeToo: boolean;
}

/** Makes what stands in for a volume until that has arrived. */
export type Preview = (whole: Promise<Volume>, memoryBudget?: number) => StreamedVolume;

/** A volume that has been found and not yet read. */
export interface Candidate {
  info: SeriesInfo;
  stacks?: Candidate[];
  /** For a series whose stacks only loading shows: loads the one with this id. */
  loadStack?(id: string): Promise<Volume>;
  /** For a segmentation in layers: loads them all, as time points. */
  loadLayers?(): Promise<Volume>;
  /** It marks parts of another volume, so it is opened only if there is no other. */
  isSegmentation?: boolean;
  load(): Promise<Volume>;
  /** For a volume that can be read a part at a time. */
  open?(memoryBudget?: number): StreamedVolume;
}

/** The module that reads one format. */
export interface FormatReader<Found = unknown> {
  /** Reads a file's header. Without `gather`, it gives a `Candidate`. */
  inspect(reader: ByteReader, input: Input, loading: Loading): Promise<Found>;
  /** For a format whose volumes span several files: makes them from what was found in each, in the order given. */
  gather?(found: Found[], loading: Loading): Candidate[];
}

export const FIND_VOLUMES = /* @__PURE__ */ Symbol.for('gpu-views.findVolumes');

/** A source that finds its volumes itself, as `dicomWeb` does. */
export interface RemoteSource {
  /** How it finds them, which is no part of the public API. */
  readonly [FIND_VOLUMES]: unknown;
}

/** What a `RemoteSource` holds, which is no part of the public API. */
export type FindVolumes = (loading: Loading) => Promise<Candidate[]>;
