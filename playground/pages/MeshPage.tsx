import { offscreen } from 'gpu-views';
import {
  createCube,
  createSphere,
  createTeapot,
  createTorusKnot,
  Hotspot,
  loadMesh,
  MeshView,
  type Camera,
  type GpuViewError,
  type Mesh,
  type MeshPick,
} from 'gpu-views/mesh';
import { useState, type ReactNode } from 'react';
import { createFish, createStillLife } from '../../demo/models';
import { Choice, FileButton, Section, Slider } from '../parts/controls';
import { DropArea } from '../parts/DropArea';
import { LoadStatus } from '../parts/LoadStatus';
import { useLoaded } from '../parts/useLoaded';
import { useIsExporting, VideoButton } from '../parts/VideoDialog';

const SHAPES = { Teapot: createTeapot, Knot: createTorusKnot, Sphere: createSphere, Cube: createCube };
const HOME: Partial<Camera> = { azimuth: -25, elevation: 18, projection: 'perspective' };

/** These belong to one model, and are dropped with it. */
interface Settings {
  mesh: Mesh;
  camera: Partial<Camera>;
  exposure: number;
  up?: 'y' | 'z';
  wireframe?: boolean;
  autoRotate?: boolean;
  shadow?: boolean;
  animation?: number;
  variant?: string;
  pick?: MeshPick;
}

function settingsFor(mesh: Mesh): Settings {
  return { mesh, camera: HOME, exposure: 1, animation: mesh.animations?.length ? 0 : undefined };
}

export default function MeshPage(): ReactNode {
  const [loaded, open, replace, setError] = useLoaded(createTeapot, loadMesh);
  const { value: mesh, name } = loaded;
  const [shape, setShape] = useState<keyof typeof SHAPES>('Teapot');
  const isExporting = useIsExporting();
  const [environment, setEnvironment] = useState<File>();
  const [settings, setSettings] = useState(() => settingsFor(mesh));
  if (settings.mesh !== mesh) setSettings(settingsFor(mesh));
  const { camera, exposure, up, animation, variant, pick } = settings;
  const { wireframe = false, autoRotate = false, shadow = false } = settings;
  const set = (patch: Partial<Settings>): void => setSettings((before) => ({ ...before, ...patch }));
  const size = mesh.bounds.max.map((high, axis) => Number((high - mesh.bounds.min[axis]).toPrecision(3)));

  const color = name ? undefined : '#6ea8ff';
  const look = { mesh, camera, wireframe, up, shadow, exposure, environment, animation, variant, color };
  const turnsOnce = autoRotate || animation === undefined;

  function openFiles(files: File[], source: Parameters<typeof open>[0] = files): void {
    const panorama = files.find((file) => /\.hdr$/i.test(file.name));
    setError(undefined);
    if (panorama) setEnvironment(panorama);
    if (!panorama || files.length > 1) open(source);
  }

  /** The model has been read by now, so a file that fails is the panorama. */
  function dropBadPanorama({ code, message }: GpuViewError): void {
    if (!environment || !/^(file-|read-failed)/.test(code)) return;
    setEnvironment(undefined);
    setError(message);
  }

  function choose(next: typeof shape | undefined = 'Teapot'): void {
    setShape(next);
    replace(SHAPES[next]());
  }

  return (
    <DropArea
      className="with-sidebar"
      hint="Drop a model with its textures, its folder or ZIP, or an .hdr"
      busy={loaded.progress !== undefined}
      onFiles={(files, dropped) => openFiles(files, dropped)}
    >
      <MeshView
        className="stage studio"
        aria-label={name ?? shape}
        {...look}
        autoRotate={autoRotate}
        paused={isExporting}
        onCameraChange={(next) => set({ camera: next })}
        onError={dropBadPanorama}
        onPick={(picked) => set({ pick: picked })}
      >
        {pick && (
          <Hotspot className="pin" position={pick.point} normal={pick.normal}>
            {pick.name || pick.material.name || `Part ${pick.part + 1}`}
          </Hotspot>
        )}
      </MeshView>
      <aside>
        <Section title="Model">
          <FileButton multiple onFiles={openFiles}>
            Open a model…
          </FileButton>
          <Choice
            label="Built-in shape"
            value={name ? undefined : shape}
            options={{ Teapot: 'Teapot', Knot: 'Knot', Sphere: 'Sphere', Cube: 'Cube' } as const}
            onChange={choose}
          />
          <div className="row">
            <button onClick={() => open([createStillLife()])}>Still life</button>
            <button onClick={() => open([createFish()])}>Fish</button>
          </div>
          <LoadStatus {...loaded} />
          <p className="note">
            <b>{name ?? shape}</b>
            <br />
            {(mesh.triangleCount || mesh.pointCount).toLocaleString('en')}{' '}
            {mesh.triangleCount ? 'triangles' : 'points'}
            <br />
            {size.join(' × ')}
          </p>
          {mesh.animations.length > 0 && (
            <select
              aria-label="Animation"
              value={animation ?? ''}
              onChange={({ target }) => set({ animation: target.value ? Number(target.value) : undefined })}
            >
              <option value="">At rest</option>
              {mesh.animations.map((one, index) => (
                <option key={index} value={index}>
                  {one.name}
                </option>
              ))}
            </select>
          )}
          {mesh.variants.length > 0 && (
            <select
              aria-label="Variant"
              value={variant ?? ''}
              onChange={({ target }) => set({ variant: target.value || undefined })}
            >
              <option value="">Own materials</option>
              {mesh.variants.map((one, index) => (
                <option key={index}>{one}</option>
              ))}
            </select>
          )}
        </Section>
        <Section title="Light">
          <Slider
            label="Exposure"
            value={exposure}
            min={0.1}
            max={4}
            onChange={(next) => set({ exposure: next })}
          />
          <div className="row">
            <button aria-pressed={shadow} onClick={() => set({ shadow: !shadow })}>
              Shadow
            </button>
            {environment ? (
              <button onClick={() => setEnvironment(undefined)}>Back to the studio</button>
            ) : (
              <FileButton quiet accept=".hdr" onFiles={openFiles}>
                Open .hdr…
              </FileButton>
            )}
          </div>
        </Section>
        <Section title="View">
          <Choice
            label="Projection"
            value={camera.projection}
            options={{ Perspective: 'perspective', Orthographic: 'orthographic' } as const}
            onChange={(projection) => set({ camera: { ...camera, projection } })}
          />
          <Choice
            label="Up"
            value={up ?? mesh.up}
            options={{ 'Y is up': 'y', 'Z is up': 'z' } as const}
            onChange={(next) => set({ up: next })}
          />
          <div className="row">
            <button aria-pressed={wireframe} onClick={() => set({ wireframe: !wireframe })}>
              Wireframe
            </button>
            <button aria-pressed={autoRotate} onClick={() => set({ autoRotate: !autoRotate })}>
              Turn
            </button>
            <button onClick={() => set({ camera: HOME })}>Reset</button>
          </div>
          <p className="note">Drag turns, scroll zooms, Shift-drag moves.</p>
        </Section>
        <Section title="Export">
          <VideoButton
            name={name?.replace(/\.\w+$/, '') ?? shape}
            source={(frame, seconds) =>
              offscreen(<MeshView {...look} autoRotate={turnsOnce && 360 / seconds} />, frame)
            }
            background={matchMedia('(prefers-color-scheme: dark)').matches ? '#1b1e27' : '#f6f7f9'}
          />
          <p className="note">
            {turnsOnce ? 'The model turns once around.' : 'The model plays its animation.'}
          </p>
        </Section>
        <p className="note footer">Files stay on this computer.</p>
      </aside>
    </DropArea>
  );
}
