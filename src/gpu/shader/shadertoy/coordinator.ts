import type { ShadertoySource } from '../../../io/shadertoy/reading/source';
import { memoizeLast } from '../../../model/equality';
import { isInputable, valuesOf, type ShaderInputable } from '../../core/programs/input/inputable';
import { REPEATABLE } from '../../core/view/replay';
import type { MakeCoordinator } from '../../core/coordinator';
import { makeShader, type ShaderCoordinator } from '../coordinator';
import { convert, type Conversion } from './convert';
import type { ShadertoyOptions } from './types';

/** Converts the source, and has a `ShaderView`'s coordinator draw it. */
export const makeShadertoy: MakeCoordinator<ShadertoyOptions> = (context, first) => {
  let props = first;
  let shaderView: ShaderCoordinator | undefined;
  let converting: AbortController | undefined;

  const conversionOf = memoizeLast(([source, channels]: [ShadertoySource, ShadertoyOptions['channels']]) => {
    converting?.abort();
    converting = new AbortController();
    const { signal } = converting;
    return convert(source, { channels, resolveMedia: props.resolveMedia, onWarning: context.warn, signal });
  });

  function update(next: ShadertoyOptions): void {
    props = next;
    // A store may begin other preparing meanwhile, so the signal does not say whether these props are still wanted.
    context.prepare(async () => {
      const conversion = await conversionOf([next.source, next.channels]);
      if (props !== next || context.signal.aborted) return;
      const { shader, passes } = conversion.props;
      const options = { shader, passes, input: withChannels(conversion, next.input) };
      if (shaderView) shaderView.update(options);
      else shaderView = makeShader(context, options);
    });
  }

  update(props);
  return {
    update,
    draw: (frame) => shaderView?.draw(frame),
    dismantle: () => converting?.abort(),
    release: () => shaderView?.release?.(),
    lazy: true,
    routine: true,
    followsFormat: true,
    get tiles() {
      return shaderView?.tiles;
    },
    [REPEATABLE]: () => shaderView?.[REPEATABLE](),
  };
};

/** The user's values under their WGSL names, beside the channels. A store stays a store. */
function withChannels({ props, renamed }: Conversion, input: unknown): object | ShaderInputable<object> {
  function getState(): object {
    const own = Object.entries(valuesOf(input)).map(([name, value]) => [renamed.get(name) ?? name, value]);
    return { ...props.input, ...Object.fromEntries(own) };
  }
  return isInputable(input)
    ? { getState, subscribe: (onChange: () => void) => input.subscribe(onChange) }
    : getState();
}
