import type { Context, Resource } from './context';
import { check, errorOf } from './errors';
import type { GlRenderPipeline } from './pipeline';

/** What an encoder has gathered besides its commands. */
export interface Recorded {
  resources: Set<Resource>;
  pipelines: Set<GlRenderPipeline>;
  /** The first mistake. */
  error?: GPUError;
}

/** What all encoders have in common: a mistake is kept until they finish. */
export class Recorder {
  label: string;
  protected readonly context: Context;
  protected readonly recorded: Recorded;
  /** Why it takes no commands now. */
  protected closedBecause: string | undefined;

  constructor(
    context: Context,
    label = '',
    recorded: Recorded = { resources: new Set(), pipelines: new Set() },
  ) {
    this.context = context;
    this.label = label;
    this.recorded = recorded;
  }

  pushDebugGroup(): void {}

  popDebugGroup(): void {}

  insertDebugMarker(): void {}

  protected record(work: () => void): void {
    this.recorded.error ??= errorOf(() => {
      check(!this.closedBecause, this.closedBecause as string);
      work();
    });
  }
}
