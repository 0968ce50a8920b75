import { ShaderView } from 'gpu-views';
import type { ReactNode } from 'react';
import { useHalt } from '../../shader/useHalt';
import { shaderOf, type ViewLayerProps } from './definitions';

export default function ShaderLayer({ props }: ViewLayerProps): ReactNode {
  const [halted, resume] = useHalt();
  if (!halted) return <ShaderView {...props} shader={shaderOf(props)} />;
  return (
    <div className="notice urgent" role="alert">
      <span>The GPU was reset while a shader ran, so this shader layer is not running.</span>
      <button onClick={resume}>Run it</button>
    </div>
  );
}
