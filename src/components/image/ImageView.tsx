import { forwardRef, useState } from 'react';
import type { ViewHandle } from '../gpu/core/view/types';
import { makeImage, type ImageProps } from '../gpu/image/coordinator';
import { GpuView, type ViewProps } from './GpuView';

/** What an `ImageView` shows. */
export interface ImageViewProps extends ViewProps, ImageProps {}

/** Shows an image, a video, or what kernels make of one. */
export const ImageView = /* @__PURE__ */ forwardRef<ViewHandle, ImageViewProps>(function ImageView(
  { source, fit, colorProfile, colorSpace, ...view },
  ref,
) {
  const [isWideGamut, onGamut] = useState(false);
  const props = { source, fit, colorProfile, onGamut };
  const needed = isWideGamut ? 'display-p3' : 'srgb';
  return <GpuView ref={ref} make={makeImage} props={props} colorSpace={colorSpace ?? needed} {...view} />;
});
