export { ChannelControl, type ChannelControlProps } from '../components/volume/controls/ChannelControl';
export { Crosshair } from '../components/volume/parts/Crosshair';
export { Measurements } from '../components/volume/parts/Measurements';
export { MprGrid, type MprGridProps } from '../components/volume/grid/MprGrid';
export { MprPane, type MprPaneProps, type PaneName } from '../components/volume/grid/MprPane';
export { MprToolbar, type MprToolbarProps } from '../components/volume/grid/MprToolbar';
export { OrientationLabels } from '../components/volume/parts/OrientationLabels';
export { Readout } from '../components/volume/parts/Readout';
export { ScaleBar } from '../components/volume/parts/ScaleBar';
export { TimeControl, type TimeControlProps } from '../components/volume/controls/TimeControl';
export {
  TransferFunctionEditor,
  type TransferFunctionEditorProps,
} from '../components/volume/controls/TransferFunctionEditor';
export { VolumeViewport, type VolumeViewportProps } from '../components/volume/VolumeViewport';
export {
  WindowLevelControl,
  type WindowLevelControlProps,
} from '../components/volume/controls/WindowLevelControl';
export { volumeStatistics, type VolumeStatistics } from '../gpu/volume/voxels/statistics';
export { useVolume } from '../hooks/volume/useVolume';
export { createVolumeViewer, useVolumeViewer, type VolumeViewer } from '../hooks/volume/useVolumeViewer';
export { dicomWeb, type DicomWebOptions } from '../io/dicomweb/source';
export { listSeries, loadVolume, type VolumeSource } from '../io/volumes/loadVolume';
export { openVolume, type OpenVolumeOptions } from '../io/volumes/openVolume';
export type { ZarrStore } from '../io/zarr/stores/types';
export type { ChannelInfo, ChannelSetting } from '../model/volume/appearance/channels';
export type { ReadValueOptions, StreamedVolume } from '../model/volume/streamedVolume';
export type { LoadProgress } from '../io/pacing/progress';
export type { ListSeriesOptions, LoadVolumeOptions, SeriesInfo, VolumeReader } from '../io/volumes/types';
export type { Camera } from '../model/geometry/camera';
export { GpuViewError, type Warning } from '../model/errors';
export { createHeadPhantom, type HeadPhantomOptions } from '../model/phantom/phantom';
export type { Vec3 } from '../model/geometry/vector';
export type { ClipPlane } from '../model/volume/appearance/clipping';
export type { FusionOverlay, LabelOverlay } from '../model/volume/appearance/overlays';
export type { Plane } from '../model/volume/planes';
export { PRESET_NAMES, WINDOWS, type PresetName } from '../model/volume/appearance/presets';
export type { TransferFunction, TransferPoint } from '../model/volume/appearance/transferFunction';
export type { Annotation, Measurement } from '../model/volume/annotations';
export type { Tool, ViewerState, VolumeMode } from '../model/volume/viewerState';
export { createVolume, type FourthAxis, type Volume, type VolumeOptions } from '../model/volume/volume';
export type { VolumeWindow } from '../model/volume/appearance/window';
export type { GradientOpacity, GradientPoint } from '../model/volume/appearance/gradientOpacity';
export type { StreamStatus, VolumeLayer } from '../gpu/volume/types';
export type { AcquiredSlice, NiftiSpace, SourceImage, VolumeIdentity } from '../model/volume/identity';
export type { LabelInfo } from '../model/volume/volume';
