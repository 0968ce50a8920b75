// Makes the page's real adapter stand for a lesser one. Its devices then really lack what it does not offer.

const LESSER_ADAPTERS = {
  full() {},
  webgl2() {},

  /** As on an Android phone without Vulkan: no core adapter, no optional feature, and the least limits allowed. */
  compatibility() {
    const { requestAdapter } = GPU.prototype;
    GPU.prototype.requestAdapter = async function (options) {
      return options?.featureLevel === 'compatibility' ? requestAdapter.call(this, options) : null;
    };
    offerFeatures([]);
    const least = {
      maxTextureDimension2D: 4096,
      maxUniformBufferBindingSize: 16384,
      maxComputeInvocationsPerWorkgroup: 128,
      maxComputeWorkgroupSizeX: 128,
      maxComputeWorkgroupSizeY: 128,
      maxStorageBuffersInVertexStage: 0,
      maxStorageTexturesInVertexStage: 0,
      maxStorageBuffersInFragmentStage: 4,
      maxColorAttachments: 4,
      maxInterStageShaderVariables: 15,
    };
    const { get } = Object.getOwnPropertyDescriptor(GPUAdapter.prototype, 'limits');
    Object.defineProperty(GPUAdapter.prototype, 'limits', {
      get() {
        const real = get.call(this);
        return new Proxy(real, { get: (_, name) => least[name] ?? real[name] });
      },
    });
  },
};

function offerFeatures(features) {
  Object.defineProperty(GPUAdapter.prototype, 'features', { get: () => new Set(features) });
}

export function imitateAdapter(name) {
  LESSER_ADAPTERS[name]();
}
