import type { Size } from '../../../model/geometry/size';

/** The key of the method by which a coordinator says that it draws a picture before it has all of it. */
export const INCOMPLETE = Symbol('incomplete');

export interface Incomplete {
  /** `undefined` if the picture at this size is as good as it gets. Otherwise it resolves when it is worth asking again. */
  [INCOMPLETE](size: Size): Promise<unknown> | undefined;
}
