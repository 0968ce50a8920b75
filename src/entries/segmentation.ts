export { useSegmentation } from '../components/segmentation/drawing';
export { DrawingLayer } from '../components/segmentation/DrawingLayer';
export { DrawingToolbar, type DrawingToolbarProps } from '../components/segmentation/DrawingToolbar';
export { SegmentList, type SegmentListProps } from '../components/segmentation/SegmentList';
export { createSegmentation, findSegmentation, loadSegmentation } from '../gpu/volume/segments/drawable';
export {
  fillHoles,
  growRegion,
  interpolateSlices,
  keepLargestIsland,
  type InterpolateSlicesOptions,
  type GrowRegionOptions,
  type SegmentEditOptions,
} from '../io/segmentation/edits';
export { encodeStl } from '../io/segmentation/formats/stl';
export type { LoadSegmentationOptions } from '../io/segmentation/readSegmentation';
export {
  annotationStatistics,
  segmentStatistics,
  segmentSurface,
  type MeasureOptions,
  type SegmentStatistics,
  type SegmentStatisticsOptions,
} from '../io/segmentation/measure';
export { saveSegmentation, type SaveSegmentationOptions } from '../io/segmentation/saveSegmentation';
export { measurementsToCsv, type MeasurementsToCsvOptions } from '../io/segmentation/table';
export { GpuViewError, type Warning } from '../model/errors';
export type { AnnotationStatistics } from '../model/segmentation/measuring/regions';
export type { CreateSegmentationOptions } from '../model/segmentation/segmentation';
export type {
  Code,
  Edit,
  PolygonEdit,
  Segment,
  Segmentation,
  SegmentDetails,
  Stroke,
  Threshold,
} from '../model/segmentation/types';
export type { Annotation, AnnotationKind, Drawing, DrawingTool } from '../model/volume/annotations';
