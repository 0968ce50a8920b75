import react from '@vitejs/plugin-react';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { codecs } from './scripts/codecs.js';
import { wgsl } from './scripts/wgsl.js';

const root = fileURLToPath(new URL('.', import.meta.url));

// The playground, stories, benchmarks and tests import the package by name, as an app does.
export default defineConfig({
  base: './',
  plugins: [react(), codecs(), wgsl()],
  resolve: {
    alias: [
      { find: /^gpu-views$/, replacement: `${root}src/entries/index.ts` },
      { find: /^gpu-views\/(\w+)$/, replacement: `${root}src/entries/$1.ts` },
    ],
  },
  // Found late, a dependency makes Vite reload the page.
  optimizeDeps: {
    include: [
      'react',
      'react-dom/client',
      'fflate',
      'pako',
      'mediabunny',
      'jpeg-lossless-decoder-js',
      'wgpu-matrix',
      'zustand',
      'zustand/vanilla',
    ],
  },
  server: { host: '127.0.0.1', fs: { allow: [root] } },
  build: { chunkSizeWarningLimit: 1200 },
});
