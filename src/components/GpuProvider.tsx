import { useEffect, type ReactNode } from 'react';
import { hostFor, type GpuOptions } from '../gpu/core/device/host';
import { setLogLevel, type LogLevel } from '../gpu/core/device/log';
import { GpuContext } from '../hooks/gpuContext';

/** The device for the views inside a `GpuProvider`. */
export interface GpuProviderProps extends GpuOptions {
  /** Applies to the whole page while the provider is mounted. Default: `error`. */
  logLevel?: LogLevel;
  /** The views that share this device. */
  children?: ReactNode;
}

/** Chooses the device for the views inside it. Views work without one. */
export function GpuProvider({ logLevel, children, ...options }: GpuProviderProps): ReactNode {
  useEffect(() => {
    const before = logLevel && setLogLevel(logLevel);
    return () => {
      if (before) setLogLevel(before);
    };
  }, [logLevel]);
  return <GpuContext.Provider value={hostFor(options)}>{children}</GpuContext.Provider>;
}
