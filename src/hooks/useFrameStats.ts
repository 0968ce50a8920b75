import { useEffect, useState } from 'react';
import { watchFrameStats, type FrameStatistics } from '../gpu/core/view/timing/stats';
import { useGpu } from './useGpu';

const AT_REST: FrameStatistics = { fps: 0, cpuTime: 0, buffers: 0, textures: 0, bytes: 0 };

/** Figures for all views on the device, renewed every `interval` milliseconds. Default: 500. */
export function useFrameStats(interval = 500): FrameStatistics {
  const { device } = useGpu();
  const [statistics, setStatistics] = useState(AT_REST);
  useEffect(() => device && watchFrameStats(device, setStatistics, interval), [device, interval]);
  return device ? statistics : AT_REST;
}
