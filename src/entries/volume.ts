export { ChannelControl, type ChannelControlProps } from '../components/volume/ChannelControl';
export { Crosshair } from '../components/volume/Crosshair';
export { Measurements } from '../components/volume/Measurements';
export { MprGrid, type MprGridProps } from '../components/volume/MprGrid';
export { OrientationLabels } from '../components/volume/OrientationLabels';
export { Readout } from '../components/volume/Readout';
export { ScaleBar } from '../components/volume/ScaleBar';
export { TimeControl, type TimeControlProps } from '../components/volume/TimeControl';
export {
  TransferFunctionEditor,
  type TransferFunctionEditorProps,
} from '../components/volume/TransferFunctionEditor';
export { VolumeViewport, type VolumeViewportProps } from '../components/volume/VolumeViewport';
export { WindowLevelControl, type WindowLevelControlProps } from '../components/volume/WindowLevelControl';
export { volumeStatistics, type VolumeStatistics } from '../gpu/volume/voxels/statistics';
export { useVolume } from '../hooks/volume/useVolume';
export { createVolumeViewer, useVolumeViewer, type VolumeViewer } from '../hooks/volume/useVolumeViewer';
export { dicomWeb, type DicomWebOptions } from '../io/dicomweb/source';
export { listSeries, loadVolume, type VolumeSource } from '../io/volumes/loadVolume';
export { openVolume, type OpenVolumeOptions } from '../io/volumes/openVolume';
export type { ZarrStore } from '../io/zarr/stores/types';
export type { ChannelInfo, ChannelSetting } from '../model/volume/channels';
export type { ReadValueOptions, StreamedVolume } from '../model/volume/streamedVolume';
export type { LoadProgress } from '../io/pacing/progress';
export type { ListSeriesOptions, LoadVolumeOptions, SeriesInfo, VolumeReader } from '../io/volumes/types';
export type { Camera } from '../model/camera';
export { GpuViewError, type Warning } from '../model/errors';
export { createHeadPhantom, type HeadPhantomOptions } from '../model/phantom/phantom';
export type { Vec3 } from '../model/vector';
export type { ClipPlane } from '../model/volume/clipping';
export type { FusionOverlay, LabelOverlay } from '../model/volume/overlays';
export type { Plane } from '../model/volume/planes';
export { PRESET_NAMES, WINDOWS, type PresetName } from '../model/volume/presets';
export type { TransferFunction, TransferPoint } from '../model/volume/transferFunction';
export type { Measurement, Tool, ViewerState, VolumeMode } from '../model/volume/viewerState';
export { createVolume, type FourthAxis, type Volume, type VolumeOptions } from '../model/volume/volume';
export type { VolumeWindow } from '../model/volume/window';
export type { GradientOpacity, GradientPoint } from '../model/volume/gradientOpacity';
export type { StreamStatus, VolumeLayer } from '../gpu/volume/types';
