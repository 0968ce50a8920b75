// What shares a size and an orientation may still be several volumes.
import { groupBy } from '../../../model/groupBy';
import { dot, length, subtract } from '../../../model/geometry/vector';
import type { Frame } from '../types';
import { toPlaces } from './places';

/** A series with more acquisitions than this, in different places, numbers something else by them. */
const MAX_COVERS = 64;

/** Acquisitions that cover the same places, and the first and last of those. */
interface Cover {
  frames: Frame[];
  places: Set<number>;
  low: number;
  high: number;
}

export function splitVolumes(frames: Frame[]): Frame[][] {
  return byContrast(frames).flatMap(byStation).flatMap(byAcquisition);
}

/** Echoes and image types. One that only changes along the way through the patient does not split a stack. */
function byContrast(frames: Frame[]): Frame[][] {
  const keys = [
    (frame: Frame) => frame.imageType,
    (frame: Frame) => frame.units,
    (frame: Frame) => Math.round(frame.echo[0] * 100),
    (frame: Frame) => frame.echo[1],
  ];
  const places = toPlaces(frames);
  const telling = keys.filter((keyOf) =>
    places.some((place) => place.some((frame) => keyOf(frame) !== keyOf(place[0]))),
  );
  return groupBy(frames, (frame) => telling.map((keyOf) => keyOf(frame)).join());
}

/** Coronal slices of chest and abdomen can lie in one plane, far apart. */
function byStation(frames: Frame[]): Frame[][] {
  const [{ plane, spacing = [1, 1], columns, rows }] = frames;
  const reach = Math.min(columns * spacing[0], rows * spacing[1]) / 4;
  const distance = (a: Frame, b: Frame): number => {
    const offset = subtract(a.plane!.position, b.plane!.position);
    return Math.hypot(dot(offset, plane!.across), dot(offset, plane!.down));
  };
  const mixed =
    plane && toPlaces(frames).find((place) => place.some((frame) => distance(frame, place[0]) > reach));
  if (!mixed) return [frames];
  const stations: Frame[] = [];
  return groupBy(frames, (frame) => {
    const station = stations.slice(-MAX_COVERS).find((first) => distance(first, frame) <= reach);
    if (!station) stations.push(frame);
    return station ?? frame;
  });
}

/** Acquisitions of the same places are moments, and those that follow each other are one stack. Others are not mixed. */
function byAcquisition(frames: Frame[]): Frame[][] {
  if (!frames[0].plane) return [frames];
  const places = toPlaces(frames);
  const placeOf = new Map(places.flatMap((place, index) => place.map((frame) => [frame, index])));
  const covers: Cover[] = [];
  for (const acquired of groupBy(frames, ({ acquisition }) => acquisition).sort(
    (a, b) => b.length - a.length,
  )) {
    const own = [...new Set(acquired.map((frame) => placeOf.get(frame)!))].sort((a, b) => a - b);
    // One that lacks a file or two, or an MR that was stopped early, is still a moment.
    const mayLack = (count: number): number =>
      frames[0].image.modality === 'CT' ? Math.max(1, count / 10) : count;
    const same = covers.find(
      (cover) =>
        cover.places.size - own.length <= mayLack(cover.places.size) &&
        own.every((place) => cover.places.has(place)),
    );
    if (same) for (const frame of acquired) same.frames.push(frame);
    else covers.push({ frames: acquired, places: new Set(own), low: own[0], high: own[own.length - 1] });
    if (covers.length > MAX_COVERS) return [frames];
  }
  if (areInterleavedSlices(covers, places)) return [frames];

  const overlap = (a: Cover, b: Cover): boolean => {
    const shorter = Math.min(a.high - a.low, b.high - b.low);
    return shorter > 0 && Math.min(a.high, b.high) - Math.max(a.low, b.low) >= shorter / 2;
  };
  const stacks: Cover[][] = [];
  for (const cover of covers) {
    if (!stacks.find((stack) => !stack.some((other) => overlap(cover, other)))?.push(cover))
      stacks.push([cover]);
  }
  return stacks.map((stack) => stack.flatMap((cover) => cover.frames));
}

/** MR takes odd and even slices in turn, so that they do not disturb each other. Together they have the stated spacing. */
function areInterleavedSlices(covers: Cover[], places: Frame[][]): boolean {
  const [[first], [second] = []] = places;
  const isShared = covers.reduce((sum, cover) => sum + cover.places.size, 0) > places.length;
  if (first.image.modality !== 'MR' || isShared || !second) return false;
  return length(subtract(second.plane!.position, first.plane!.position)) > 0.9 * (first.thickness ?? 0);
}
