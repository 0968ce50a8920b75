// A Vite plugin that turns the DICOM, TIFF, Zarr and glTF libraries, naga and React's reconciler, into plain ES modules, so that an app's bundler needs no set-up.
//   virtual:bundled/<name>    a library with its Node branches cut out and its wasm embedded
//   <module>?worker-source    the text of a worker that runs that module's `decode`
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

const { resolve } = createRequire(import.meta.url);
const read = (specifier) => readFileSync(resolve(specifier), 'utf8');

/** Fails the build if a new version of a library no longer has the text. */
function replace(text, pattern, replacement) {
  if (!pattern.test(text)) throw new Error(`A bundled library no longer matches ${pattern}.`);
  return text.replace(pattern, replacement);
}

function wasmCodec(name) {
  const glue = read(`${name}/decodewasmjs`);
  const factory = /var (\w+) =/.exec(glue)[1];
  let code = replace(glue, /if \(typeof exports === 'object'.*/s, '');
  code = replace(code, /(var ENVIRONMENT_IS_NODE=)[^;]*/, '$1false');
  code = replace(code, /require\("\w+"\)|__filename|__dirname/g, 'undefined');
  return withWasm(code, factory, `${name}/decodewasm`);
}

function withWasm(code, factory, wasmFile) {
  const wasm = gzipSync(readFileSync(resolve(wasmFile)), { level: 9 }).toString('base64');
  return `${code}\nexport const create = ${factory};\nexport const gzippedWasm = '${wasm}';`;
}

function dicomParser() {
  const wrapped = replace(
    read('dicom-parser'),
    /!function\(e,t\)\{.*?\}\(this,/s,
    'export default ((make) => make())(',
  );
  return replace(wrapped, /\/\/# sourceMappingURL.*/, '');
}

/** Its readers of directories and of PackBits. The rest would bring in Node's modules and three more codecs. */
function geotiff() {
  const file = (path) => JSON.stringify(join(dirname(resolve('geotiff')), '../dist-module', path));
  const code = `export { ImageFileDirectoryParser } from ${file('imagefiledirectory.js')};
    export { default as PackBitsDecoder } from ${file('compression/packbits.js')};`;
  return bundle(code, 'es');
}

/** Its readers, without the compressors, which `src/io/zarr/codecs` runs in workers. */
function zarrita() {
  const withoutCompressors = (code, id) =>
    id.endsWith('zarrita/dist/src/codecs.js')
      ? replace(code, /import\("numcodecs\/\w+"\)/g, 'Promise.resolve({})')
      : null;
  return bundle("export { open, registry, root } from 'zarrita';", 'es', withoutCompressors);
}

/**
 * Emscripten writes the function that calls into WebAssembly as text, which a Content-Security-Policy refuses. This
 * takes the same names of parameters, and does what that text would.
 */
function invokerFactory(names) {
  return (...values) => {
    const given = Object.fromEntries(values.map((value, index) => [names[index], value]));
    return (...parameters) => {
      const destructors = [];
      const wired = parameters.map((value, index) => given[`argType${index}`].toWireType(destructors, value));
      const result = given.invoker(given.fn, ...wired);
      given.runDestructors(destructors);
      return given.retType.fromWireType(result);
    };
  };
}

function numcodec(file, name) {
  const withoutEval = (code, id) =>
    id.endsWith(`numcodecs/dist/${file}.js`)
      ? replace(code, /var b = Function;/, `return (${invokerFactory})(a); var b;`)
      : null;
  return bundle(`export { default as ${name} } from 'numcodecs/${file}';`, 'es', withoutEval);
}

function draco() {
  let code = replace(
    read('draco3dgltf/draco_decoder_gltf_nodejs.js'),
    /typeof exports==="object"&&typeof module.*/s,
    '',
  );
  code = replace(code, /globalThis\.process/g, 'undefined');
  code = replace(code, /require\("[\w:]+"\)|__filename|__dirname/g, 'undefined');
  return withWasm(code, 'DracoDecoderModule', 'draco3dgltf/draco_decoder_gltf.wasm');
}

/** Emscripten's two other writers of functions as text, doing the same without. They run in its scope. */
const BASIS_INVOKERS = `
  function craftInvokerFunction(name, [resultType, thisType, ...types], classType, invoker, target) {
    return createNamedFunction(name, function (...values) {
      const destructors = [];
      const wired = values.map((value, index) => types[index].toWireType(destructors, value));
      if (thisType !== null && classType !== null) wired.unshift(thisType.toWireType(destructors, this));
      const result = invoker(target, ...wired);
      runDestructors(destructors);
      return resultType.name === 'void' ? undefined : resultType.fromWireType(result);
    });
  }
  var __emval_get_method_caller = (count, typeList, kind) => {
    const [resultType, ...types] = emval_lookupTypes(count, typeList);
    return emval_addMethodCaller((object, callee, destructors, pointer) => {
      const values = [];
      for (const type of types) {
        values.push(type.readValueFromPointer(pointer));
        pointer += type.argPackAdvance;
      }
      const result = kind === 1 ? new callee(...values) : callee.apply(object, values);
      return resultType.isVoid ? undefined : emval_returnValue(resultType, destructors, result);
    });
  };`;

/** Binomial's transcoder, which has no package of its own. */
function basis() {
  const folder = 'three/examples/jsm/libs/basis';
  let code = replace(read(`${folder}/basis_transcoder.js`), /if \(typeof exports === 'object'.*/s, '');
  code = replace(code, /(var ENVIRONMENT_IS_NODE=)[^;]*/, '$1false');
  code = replace(code, /require\("\w+"\)|__filename|__dirname/g, 'undefined');
  code = replace(code, /function craftInvokerFunction\(.*?(?=var __embind_register_class_constructor)/s, '');
  code = replace(
    code,
    /var __emval_get_method_caller=.*?(?=var __emval_get_module_property)/s,
    BASIS_INVOKERS,
  );
  return withWasm(code, 'BASIS', `${folder}/basis_transcoder.wasm`);
}

/**
 * As a dependency, it would tie the package to one minor version of React. Like React, it has a build for development,
 * which an app's bundler drops.
 */
function reconciler(name, productionFile) {
  const folder = dirname(resolve(name));
  const scheduler = dirname(createRequire(resolve(name)).resolve('scheduler'));
  const moduleOf = (file) => `(() => {
    const module = { exports: {} }, exports = module.exports;
    ${readFileSync(file, 'utf8')
      .replace(/require\(["']react["']\)/, 'givenReact')
      .replace(/require\(["']scheduler["']\)/, 'givenScheduler')}
    return module.exports;
  })()`;
  return `import givenReact from 'react';
    const givenScheduler = ${moduleOf(join(scheduler, 'cjs', `scheduler.${productionFile}`))};
    export default process.env.NODE_ENV === 'production'
      ? ${moduleOf(join(folder, 'cjs', `react-reconciler.${productionFile}`))}
      : ${moduleOf(join(folder, 'cjs/react-reconciler.development.js'))};`;
}

/** The shader translator, which is given its WebAssembly as Emscripten's builds are. */
async function naga() {
  const folder = dirname(resolve('naga-wasm/naga_bg.wasm'));
  const code = `import { init, parseWgsl, translate, validate } from ${JSON.stringify(join(folder, '../index.js'))};
    async function start({ wasmBinary }) {
      await init({ module_or_path: wasmBinary });
      return { parseWgsl, translate, validate };
    }`;
  const withoutAsset = (text, id) =>
    id.endsWith('wasm/naga.js') ? replace(text, /new URL\('naga_bg.wasm', import.meta.url\)/, 'null') : null;
  return bundle(withWasm(code, 'start', 'naga-wasm/naga_bg.wasm'), 'es', withoutAsset);
}

/** Whole, since each module that it shared with an app's other chunks would split them. */
function translator() {
  const file = resolve('../src/gpu/core/webgl/translator/translate.ts');
  return bundle(`export { decode } from ${JSON.stringify(file)};`, 'es');
}

const LIBRARIES = {
  translator,
  naga,
  reconciler: () => reconciler('react-reconciler', 'production.js'),
  'reconciler-18': () => reconciler('react-reconciler-18', 'production.min.js'),
  draco,
  basis,
  meshopt: () => bundle("export { MeshoptDecoder } from 'meshoptimizer/decoder';", 'es'),
  zarrita,
  blosc: () => numcodec('blosc', 'Blosc'),
  lz4: () => numcodec('lz4', 'Lz4'),
  zstd: () => numcodec('zstd', 'Zstd'),
  geotiff,
  'dicom-parser': dicomParser,
  charls: () => wasmCodec('@cornerstonejs/codec-charls'),
  openjpeg: () => wasmCodec('@cornerstonejs/codec-openjpeg'),
  libjpeg: () => wasmCodec('@cornerstonejs/codec-libjpeg-turbo-8bit'),
};

async function workerSource(file) {
  const code = `import { decode } from ${JSON.stringify(file)};
    import { serve } from ${JSON.stringify(resolve('../src/io/workers/serve.ts'))};
    serve(decode);`;
  return `export default ${JSON.stringify(await bundle(code, 'iife'))};`;
}

/** Some code and all that it imports, as one text. */
async function bundle(code, format, transform) {
  const entry = '\0entry';
  const { output } = await build({
    root: dirname(resolve('../package.json')),
    configFile: false,
    logLevel: 'error',
    plugins: [
      codecs(),
      {
        name: 'entry',
        resolveId: (id) => (id === entry ? id : null),
        load: (id) => (id === entry ? code : null),
        transform,
      },
    ],
    build: {
      write: false,
      target: 'es2022',
      modulePreload: false,
      rolldownOptions: { input: entry, preserveEntrySignatures: 'strict', output: { format } },
    },
  });
  return output[0].code;
}

export function codecs() {
  const [LIBRARY, WORKER] = ['\0bundled/', '\0worker-source/'];
  const workers = new Map();
  return {
    name: 'codecs',
    enforce: 'pre',
    async resolveId(id, importer) {
      if (id.startsWith('virtual:bundled/')) return id.replace('virtual:', '\0');
      if (!id.endsWith('?worker-source')) return null;
      const { id: file } = await this.resolve(id.replace(/\?.*/, ''), importer);
      const name = WORKER + /(\w+)\.ts$/.exec(file)[1];
      workers.set(name, file);
      return name;
    },
    load(id) {
      if (id.startsWith(LIBRARY)) return LIBRARIES[id.slice(LIBRARY.length)]();
      return id.startsWith(WORKER) ? workerSource(workers.get(id)) : null;
    },
  };
}
