import { memoizeLast } from '../../model/equality';
import { GpuViewError } from '../../model/errors';
import { trackPointer } from '../core/pointer/tracker';
import { PRESS_MEMBERS } from '../core/programs/input/viewUniform';
import { isInputable } from '../core/programs/input/inputable';
import type { MakeCoordinator } from '../core/coordinator';
import { checkAlone, compileStack, type CompiledPass } from './compile';
import { LayerState } from './layerState';
import { followedBy, scrollOf, unstuck, type Surroundings } from './live';
import type { LayerShape } from './plan';
import { Renderer } from './renderer';
import type { Layer, Stack } from './types';

const MAX_LAYERS = 128;

export const makeEffects: MakeCoordinator<Stack> = (context, stack) => {
  const { device, canvas, signal: life, invalidate } = context;
  const tracker = trackPointer(context);
  const unmoved = tracker.pointer;
  const surroundings: Surroundings = {
    pointer: () => (tracker.pointer === unmoved ? undefined : [tracker.pointer.x, tracker.pointer.y]),
    scroll: (target) => scrollOf(target ?? unstuck(canvas)),
  };
  const states = new Map<object, LayerState>();
  const compile = memoizeLast((shapes: LayerShape[]) => compileStack(context, shapes));
  let shown: { passes: CompiledPass[]; renderer: Renderer; layers: LayerState[] } | undefined;
  let following = new AbortController();
  let subscriptions: (() => void)[] = [];
  /** Whether what is shown is what the stack asks for. */
  let isSettled = false;

  function stateOf({ id, effect }: Layer): LayerState {
    const state = states.get(id) ?? new LayerState(context, effect, surroundings);
    states.set(id, state);
    return state;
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
  function followSurroundings(layers: Layer[], passes: CompiledPass[]): void {
    following.abort();
    const { signal } = (following = new AbortController());
    const followed = layers.flatMap(({ props }) => Object.values(props).map(followedBy));
    if (followed.includes('scroll'))
      canvas.ownerDocument.addEventListener('scroll', invalidate, { signal, capture: true, passive: true });
    const views = passes.flatMap(({ parameters }) =>
      parameters.filter(({ variable }) => variable.name === 'view'),
    );
    const reads = (...names: string[]): boolean =>
      views.some(({ read }) => names.some((name) => read.has(name)));
    const press = reads(...PRESS_MEMBERS);
    tracker.use({
      pointer: press || reads('pointer', '*') || followed.includes('pointer'),
      press,
      newPress: reads('isNewPress'),
    });
  }

  async function prepare(signal: AbortSignal): Promise<void> {
    // All effects of one React commit report before any is looked at.
    await Promise.resolve();
    signal.throwIfAborted();
    const layers: Layer[] = [];
    const shapes = shapesOf(stack.layers(), layers);
    followStores(layers);
    const loading = async (): Promise<[CompiledPass[], (() => void)[]]> =>
      Promise.all([
        compile(shapes),
        Promise.all(layers.map((layer) => stateOf(layer).load(layer.props, signal))),
      ]);
    const [passes, commits] = await loading().catch(async (thrown: unknown) => {
      signal.throwIfAborted();
      for (const effect of new Set(layers.map((layer) => layer.effect))) await checkAlone(device, effect);
      throw thrown;
    });
    signal.throwIfAborted();

    for (const commit of commits) commit();
    if (shown?.passes !== passes) shown?.renderer.destroy();
    shown = {
      passes,
      renderer: shown?.passes === passes ? shown.renderer : new Renderer(device, passes),
      layers: layers.map(stateOf),
    };
    for (const [id, state] of states) {
      if (shown.layers.includes(state)) continue;
      state.destroy();
      states.delete(id);
    }
    followSurroundings(layers, passes);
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
      shown?.renderer.render(frame, shown.layers, tracker.pointer);
      tracker.drawn();
    },
    release: () => shown?.renderer.release(),
    lazy: true,
    dismantle() {
      followStores([]);
      following.abort();
      shown?.renderer.destroy();
      for (const state of states.values()) state.destroy();
    },
  };
};

/** Also adds each layer to `all`, whose places are the shapes' indices. */
function shapesOf(layers: Layer[], all: Layer[]): LayerShape[] {
  return layers.map((layer) => {
    const { effect, props, children, mask } = layer;
    // The view's own group is the first.
    if (all.push(layer) > 1 + MAX_LAYERS)
      throw new GpuViewError('limit-exceeded', `The stack has more than ${MAX_LAYERS} effects.`);
    return {
      index: all.length - 1,
      effect,
      blends: props.blend !== undefined,
      children: children && shapesOf(children, all),
      mask: Array.isArray(mask) ? shapesOf(mask, all) : mask,
    };
  });
}
