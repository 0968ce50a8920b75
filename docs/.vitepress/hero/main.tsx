import { Effects, Grain, MeshGradient, Vignette } from 'gpu-views/effects';
import { createRoot } from 'react-dom/client';

createRoot(document.querySelector('#root') as HTMLElement).render(
  <Effects style={{ height: '100vh' }} maxPixels={400_000} fallback={null}>
    <MeshGradient colors={['#15113f', '#4327a8', '#b8326b', '#0c5f8a']} />
    <Vignette />
    <Grain amount={0.05} />
  </Effects>,
);
