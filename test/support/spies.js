// Counts what the page does with the real browser APIs. Every call goes through unchanged.

export const calls = {};
export const live = {
  buffers: new Set(),
  textures: new Set(),
  observers: new Set(),
  frameCallbacks: new Set(),
};
export const uncapturedErrors = [];

/** Calls the listener with the result and the arguments of each call. */
export function after(owner, method, listen) {
  const original = owner[method];
  owner[method] = function (...values) {
    const result = original.apply(this, values);
    listen.call(this, result, ...values);
    return result;
  };
}

function count(owner, method) {
  calls[method] = 0;
  after(owner, method, () => calls[method]++);
}

/** Returns a function that gives how often each method has been called since. */
export function countCalls() {
  const before = { ...calls };
  return () =>
    Object.fromEntries(Object.keys(calls).map((method) => [method, calls[method] - before[method]]));
}

export function liveCounts() {
  return Object.fromEntries(Object.entries(live).map(([kind, set]) => [kind, set.size]));
}

/** Frames for the tests' own waiting, which are not counted. */
export const requestFrame = requestAnimationFrame.bind(window);

count(GPUAdapter.prototype, 'requestDevice');
after(GPUAdapter.prototype, 'requestDevice', (request) =>
  request.then(
    (device) =>
      device.addEventListener('uncapturederror', ({ error }) => uncapturedErrors.push(error.message)),
    () => {},
  ),
);
after(GPUDevice.prototype, 'createBuffer', (buffer) => live.buffers.add(buffer));
after(GPUDevice.prototype, 'createTexture', (texture) => live.textures.add(texture));
for (const method of [
  'createBuffer',
  'createTexture',
  'createShaderModule',
  'createRenderPipelineAsync',
  'createRenderPipeline',
  'createBindGroup',
  'createCommandEncoder',
  'createSampler',
]) {
  count(GPUDevice.prototype, method);
}
for (const method of ['writeBuffer', 'writeTexture', 'copyExternalImageToTexture'])
  count(GPUQueue.prototype, method);
for (const method of ['beginRenderPass', 'beginComputePass', 'copyTextureToBuffer'])
  count(GPUCommandEncoder.prototype, method);
count(GPUBuffer.prototype, 'mapAsync');

// A submit with no commands only asks the browser whether the GPU has finished.
calls.submit = calls.emptySubmit = 0;
after(GPUQueue.prototype, 'submit', (_, commands) => calls[commands.length > 0 ? 'submit' : 'emptySubmit']++);

for (const [type, set, ending] of [
  [GPUBuffer, live.buffers, 'destroy'],
  [GPUTexture, live.textures, 'destroy'],
  [ResizeObserver, live.observers, 'disconnect'],
  [IntersectionObserver, live.observers, 'disconnect'],
]) {
  after(type.prototype, ending, function () {
    set.delete(this);
  });
  if (set !== live.observers) continue;
  after(type.prototype, 'observe', function () {
    set.add(this);
  });
}

calls.frameCallback = 0;
window.requestAnimationFrame = (callback) => {
  const id = requestFrame((now) => {
    live.frameCallbacks.delete(id);
    calls.frameCallback++;
    callback(now);
  });
  live.frameCallbacks.add(id);
  return id;
};
after(window, 'cancelAnimationFrame', (_, id) => live.frameCallbacks.delete(id));
