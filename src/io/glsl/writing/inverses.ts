/** The body of a function that inverts the square matrix `m`, by its size. */
export const INVERSES: Record<number, string> = {
  2: 'return mat2x2f(m[1].y, -m[0].y, -m[1].x, m[0].x) * (1 / determinant(m));',
  3: 'return transpose(mat3x3f(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]))) * (1 / determinant(m));',
  4: `let left = cross(m[0].xyz, m[1].xyz);
  let right = cross(m[2].xyz, m[3].xyz);
  let leftMixed = m[0].xyz * m[1].w - m[1].xyz * m[0].w;
  let rightMixed = m[2].xyz * m[3].w - m[3].xyz * m[2].w;
  let rows = mat4x4f(
    vec4f(cross(m[1].xyz, rightMixed) + right * m[1].w, -dot(m[1].xyz, right)),
    vec4f(cross(rightMixed, m[0].xyz) - right * m[0].w, dot(m[0].xyz, right)),
    vec4f(cross(m[3].xyz, leftMixed) + left * m[3].w, -dot(m[3].xyz, left)),
    vec4f(cross(leftMixed, m[2].xyz) - left * m[2].w, dot(m[2].xyz, left)),
  );
  return transpose(rows) * (1 / (dot(left, rightMixed) + dot(right, leftMixed)));`,
};
