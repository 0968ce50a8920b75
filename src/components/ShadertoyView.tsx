import { forwardRef } from 'react';
import { loadCode } from '../gpu/core/loadCode';
import type { MakeCoordinator, ViewHandle } from '../gpu/core/coordinator';
import type { ShadertoyOptions } from '../gpu/shader/shadertoy/types';
import { useEvent } from '../hooks/useEvent';
import { GpuView, type ViewProps } from './GpuView';

/** What a `ShadertoyView` draws. */
export interface ShadertoyViewProps extends ViewProps, ShadertoyOptions {}

const makeLazily: MakeCoordinator<ShadertoyOptions> = async (context, props) => {
  const { makeShadertoy } = await loadCode('ShadertoyView', import('../gpu/shader/shadertoy/coordinator'));
  return makeShadertoy(context, props);
};

/** Draws a shader from Shadertoy, with its buffers and channels, or a plain WebGL fragment shader. */
export const ShadertoyView = /* @__PURE__ */ forwardRef<ViewHandle, ShadertoyViewProps>(
  function ShadertoyView({ source, channels, input, resolveMedia, ...view }, ref) {
    const props = { source, channels, input, resolveMedia: useEvent(resolveMedia) };
    return (
      <GpuView interactive={false} ref={ref} make={makeLazily} props={props} clearColor="black" {...view} />
    );
  },
);
