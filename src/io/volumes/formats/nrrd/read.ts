import { vec3 } from '../../../../model/geometry/vector';
import { assembleVolume, type FourthAxis, type Volume } from '../../../../model/volume/volume';
import type { Input } from '../../../files/inputs';
import type { ByteReader } from '../../../files/reader';
import { infoOf } from '../../candidate';
import { moveAxis } from '../../moveAxis';
import type { Candidate, Loading } from '../../types';
import { checkVoxelCount } from '../../voxels';
import { readValues } from './data';
import { axesOf, geometryOf } from './geometry';
import { NrrdHeader } from './header';

export const MAX_LAYERS = 4096;

export async function inspect(reader: ByteReader, input: Input, loading: Loading): Promise<Candidate> {
  const { name } = input;
  const header = await NrrdHeader.read(reader);
  const { sizes } = header;
  const axes = axesOf(header);
  const { spatial, other, isColor } = axes;
  const dimensions = vec3((axis) => sizes[spatial[axis]] ?? 1);
  const count = other === undefined || isColor ? 1 : sizes[other];

  /** The whole file, or one layer along its fourth axis. */
  async function load(layer?: number): Promise<Volume> {
    const { progress } = loading;
    checkVoxelCount(name, count > 1 ? [...dimensions, count] : dimensions, loading);
    const geometry = geometryOf(header, axes);
    const stored = await readValues(header, input, loading);
    const all =
      other === undefined ? stored : await progress.run(moveAxis(stored, sizes, other, isColor, name));
    const size = all.length / count;
    return progress.run(
      assembleVolume({
        ...geometry,
        dimensions,
        units: header.get('sample units')?.replaceAll('"', ''),
        data: layer === undefined ? all : all.slice(layer * size, (layer + 1) * size),
        timePoints: layer === undefined ? count : 1,
        channels: other !== undefined && isColor ? (sizes[other] as 3 | 4) : 1,
        fourthAxis: other === undefined ? undefined : fourthAxisOf(header, other),
      }),
    );
  }

  // 3D Slicer puts segments that overlap in layers, which are no moments of one picture.
  const isSegmentation = header.pairs.has('Segment0_ID');
  if (isSegmentation) loading.segmentations.push({ input, kind: 'NRRD', isVolumeToo: true });
  if (!isSegmentation || count === 1) return { info: infoOf(input, dimensions, count), isSegmentation, load };
  if (count > MAX_LAYERS) throw header.invalid(`it has more than ${MAX_LAYERS} layers of segments`);
  const info = infoOf(input, dimensions, 1);
  const stacks = Array.from({ length: count }, (_, layer) => ({
    info: { ...info, id: `${info.id}#${layer + 1}`, description: `${name}, layer ${layer + 1}` },
    load: () => load(layer),
  }));
  return {
    isSegmentation,
    stacks,
    info: { ...info, stacks: stacks.map((stack) => stack.info) },
    loadLayers: () => load(),
    async load() {
      const volume = await load(0);
      const message = `The first of ${count} layers of segments was opened. The series' stacks has them all.`;
      volume.warnings.push({ code: 'images-left-out', message });
      return volume;
    },
  };
}

function fourthAxisOf(header: NrrdHeader, axis: number): FourthAxis {
  const largest = Number(header.pairs.get('DWMRI_b-value'));
  if (largest > 0)
    return { kind: 'b-value', unit: 's/mm²', values: bValuesOf(header, largest, header.sizes[axis]) };
  const kind = header.word('kinds')?.split(' ')[axis] ?? '';
  if (/^(time|domain|space|none|\?+|)$/.test(kind)) return { kind: 'time' };
  return { kind: kind === 'list' ? 'index' : 'component' };
}

/** Each b-value goes with the square of its gradient's length, and the longest has the one that is stated. */
function bValuesOf({ pairs }: NrrdHeader, largest: number, count: number): number[] | undefined {
  if (count > pairs.size) return undefined;
  const squares = Array.from({ length: count }, (_, index) => {
    const gradient = pairs.get(`DWMRI_gradient_${String(index).padStart(4, '0')}`) ?? 'none';
    return gradient.split(/\s+/).reduce((sum, word) => sum + Number(word) ** 2, 0);
  });
  const longest = squares.reduce((most, square) => Math.max(most, square));
  return longest > 0 ? squares.map((square) => Math.round((largest * square) / longest)) : undefined;
}
