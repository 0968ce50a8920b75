// GLSL whose meaning WGSL does not share. Each case is declarations, a `---`, and statements that `check` what they expect.
// `k` is 1, in a way that no compiler can see.
export const GLSL_CASES = {
  'a variable is read when its operator runs': `float a = k; check(a + (a = 5.) == 10.); a = k; check(a * 2. + (a = 5.) == 7.);
    check((a = 3.) + (a = 5.) == 8.); a = 0.; a -= (a = k) * .5; check(a == .5);`,
  'increments give the old or the new value': `float a = k; check(++a + ++a == 5.); a = k; check(a++ * a == 2.);
    vec2 v = vec2(k); v.y--; check(v++ == vec2(1, 0) && v == vec2(2, 1)); mat2 m = mat2(k); m++; check(m == mat2(2, 1, 1, 2));`,
  'an index is worked out once, before the value': `float a[3]; int i = int(k); a[i] = float(i++); check(a[1] == 1.);
    i = 0; a[i++] += 4.; check(a[0] == 4. && i == 1);`,
  'an index out of range takes the nearest element': `float a[3] = float[](1., 2., 3.); int i = int(k); check(a[-i] == 1. && a[9 * i] == 3.);
    a[-5 * i] = 7.; check(a[0] == 7. && vec2(4, 5)[-i] == 4. && mat2(k)[uint(i) + 5u].y == 1.);`,
  'only the chosen side of ?:, && and || runs': `float g; bool spoil() { g++; return true; } void bump() { g += 10.; } ---
    bool no = k < 0.; check(!(no && spoil())); check(!no || spoil()); check((no ? g++ : 2.) == 2.); check(g == 0.);
    check(!no && spoil()); check(no ^^ spoil()); if (!no) bump(); check(g == 12.);`,
  'commas run from left to right': `float a, b; for (a = 0., b = 5.; b--, a < 2.; a++, b *= 2.) ; check(b == 13.); check((a = 7., a + k) == 8.);`,
  'what has no initial value is zero each time': `float g; void none(out float x) {} ---
    float n; for (int j; j < 3; j++) for (float i; i < 2.; i++) { vec2 v; v.x++; n += v.x; } none(k); check(n == 6. && g + k == 0.);`,
  'continue reaches the step and the condition': `int i = 0, n = 0; do { if (i == 1) continue; n += 10; } while (++i < 3); check(n == 20);
    for (i = 0; i < 4; i++) { if (i % 2 == 0) continue; n++; } check(n == 22); while (bool more = i-- > 0) n++; check(n == 26);
    for (;;) if (++n > 29) break; check(n == 30);`,
  'a switch falls through, breaks and continues': `int pick(int x) { int n = 0; switch (x) { case 0: int step = 1; n += step; case 1: case 2: step = 10; n += step; break;
    default: n += 100; case 4: if (x == 4) break; n += 1000; } return n; } ---
    int i = int(k); check(pick(i - 1) == 11 && pick(i * 2) == 10 && pick(i * 9) == 1100 && pick(i * 4) == 0);
    int n = 0; for (uint j = 0u; j < 3u; j++) { switch (j) { case 0u: n++; case 1u: continue; } n += 10; } check(n == 11);`,
  'out and inout take swizzles, elements, globals and one variable twice': `vec3 g; struct S { vec2 v[2]; }; void turn(inout vec2 p) { p = vec2(-p.y, p.x); }
    void twice(inout float x) { x *= 2.; } void sum(inout float x, float y) { x += 1.; x += y; } void deep(inout vec3 p) { turn(p.zx); p.yz *= 2.; } ---
    g = vec3(1, 2, 3) * k; turn(g.xz); check(g == vec3(-3, 2, 1)); twice(g[int(k)]); check(g.y == 4.); deep(g); check(g == vec3(1, 8, 6));
    S s; s.v[1] = vec2(k, 2); turn(s.v[int(k)].yx); check(s.v[1] == vec2(2, -1)); sum(k, k); check(k == 3.);`,
  'swizzles are assigned to, nested and indexed': `vec4 v = vec4(1, 2, 3, 4) * k; v.wx = v.xw; check(v == vec4(4, 2, 3, 1)); v.zyx.xy += vec2(10, 20);
    check(v == vec4(4, 22, 13, 1)); v.wz[int(k)] = 0.; check(v.stp == vec3(4, 22, 0)); v.xy *= mat2(0, 1, 1, 0); check(v.rg == vec2(22, 4));`,
  'constructors convert, cut and fill': `vec4 v = vec4(1.5, -2.5, 0, 4) * k; check(ivec2(v) == ivec2(1, -2)); check(bvec3(v) == bvec3(true, true, false));
    check(float(v) == 1.5 && vec3(k > 0., uvec3(v.w)) == vec3(1, 4, 4)); check(mat2(v)[1] == vec2(0, 4)); check(vec3(mat2(v)) == v.xyz);
    check(mat3(mat2(v)) == mat3(1.5, -2.5, 0, 0, 4, 0, 0, 0, 1)); check(mat2(mat4(k)) == mat2(1)); check(mat3x2(v.xyz, 7, ivec2(8))[1] == vec2(0, 7));`,
  'matrices have every operator': `mat2 m = mat2(1, 2, 3, 4) * k; check(m + 1. == mat2(2, 3, 4, 5) && 5. - m == mat2(4, 3, 2, 1) && -m == m * -1.);
    check(near((m / 2.)[1][1], 2.) && near((12. / m)[1][0], 4.) && near((m / m)[0][1], 1.)); m *= m; check(m == mat2(7, 10, 15, 22));
    const mat2x3 c = mat2x3(1, 2, 3, 4, 5, 6); check(c * vec2(1, 10) == c * vec2(k, 10) && vec3(1, 10, 100) * c == vec3(k, 10, 100) * c);
    check(c * mat2(1, 2, 3, 4) == c * mat2(k, 2, 3, 4)); check(outerProduct(vec3(k, 2, 3), vec2(1, 2)) == mat2x3(1, 2, 3, 2, 4, 6));
    check(transpose(c)[2] == vec2(3, 6) && matrixCompMult(m, m)[0].x == 49.);`,
  'inverse undoes a matrix of each size': `mat4 m = mat4(2, 1, 0, 3, -1, 4, 2, 1, 5, 0, 3, -2, 1, 2, -3, 6) * k; vec4 v = vec4(1, -2, 3, 5);
    check(distance(inverse(m) * (m * v), v) < 1e-4); check(distance(inverse(mat3(m)) * (mat3(m) * v.xyz), v.xyz) < 1e-4);
    check(distance(inverse(mat2(m)) * (mat2(m) * v.xy), v.xy) < 1e-4);`,
  'whole numbers wrap, shift and mix with vectors': `uint u = uint(k); check(-u == 0xffffffffu && 0x80000000u * 2u == 0u && uint(-1) == ~0u && 0xffffffff == -1);
    check(2147483647 + int(k) == -2147483648 && 1103515245 * 1103515245 == 1103515245 * (1103515245 * int(k)) && 017 == 15);
    check((uvec2(u, 3) << 4) == uvec2(16, 48) && (ivec2(-8, 8) >> uvec2(u)) == ivec2(-4, 4) && (5u ^ uvec2(u)) == uvec2(4) && (ivec2(5, 7) * int(k) & 3) == ivec2(1, 3));
    check(-7 * int(k) / 2 == -3 && (-7 * int(k)) % 3 == 2 && ivec2(5. * k, 7) % 4 == ivec2(1, 3)); u <<= 31; u >>= 30u; u |= 1u; check(u == 3u);`,
  'constants that WGSL would refuse': `const float FAR = 1. / 0., FARS[2] = float[](-FAR, 1e39); ---
    check(min(FAR, k) == 1. && max(FARS[int(k) - 1], k) == 1. && isinf(FARS[int(k)]) && 3.402823466e38 * k > 1e38 && uintBitsToFloat(0x7f800000u) > k);
    check(sqrt(-1.) + pow(-2., 2.) + log(0.) + asin(2.) + normalize(vec2(0)).x == 0.); int i = int(k);
    if (k < 0.) k = 0. / 0. + clamp(k, 1., 0.) + smoothstep(.5, .5, k) + float(i / 0 + i % 0 + (i << 40) + int(1e20)) + k / 0.; check(k == 1.);`,
  'functions whose WGSL namesakes differ': `check(near(mod(-k, 3.), 2.) && mod(vec2(5, -5) * k, 4.) == vec2(1, 3) && near(smoothstep(2., 0., .5 * k), .84375));
    float whole; check(modf(-2.5 * k, whole) == -.5 && whole == -2.); check(near(atan(k, -k), 2.35619) && near(atan(k), .785398));
    check(mix(vec2(1), vec2(2), bvec2(k, 0)) == vec2(2, 1) && step(k, vec2(0, 2)) == vec2(0, 1) && max(ivec2(0, 5), int(k)) == ivec2(1, 5));
    check(dot(k, 3.) == 3. && length(-k) == 1. && near(normalize(-2. * k), -1.) && reflect(k, 1.) == -1. && faceforward(2., k, 1.) == -2.);
    check(all(not(lessThan(vec2(k), vec2(0)))) && any(notEqual(ivec2(k), ivec2(1, 2))) && !isnan(k) && floatBitsToUint(k) == 0x3f800000u);
    check(unpackHalf2x16(packHalf2x16(vec2(k, -2))) == vec2(1, -2) && packUnorm2x16(vec2(k, 0)) == 65535u && roundEven(2.5 * k) == 2.);`,
  'arrays and structs are values': `struct Ray { vec2 from, to[2]; mat2 turn; bool hit; } last; const int N = int(ceil(sqrt(3.))) + ivec2(0, 1).y; float steps[N], gain;
    struct Box { int size; }; const Box BOX[] = Box[](Box(4), Box(5)); float[2] pair(float x) { return float[](x, 2. * x); } float spoil(float a[2]) { a[0] = 9.; return a[0]; } ---
    Ray r = Ray(vec2(k), vec2[](vec2(1), vec2(2)), mat2(1), true); check(r != last); last = r; check(r == last); r.to[1].y++; check(r != last);
    float[2] a = pair(k), b; b = a; spoil(a); check(a == b && pair(3.)[int(k)] == 6. && steps.length() == 3 && BOX[int(k)].size == 5);`,
  "names may be WGSL's words, and hide one another": `float view = 2., in_ = 3., _ = 4., _1 = 5.; struct var { float fn, let, _; }; float select(float f32) { return f32; }
    float select(vec2 loop) { return loop.y; } float still(float iTime) { return iTime; } ---
    var ref = var(view, in_, _); float x = k; { float x = x + 1.; check(x == 2.); } check(x == 1.); float sin = sin(0. * k), buffer = _1, x_ = 7.;
    check(select(ref.let) + select(vec2(ref._)) + still(sin) + buffer + x_ == 19.);`,
  'globals get their values in order, and functions may come later': `const float a = 2.; float b = a * 3. + 1.; float later(const in float); float none(float x) { if (x > 0.) return x; }
    float first() { return later(b); } float later(const in highp float x) { return x + none(1.); } ---
    check(first() == 8.);`,
  'macros expand as in C': `#define TWICE(f, x) f(f(x))
    #define ADD(x) (x + 1.)
    #define CALL ADD
    #define a (a + 1.)
    #define NOTHING()
    #define LONG 1. + \\
      2. /* and
      on */ + 3.
    #if defined GL_ES && !defined(NO) && (1 << 2) % 3 == 1 && __VERSION__ >= 300
    # define WAY 1
    #elif 1
    # define WAY 2
    #else
    # error What's this?
    #endif
    // A backslash continues a comment \\
    too.
    ---
    #undef a
    float a = k;
    #define a (a + 1.)
    check(TWICE(ADD, TWICE(CALL, k)) == 5. && a == 2. && NOTHING() LONG == 6. && ADD(max(
    #ifndef NO
      2.,
    #endif
      k)) == 3. && WAY == 1);
    #undef a`,
  'y runs upward, for derivatives too': `check(dFdy(p.y) == 1. && dFdx(p.x) == 1. && fwidth(p.y) == 1. && p == gl_FragCoord.xy); if (p.x > 3.) k = dFdx(k);`,
  'a channel that is not given is opaque black': `check(texture(iChannel0, p) == vec4(0, 0, 0, 1) && iChannelResolution[0].x == 0. && iSampleRate == 44100.);`,
  'a very long expression': `check(${Array(200).fill('k').join(' + ')} == 200.);`,
};

/** A shader that is green if every check holds. Otherwise red counts up to the first that does not. */
export function shaderOfCase(text) {
  const [statements, declarations = ''] = text.split('---').reverse();
  return `${declarations}
    int checks, firstFailure;
    void check(bool holds) { checks++; if (!holds && firstFailure == 0) firstFailure = checks; }
    bool near(float one, float other) { return abs(one - other) < 1e-3; }
    void mainImage(out vec4 color, in vec2 p) {
      float k = step(0., p.x);
      ${statements}
      color = vec4(float(firstFailure) / 255., checks > 0 && firstFailure == 0, 0, 1);
    }`;
}
