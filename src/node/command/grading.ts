// What the command does to a picture after it is drawn. Only a run that needs these kernels loads them.
import type { ImageSource } from '../../gpu/core/images/types';
import { defineRecipe } from '../../gpu/kernels/definition/define';
import { loadGraph } from '../../gpu/kernels/definition/json';
import { resize } from '../../gpu/kernels/filters/geometry';
import { GpuViewError } from '../../model/errors';
import { scaleSize, type Size } from '../../model/geometry/size';
import { parseJson } from '../../model/stored';

export type Grade = (image: ImageSource) => ImageSource;

/** A saved graph, as a function of the one image that it has a name for or, with none named, of its one URL. */
export function gradeFrom(json: string): Grade {
  const saved = Object(parseJson(json)) as { nodes?: unknown };
  const nodes = (Array.isArray(saved.nodes) ? saved.nodes : []) as ({
    source?: string;
    url?: string;
  } | null)[];
  const named = nodes.filter((node) => node?.source);
  const inputs = named.length > 0 ? named : nodes.filter((node) => node?.url);
  if (inputs.length > 1) {
    const message = `The graph reads ${inputs.length} images. Save it with just one in sources, for the file to stand for.`;
    throw new GpuViewError('invalid-argument', message);
  }
  const graph = { ...saved, nodes: nodes.map((node) => (inputs.includes(node) ? { source: 'file' } : node)) };
  const grade: Grade = (file) => loadGraph(graph, { sources: { file } });
  // A mistake in the graph is told once, and not for each file.
  grade(new ImageData(1, 1));
  return grade;
}

/** Shrinks an image until it fits inside a size. */
export const shrinkToFit = /* @__PURE__ */ defineRecipe<Size>({
  name: 'shrinkToFit',
  defaults: { width: undefined, height: undefined },
  expand([image], { width, height }, [size]) {
    const scale = Math.min(1, width / size.width, height / size.height);
    return resize(image, { ...scaleSize(size, scale), filter: 'lanczos' });
  },
});
