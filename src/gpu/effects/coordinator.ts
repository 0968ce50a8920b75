import { GpuViewError } from '../../model/errors';
import type { Size } from '../../model/geometry/size';
import { refreshSources } from '../core/passes/sources';
import { trackPointer } from '../core/pointer/tracker';
import { isInputable } from '../core/programs/input/inputable';
import type { ViewUse } from '../core/programs/input/viewUniform';
import { submit } from '../core/resources/recording';
import type { MakeCoordinator } from '../core/coordinator';
import { analyze } from './analyze';
import { LayerState, type LayerSettings } from './layerState';
import { followedBy, scrollOf, unstuck, type Surroundings } from './live';
import type { LayerShape } from './lower';
import { createRenderer, type Scene } from './renderer';
import type { Layer, Stack } from './types';

const MAX_LAYERS = 128;
/** Only kernels have code that depends on the view's size, so without any this one serves for compiling. */
const ANY_SIZE = { width: 16, height: 16 };

/** A stack, with all that goes with each of its layers. */
interface Mounted {
  layers: Layer[];
  states: Map<Layer, LayerState>;
}

export const makeEffects: MakeCoordinator<Stack> = (context, stack) => {
  const { device, isOffscreen, signal: life, invalidate } = context;
  const tracker = trackPointer(context);
  const unmoved = tracker.pointer;
  const surroundings: Surroundings = {
    pointer: () => (tracker.pointer === unmoved ? undefined : [tracker.pointer.x, tracker.pointer.y]),
    scroll: (target) => (isOffscreen && !target ? 0 : scrollOf(target ?? unstuck(context.canvas))),
  };
  const renderer = createRenderer(context);
  /** Those that are shown, and those of the newest stack. */
  const statesById = new Map<object, LayerState>();
  const allStates = new Set<LayerState>();
  let shown: Mounted;
  let drawsInTiles = false;
  let following = new AbortController();
  let subscriptions: (() => void)[] = [];
  /** Whether what is shown is what the stack asks for. */
  let isSettled = false;

  function stateOf({ id, effect }: Layer): LayerState {
    const known = statesById.get(id);
    // A hot reload gives a mounted layer a new effect.
    const state = known?.effect === effect ? known : new LayerState(context, effect, surroundings);
    statesById.set(id, state);
    allStates.add(state);
    return state;
  }

  function keepOnly(states: LayerState[]): void {
    for (const [id, state] of statesById) if (!states.includes(state)) statesById.delete(id);
    for (const state of allStates) {
      if (states.includes(state)) continue;
      state.destroy();
      allStates.delete(state);
    }
  }

  /** From before the first picture, so that a change during a load is not lost, and a good value mends a bad one. */
  function followStores(layers: Layer[]): void {
    for (const unsubscribe of subscriptions) unsubscribe();
    subscriptions = layers.flatMap((layer) => {
      const onChange = (): void => (isSettled && !stateOf(layer).loads ? invalidate() : update());
      return Object.values(layer.props)
        .filter(isInputable)
        .map((store) => store.subscribe(onChange));
    });
  }

  /** Listens to the pointer and the scroll position, as far as any layer follows them. */
  function followSurroundings(layers: Layer[]): void {
    following.abort();
    const { signal } = (following = new AbortController());
    const followed = layers.flatMap(({ props }) => Object.values(props).map(followedBy));
    if (followed.includes('scroll'))
      context.canvas.ownerDocument?.addEventListener('scroll', invalidate, {
        signal,
        capture: true,
        passive: true,
      });
    const roots = layers.flatMap(({ effect }) => [analyze(effect).pixel, ...analyze(effect).passes]);
    const reads = (what: keyof ViewUse): boolean => roots.some((root) => root?.view[what]);
    tracker.use({
      pointer: reads('pointer') || followed.includes('pointer'),
      press: reads('press'),
      newPress: reads('newPress'),
    });
  }

  async function prepare(signal: AbortSignal): Promise<void> {
    // All effects of one React commit report before any is looked at.
    await Promise.resolve();
    signal.throwIfAborted();
    const layers = stack.layers();
    const all = flatten(layers);
    // The view's own group is the first.
    if (all.length > 1 + MAX_LAYERS)
      throw new GpuViewError('limit-exceeded', `The stack has more than ${MAX_LAYERS} effects.`);
    followStores(all);
    const mounted = { layers, states: new Map(all.map((layer) => [layer, stateOf(layer)])) };
    const hasKernels = all.some(({ effect }) => effect.passes?.some(({ kernel }) => kernel));
    const size = hasKernels ? context.size : ANY_SIZE;
    const loading = all.map(
      async (layer) => [layer, await stateOf(layer).load(layer.props, size ?? ANY_SIZE, signal)] as const,
    );
    const loaded = new Map(await Promise.all(loading));
    signal.throwIfAborted();
    const images = imagesIn(loaded);
    const sources =
      images.size > 0 ? await submit(device, (encoder) => refreshSources(images, encoder)) : new Map();
    signal.throwIfAborted();
    const passes =
      size && (await renderer.prepare({ layers: shapesOf(mounted, loaded, size), size, sources }));
    signal.throwIfAborted();

    for (const { commit } of loaded.values()) commit();
    shown = mounted;
    drawsInTiles = passes === 1 && !all.some(({ effect }) => effect.isWholeView);
    keepOnly([...mounted.states.values()]);
    followSurroundings(all);
    isSettled = true;
  }

  function update(): void {
    isSettled = false;
    context.prepare(prepare);
  }

  life.addEventListener('abort', stack.subscribe(update));
  update();
  return {
    update,
    draw(frame) {
      const { size, encoder } = frame;
      const settings = new Map(
        [...shown.states].map(([layer, state]) => [layer, state.refresh(frame, tracker.pointer)]),
      );
      renderer.render(frame, {
        layers: shapesOf(shown, settings, size),
        size,
        sources: refreshSources(imagesIn(settings), encoder),
      });
      tracker.drawn();
    },
    release: renderer.release,
    lazy: true,
    followsFormat: true,
    dithers: true,
    get tiles() {
      return drawsInTiles;
    },
    dismantle() {
      followStores([]);
      following.abort();
      keepOnly([]);
    },
  };
};

/** With the layers of groups and masks. */
function flatten(layers: Layer[]): Layer[] {
  return layers.flatMap((layer) => [
    layer,
    ...flatten(layer.children ?? []),
    ...flatten(Array.isArray(layer.mask) ? layer.mask : []),
  ]);
}

function imagesIn(settings: ReadonlyMap<Layer, LayerSettings>): LayerSettings['images'] {
  return new Map([...settings.values()].flatMap(({ images }) => [...images]));
}

function shapesOf(
  { layers, states }: Mounted,
  settings: ReadonlyMap<Layer, LayerSettings>,
  size: Size,
): Scene['layers'] {
  function shapeOf(layer: Layer): LayerShape {
    const { props, children, mask } = layer;
    const state = states.get(layer) as LayerState;
    return {
      state,
      passes: state.passesFor((settings.get(layer) as LayerSettings).values, size),
      has: { blend: props.blend !== undefined, opacity: props.opacity !== undefined },
      children: children?.map(shapeOf),
      mask: Array.isArray(mask) ? mask.map(shapeOf) : mask,
    };
  }
  return layers.map(shapeOf);
}
