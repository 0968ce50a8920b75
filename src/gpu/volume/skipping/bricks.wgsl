// A brick is the space between 5 × 5 × 5 voxel centres, so every interpolated value in it lies within the
// range of those voxels. Neighbouring bricks share a face of voxels.
const BRICK = 4;

// How many bricks around each brick the four channels of a field of peaks cover.
const PEAK_REACHES = vec4f(0, 1, 2, 4);
