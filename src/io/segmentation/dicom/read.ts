export { readDicomHeader } from '../../dicom/header/file';
export { readSeg } from './readSeg';
export { readStructures } from './readStructures';
