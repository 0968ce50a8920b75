import type { GpuViewError, Warning } from '../../model/errors';
import type { Vec3 } from '../../model/geometry/vector';
import type { Rescale, VolumeHints } from '../../model/volume/volume';
import type { Input } from '../files/inputs';
import type { TransferSyntax } from './header/syntaxes';
import type { PetHeader } from './pet/header';

/** Where a file's pixels are. */
export interface PixelPlace {
  /** Where the data set begins in the file, and the pixels in the data set. */
  start: number;
  offset: number;
  /** Missing where they come in fragments. */
  length?: number;
  /** The most bytes that can follow. */
  room: number;
  /** They are stored as 16-bit words, whatever their own size. */
  isWords: boolean;
  isFloat: boolean;
}

export interface PixelFormat {
  rows: number;
  columns: number;
  samples: number;
  photometric: string;
  planar: boolean;
  bitsAllocated: number;
  bitsStored: number;
  highBit: number;
  signed: boolean;
  /** Red, green and blue for each value from `first` on. */
  palette?: { first: number; colors: Uint8Array };
}

/** One file with pixels. It keeps no more of the header than this. */
export interface DicomImage extends PixelFormat {
  input: Input;
  syntax: TransferSyntax;
  place: PixelPlace;
  /** How many frames it stores, and the pictures that these hold. */
  frameCount: number;
  frames: Frame[];
  seriesId: string;
  studyId?: string;
  instanceId?: string;
  frameOfReference?: string;
  sopClass?: string;
  description?: string;
  modality?: string;
  seriesNumber?: number;
  isLocalizer: boolean;
  /** The least value is shown as white. */
  inverted: boolean;
  pet?: PetHeader;
  /** What had to be guessed. */
  warnings: Warning[];
  /** As a stored value. */
  padding?: number;
  /** Why its pixels cannot be read. That matters only if its series is the one to load. */
  problem?: GpuViewError;
}

/** The centre of a picture's first pixel, the way along a row, and the way down a column. */
export interface Plane {
  position: Vec3;
  across: Vec3;
  down: Vec3;
}

/** A rectangle of one of a file's stored frames, and where it goes in a picture. It is cut to fit both. */
export interface Piece {
  index: number;
  from: [x: number, y: number];
  to: [x: number, y: number];
}

/** A value for each whole number from `first` on. Those beyond either end get the value at that end. */
export interface LookupTable {
  first: number;
  values: number[];
}

/** How stored values become real ones, and how those are meant to be shown. */
export interface ValueMapping extends Pick<VolumeHints, 'units' | 'window' | 'windowCurve'> {
  rescale: Rescale;
  /** Takes the place of `rescale`. */
  table?: LookupTable;
}

/** What tells apart the pictures that lie in one place. */
export interface FrameLabels {
  /** A detector, an energy window or an optical path. Each is always a stack of its own. */
  channel: string;
  /** Magnitude, phase, water and so on. */
  imageType: string;
  isMagnitude: boolean;
  /** The echo time in milliseconds, and the echo's number. */
  echo: [time: number, number: number];
  acquisition?: number;
  /** What may give the order in time, the most trusted first. */
  clocks: (number | undefined)[];
  /** What may give the time itself, in seconds. */
  times: (number | undefined)[];
  instance: number;
  bValue?: number;
}

/** One picture: a stored frame, one tile of a mosaic, or a slide that is made of many tiles. */
export interface Frame extends ValueMapping, FrameLabels {
  image: DicomImage;
  columns: number;
  rows: number;
  pieces: Piece[];
  plane?: Plane;
  /** Its number in a stack that has no place in the patient. */
  slice?: number;
  /** Along a row, then down a column. */
  spacing?: [number, number];
  /** Of height to width, where there is no spacing. */
  aspect: number;
  /** To the next slice, or else its own, and then only its own. */
  thickness?: number;
  ownThickness?: number;
  /** It is one moment of a film. */
  isTimed: boolean;
}
