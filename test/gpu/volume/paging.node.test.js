import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOut, storedIndexOf } from '../../../src/gpu/volume/paging/layout';
import { buildPageTable } from '../../../src/gpu/volume/paging/pageTable';
import { planBricks } from '../../../src/gpu/volume/paging/plan';
import { regionOf } from '../../../src/gpu/volume/paging/region';
import { resolveCamera } from '../../../src/model/geometry/camera';
import { rayThrough } from '../../../src/model/geometry/projection';
import { frameView } from '../../../src/model/volume/framing';

const AXES = [0, 1, 2];
const DIRECTION = AXES.map((axis) => AXES.map((row) => Number(row === axis)));
const three = (arbitrary) => fc.tuple(arbitrary, arbitrary, arbitrary);
const between = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000);
const SIZE = { width: 48, height: 40 };

/** Levels as writers make them: by any factor, rounded either way, scaled by the factor or by the sides, shifted or not. */
const pyramids = fc
  .record({
    dimensions: three(fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 100, max: 200_000 }))),
    spacing: three(fc.constantFrom(0.5, 1, 3)),
    chunkSize: three(fc.constantFrom(7, 50, 64)),
    factors: three(fc.constantFrom(1, 1.5, 2, 2, 2, 3)),
    count: fc.integer({ min: 1, max: 9 }),
    round: fc.constantFrom(Math.floor, Math.ceil),
    isStretched: fc.boolean(),
    isCentred: fc.boolean(),
  })
  .map(({ dimensions, spacing, chunkSize, factors, count, round, isStretched, isCentred }) =>
    Array.from({ length: count }, (_, level) => {
      const sides = AXES.map((axis) => Math.max(1, round(dimensions[axis] / factors[axis] ** level)));
      const scales = AXES.map((axis) =>
        isStretched ? dimensions[axis] / sides[axis] : factors[axis] ** level,
      );
      return {
        dimensions: sides,
        spacing: AXES.map((axis) => spacing[axis] * scales[axis]),
        origin: AXES.map((axis) => (isCentred ? (spacing[axis] * (scales[axis] - 1)) / 2 : 0)),
        direction: DIRECTION,
        chunkSize,
      };
    }),
  );

const viewpoints = fc.record({
  mode: fc.constantFrom('slice', 'slice', 'composite'),
  plane: fc.constantFrom('axial', 'coronal', 'sagittal', { normal: [1, 2, 3] }),
  camera: fc
    .record({
      azimuth: between(0, 360),
      elevation: between(-80, 80),
      zoom: fc.constantFrom(1, 3.3, 40, 2500),
    })
    .map(resolveCamera),
  share: three(between(0, 1)),
});

test('every point of a picture is read from the voxels around it, in the finest brick that is there', () => {
  let checked = 0;
  const property = fc.property(
    pyramids,
    viewpoints,
    fc.integer({ min: 30, max: 600 }),
    fc.nat(3),
    (levels, viewpoint, mostBricks, gaps) => {
      const [finest] = levels;
      const position = AXES.map(
        (axis) => viewpoint.share[axis] * (finest.dimensions[axis] - 1) * finest.spacing[axis],
      );
      const camera = frameView(finest, { ...viewpoint, position }, SIZE);
      const isSlice = viewpoint.mode === 'slice';
      const region = regionOf(finest, { camera, size: SIZE, thickness: isSlice ? 0 : undefined, planes: [] });
      const layout = layOut(levels, region.flat?.axis);
      const plan = planBricks(levels, layout, region, { bricks: mostBricks, pages: 4096 });
      const all = [plan.wanted, ...plan.coarser].flatMap(({ tier, bricks }) =>
        bricks.map((brick) => ({ tier, brick })),
      );
      expect(all.length).toBeLessThanOrEqual(mostBricks);

      // The slots lie in one row, and some bricks have not arrived.
      const { slotSize } = layout;
      const counts = [all.length + 1, 1, 1];
      const atlas = {
        counts,
        size: AXES.map((axis) => counts[axis] * slotSize[axis]),
        slot: { channelCount: 1, size: slotSize },
        cornerOf: (slot) => [slot * slotSize[0], 0, 0],
      };
      const coarsest = plan.coarser.at(-1) ?? plan.wanted;
      const slots = new Map(
        all.flatMap(({ tier, brick }, at) =>
          tier === coarsest.tier || at % 4 >= gaps ? [[brick, at + 1]] : [],
        ),
      );
      const {
        grid,
        entries,
        paging,
        counts: pageCounts,
      } = buildPageTable(layout, region, plan, atlas, (brick) => slots.get(brick));

      for (const pixel of [0, 47, 333, 984, 1500, 48 * 40 - 1]) {
        const ray = rayThrough(camera, [((pixel % 48) + 0.5) / 48, (Math.floor(pixel / 48) + 0.5) / 40]);
        const depth = isSlice
          ? 0
          : (viewpoint.share[pixel % 3] - 0.5) * Math.min(...AXES.map((axis) => finest.dimensions[axis]));
        const point = AXES.map((axis) => ray.point[axis] + depth * ray.direction[axis]);
        const isIn = ({ origin, spacing, dimensions }) =>
          AXES.every(
            (axis) =>
              Math.abs((point[axis] - origin[axis]) / spacing[axis] + 0.5 - dimensions[axis] / 2) <
              dimensions[axis] / 2,
          );
        if (!isIn(finest) || !isIn(plan.wanted.tier.grid)) continue;
        expect(isIn(grid)).toBe(true);

        const at = AXES.map(
          (axis) => ((point[axis] - grid.origin[axis]) / grid.spacing[axis] + 0.5) / grid.dimensions[axis],
        );
        const [x, y, z] = AXES.map((axis) =>
          Math.floor((at[axis] * paging.toPages[axis] + paging.firstPage[axis]) * pageCounts[axis]),
        );
        const entry = entries.subarray(((z * pageCounts[1] + y) * pageCounts[0] + x) * 4);
        const texel = AXES.map(
          (axis) =>
            (at[axis] *
              (paging.scale[axis] + entry[3] * paging.slope[axis] + entry[3] ** 2 * paging.curvature[axis]) +
              entry[axis]) *
              atlas.size[axis] -
            0.5,
        );
        const slot = Math.floor((texel[0] + 0.5) / slotSize[0]);
        const { tier, brick } = all[slot - 1];
        const level = levels[tier.level];
        for (const axis of AXES) {
          const inSlot = texel[axis] - atlas.cornerOf(slot)[axis];
          expect(Math.abs(inSlot - (slotSize[axis] - 1) / 2)).toBeLessThan(
            (slotSize[axis] - 1) / 2 - layout.border + 0.01,
          );
          const indexAt = (step) =>
            storedIndexOf(
              tier,
              level,
              axis,
              Math.min(brick.voxels.low[axis] + step, brick.voxels.high[axis]),
            );
          const below = Math.floor(inSlot);
          const read = indexAt(below) + (indexAt(below + 1) - indexAt(below)) * (inSlot - below);
          const exact = (point[axis] - level.origin[axis]) / level.spacing[axis];
          const [first, last] = [0, tier.grid.dimensions[axis] - 2].map((voxel) =>
            storedIndexOf(tier, level, axis, voxel),
          );
          if (exact >= first && exact <= last)
            expect(Math.abs(read - exact)).toBeLessThan(0.01 * tier.stride[axis]);
        }
        const nearest = AXES.map((axis) =>
          Math.round((point[axis] - level.origin[axis]) / level.spacing[axis]),
        );
        const chunk = AXES.map((axis) =>
          Math.floor(
            Math.min(level.dimensions[axis] - 1, Math.max(0, nearest[axis])) / level.chunkSize[axis],
          ),
        );
        if (brick.chunks) expect(brick.chunks).toContain(chunk.join());
        checked++;
      }
    },
  );
  fc.assert(property, { numRuns: 300, seed: 17 });
  expect(checked).toBeGreaterThan(300);
});
