/** The manual's pages by their files. `story` is the gallery's example that runs at the top of one. */
export const SECTIONS = {
  Start: [
    { file: 'getting-started', text: 'Getting started' },
    { file: 'views', text: 'Views', story: 'shaderview--hero' },
    { file: 'coming-from', text: 'Coming from another library' },
  ],
  Pictures: [
    { file: 'effects', text: 'Effects', story: 'effects--hero' },
    { file: 'composing', text: 'Composing', story: 'composing--graded-model' },
    { file: 'shaders', text: 'Shaders', story: 'shaderview--aurora' },
    { file: 'shadertoy', text: 'Shadertoy', story: 'shadertoyview--with-a-buffer' },
    { file: 'kernels', text: 'Kernels', story: 'histogramview--with-levels' },
    { file: 'histograms', text: 'Histograms and scopes', story: 'scopes--overlay' },
    { file: 'video', text: 'Video' },
    { file: 'meshes', text: 'Meshes', story: 'meshview--materials' },
  ],
  Volumes: [
    { file: 'volumes', text: 'Volumes', story: 'mprgrid--viewer' },
    { file: 'volume-files', text: 'Volume files' },
    { file: 'downloads', text: 'Downloads' },
    { file: 'streaming', text: 'Streaming' },
    { file: 'segmentation', text: 'Segmentation', story: 'segmentation--editing' },
  ],
  More: [
    { file: 'gpu', text: 'The GPU layer', story: 'gpuview-drawing--shadow' },
    { file: 'node', text: 'Node and the command line' },
    { file: 'playground', text: 'The playground' },
    { file: 'webgl', text: 'WebGL 2' },
    { file: 'browsers', text: 'Browsers and GPUs' },
    { file: 'errors', text: 'Errors and limits' },
    { file: 'performance', text: 'Performance' },
    { file: 'architecture', text: 'Architecture' },
    { file: 'from-metal', text: 'From Metal' },
  ],
};

export const PAGES = Object.values(SECTIONS).flat();

export const SUMMARY =
  'WebGPU viewports for React: effects, shaders, scopes, models and medical volumes, one line each.';
