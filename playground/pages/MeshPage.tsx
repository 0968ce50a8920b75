import {
  createCube,
  createSphere,
  createTeapot,
  createTorusKnot,
  Hotspot,
  loadMesh,
  MeshView,
  type Camera,
  type MeshPick,
} from 'gpu-views/mesh';
import { useState, type ReactNode } from 'react';
import { createFish, createStillLife } from '../../demo/models';
import { Choice, FileButton, Section, Slider } from '../parts/controls';
import { DropArea } from '../parts/DropArea';
import { LoadStatus } from '../parts/LoadStatus';
import { useLoaded } from '../parts/useLoaded';

const SHAPES = { Teapot: createTeapot, Knot: createTorusKnot, Sphere: createSphere, Cube: createCube };
const HOME: Partial<Camera> = { azimuth: -25, elevation: 18, projection: 'perspective' };

export default function MeshPage(): ReactNode {
  const [loaded, open, replace] = useLoaded(createTeapot, loadMesh);
  const { value: mesh, name } = loaded;
  const [shape, setShape] = useState<keyof typeof SHAPES>('Teapot');
  const [camera, setCamera] = useState(HOME);
  const [wireframe, setWireframe] = useState(false);
  const [autoRotate, setAutoRotate] = useState(false);
  const [up, setUp] = useState<'y' | 'z'>();
  const [shadow, setShadow] = useState(false);
  const [exposure, setExposure] = useState(1);
  const [environment, setEnvironment] = useState<File>();
  // These belong to one model, and are dropped with it.
  const [chosen, setChosen] = useState<{
    mesh: object;
    animation?: number;
    variant?: string;
    pick?: MeshPick;
  }>();
  const ofModel =
    chosen?.mesh === mesh ? chosen : { mesh, animation: mesh.animations.length > 0 ? 0 : undefined };
  const { animation, variant, pick } = ofModel;
  const size = mesh.bounds.max.map((high, axis) => Number((high - mesh.bounds.min[axis]).toPrecision(3)));

  function openFiles(files: File[], source: Parameters<typeof open>[0] = files): void {
    const panorama = files.find((file) => /\.hdr$/i.test(file.name));
    if (panorama) setEnvironment(panorama);
    if (!panorama || files.length > 1) open(source);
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
        mesh={mesh}
        camera={camera}
        wireframe={wireframe}
        autoRotate={autoRotate}
        up={up}
        shadow={shadow}
        exposure={exposure}
        environment={environment}
        animation={animation}
        variant={variant}
        color={name ? undefined : '#6ea8ff'}
        onCameraChange={setCamera}
        onPick={(picked) => setChosen({ ...ofModel, pick: picked })}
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
              onChange={({ target }) =>
                setChosen({ ...ofModel, animation: target.value ? Number(target.value) : undefined })
              }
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
              onChange={({ target }) => setChosen({ ...ofModel, variant: target.value || undefined })}
            >
              <option value="">Own materials</option>
              {mesh.variants.map((one, index) => (
                <option key={index}>{one}</option>
              ))}
            </select>
          )}
        </Section>
        <Section title="Light">
          <Slider label="Exposure" value={exposure} min={0.1} max={4} onChange={setExposure} />
          <div className="row">
            <button aria-pressed={shadow} onClick={() => setShadow(!shadow)}>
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
            onChange={(projection) => setCamera({ ...camera, projection })}
          />
          <Choice
            label="Up"
            value={up ?? mesh.up}
            options={{ 'Y is up': 'y', 'Z is up': 'z' } as const}
            onChange={setUp}
          />
          <div className="row">
            <button aria-pressed={wireframe} onClick={() => setWireframe(!wireframe)}>
              Wireframe
            </button>
            <button aria-pressed={autoRotate} onClick={() => setAutoRotate(!autoRotate)}>
              Turn
            </button>
            <button onClick={() => setCamera(HOME)}>Reset</button>
          </div>
          <p className="note">Drag turns, scroll zooms, Shift-drag moves.</p>
        </Section>
        <p className="note footer">Files stay on this computer.</p>
      </aside>
    </DropArea>
  );
}
