import { useGpu } from 'gpu-views';
import { useEffect, useState } from 'react';
import { readSetting, writeSetting } from '../parts/settings';

/** Whether a lost device has stopped the page's shader. That lasts, through reloads too, until a click resumes it. */
export function useHalt(): [halted: boolean, resume: () => void] {
  const { device } = useGpu();
  const [halted, setHalted] = useState(() => readSetting('halted') !== undefined);
  useEffect(() => {
    let watching = true;
    device?.lost.then(() => {
      if (!watching) return;
      writeSetting('halted', '1');
      setHalted(true);
    });
    // A loss replaces the device before its other listeners hear of it.
    return () => {
      setTimeout(() => (watching = false));
    };
  }, [device]);
  function resume(): void {
    writeSetting('halted');
    setHalted(false);
  }
  return [halted, resume];
}
