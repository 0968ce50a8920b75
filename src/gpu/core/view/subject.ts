import { GpuViewError } from '../../../model/errors';

const SUBJECTS = ['source', 'mesh', 'volume', 'shader'];

/** The name of the prop that says what a view shows. */
export function subjectOf(props: unknown): string {
  return SUBJECTS.find((name) => name in Object(props)) ?? SUBJECTS[0];
}

/** The habit of `<img>` would otherwise leave a view loading for ever. */
export function refuseSrc(props: unknown): GpuViewError {
  const subject = subjectOf(props);
  const fix = subject === 'shader' ? 'Give its WGSL text as shader.' : `Write ${subject} in its place.`;
  return new GpuViewError('invalid-argument', `This view has no prop src. ${fix}`);
}

export function noPicture(): GpuViewError {
  return new GpuViewError(
    'no-picture',
    'The view has no pixels to read: it is not mounted, or has been given nothing to show.',
  );
}
