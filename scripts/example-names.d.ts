// What the examples in the docs take as given.
declare const device: GPUDevice;
declare const encoder: GPUCommandEncoder;
declare const texture: GPUTexture;
declare const target: GPUTexture;
declare const photo: ImageBitmap;
declare const video: HTMLVideoElement;
declare const files: File[];
declare const signal: AbortSignal;
declare const shader: string;
declare const volume: import('gpu-views/volume').Volume;
declare const segmentation: import('gpu-views/segmentation').Segmentation;
declare const pet: import('gpu-views/volume').Volume;
declare const streamed: import('gpu-views/volume').StreamedVolume;
