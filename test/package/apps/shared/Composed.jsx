'use client';
import { ImageView, offscreen, ShaderView } from 'gpu-views';
import { Effects, Filter, Solid } from 'gpu-views/effects';
import { exposure } from 'gpu-views/kernels';
import { useRef, useState } from 'react';

const green = { name: 'green.wgsl', code: 'fn green() -> vec4f { return vec4f(0, 0.4, 0, 1); }' };
const shader = '@fragment fn main() -> @location(0) vec4f { return green(); }';

function Stack() {
  const [color] = useState('#600');
  return (
    <Effects>
      <Solid color={color} />
      <ShaderView shader={shader} include={[green]} blend="plus-lighter" />
      <Filter kernel={(image) => exposure(image, { stops: 1, linear: true })} />
    </Effects>
  );
}

/** A view of a hidden view of a stack that is in no page. */
export function Composed({ style }) {
  const hidden = useRef(null);
  return (
    <>
      <ImageView id="composed" style={style} source={hidden} />
      <ImageView ref={hidden} hidden style={style} source={offscreen(<Stack />, style)} />
    </>
  );
}
