import { getDevice, GpuViewError, openImage } from 'gpu-views/gpu';

/** Rejects a file that is no picture or video, before it replaces one. Any other trouble is for a view to report. */
export async function checkPicture(file: File): Promise<void> {
  try {
    const image = await openImage(await getDevice(), file);
    image.destroy();
  } catch (error) {
    if (error instanceof GpuViewError && ['image-decode', 'video-failed'].includes(error.code)) throw error;
  }
}
