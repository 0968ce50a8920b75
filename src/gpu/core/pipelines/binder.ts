import { sameValue } from '../../../model/equality';
import type { Slot } from '../wgsl/types';

export type Resource = GPUBuffer | GPUBufferBinding | GPUTexture | GPUTextureView | GPUSampler;

type Pass = GPURenderPassEncoder | GPURenderBundleEncoder | GPUComputePassEncoder;

/** Sets a pipeline, and one resource for each of its slots, on a pass. */
export type Binder = (pass: Pass, resources: readonly Resource[]) => void;

/** Enough for resources that take turns, two or three at a time. */
const SETS_KEPT = 6;

/**
 * Bind groups are made only for resources that were not bound lately.
 * Without `slots`, the resources go to group 0, from binding 0 up.
 */
export function createBinder(
  device: GPUDevice,
  pipeline: GPURenderPipeline | GPUComputePipeline,
  slots?: readonly Slot[],
): Binder {
  const sets: { resources: readonly Resource[]; groups: GPUBindGroup[] }[] = [];

  function createSet(resources: readonly Resource[]): (typeof sets)[number] {
    const entries: GPUBindGroupEntry[][] = [];
    resources.forEach((resource, index) => {
      const { group, binding, view }: Slot = slots?.[index] ?? { group: 0, binding: index };
      (entries[group] ??= []).push({ binding, resource: toBindable(resource, view) });
    });
    const groups = Array.from(entries, (group = [], index) =>
      device.createBindGroup({ layout: pipeline.getBindGroupLayout(index), entries: group }),
    );
    if (sets.unshift({ resources: [...resources], groups }) > SETS_KEPT) sets.pop();
    return sets[0];
  }

  return (pass, resources) => {
    const { groups } = sets.find((set) => sameValue(set.resources, resources)) ?? createSet(resources);
    (pass as GPURenderPassEncoder).setPipeline(pipeline as GPURenderPipeline);
    for (let index = 0; index < groups.length; index++) pass.setBindGroup(index, groups[index]);
  };
}

function toBindable(resource: Resource, view?: GPUTextureViewDescriptor): GPUBindingResource {
  if (resource instanceof GPUBuffer) return { buffer: resource };
  return resource instanceof GPUTexture ? resource.createView(view) : resource;
}
