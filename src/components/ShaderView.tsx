import { forwardRef, useEffect, type ReactNode, type RefAttributes } from 'react';
import type { InputFor } from '../gpu/core/inputTypes/inputOf';
import type { Include } from '../gpu/core/library/library';
import type { ViewHandle } from '../gpu/core/coordinator';
import { loadCoordinator, makeShaderLazily } from '../gpu/shader/lazy';
import type { ShaderOptions, ShaderPass } from '../gpu/shader/types';
import { GpuView, type ViewProps } from './GpuView';
import type { Statics } from './statics';
import { pickProps } from './pickProps';

/** What a `ShaderView` draws. */
export interface ShaderViewProps extends ViewProps, ShaderOptions {}

/** The same props, with an `input` that fits the text of the shader and its passes. */
interface CheckedProps<
  Shader extends string,
  Passes extends readonly ShaderPass[],
  Includes extends readonly Include[],
>
  extends Omit<ShaderViewProps, 'input' | 'include' | 'ref'>, RefAttributes<ViewHandle> {
  /** WGSL source. Written as a literal, it gives `input` its type. */
  shader?: Shader;
  /** Shaders that run first, each into a texture of its name. Default: none. */
  passes?: Passes;
  /** Parts of the WGSL library, and modules of your own, that the shader may call. Default: none. */
  include?: Includes;
  /** Values by the names of the shader's variables and overrides, or a store of them. */
  input?: InputFor<Shader | Passes[number]['shader'], Includes>;
}

interface ShaderViewComponent extends Statics<ShaderViewProps> {
  /** Its `input` is checked against the text of its shader. */
  <
    Shader extends string = string,
    const Passes extends readonly ShaderPass[] = [],
    const Includes extends readonly Include[] = [],
  >(
    props: CheckedProps<Shader, Passes, Includes>,
  ): ReactNode;
}

const SHADER_OPTIONS = [
  'shader',
  'input',
  'include',
  'passes',
  'fragmentEntry',
  'vertexEntry',
  'vertexCount',
  'instanceCount',
  'topology',
] as const;

/** Draws a WGSL fragment shader, with its variables filled by name from `input`. */
export const ShaderView = /* @__PURE__ */ forwardRef<ViewHandle, ShaderViewProps>(
  function ShaderView(all, ref) {
    const [options, view] = pickProps(all, SHADER_OPTIONS);
    const props = { ...options, isOverNothing: view.clearColor === undefined };
    // A failure comes again when the view is made, and is reported then.
    useEffect(() => {
      loadCoordinator().catch(() => undefined);
    }, []);
    return <GpuView ref={ref} make={makeShaderLazily} props={props} interactive={false} {...view} />;
  },
) as ShaderViewComponent;
