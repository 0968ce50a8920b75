#define GL_ES 1
#define __VERSION__ 300
#define __FILE__ 0
#define GL_FRAGMENT_PRECISION_HIGH 1
#define HW_PERFORMANCE 1

in vec4 gl_FragCoord;
in vec3 gl_RayDirection;
const bool gl_FrontFacing = true;
out vec4 gl_FragColor;
float gl_FragDepth;
const vec2 gl_PointCoord = vec2(0);
const int gl_MaxVertexAttribs = 16, gl_MaxVertexUniformVectors = 256, gl_MaxFragmentUniformVectors = 224, gl_MaxDrawBuffers = 4;
const int gl_MaxTextureImageUnits = 16, gl_MaxVertexTextureImageUnits = 16, gl_MaxCombinedTextureImageUnits = 32;
struct gl_DepthRangeParameters { float near, far, diff; };
const gl_DepthRangeParameters gl_DepthRange = gl_DepthRangeParameters(0., 1., 1.);

uniform vec3 iResolution;
uniform float iTime, iGlobalTime, iTimeDelta, iFrameRate, iSampleRate;
uniform int iFrame;
uniform vec4 iMouse, iDate;
uniform float iChannelTime[4];
uniform vec3 iChannelResolution[4];
uniform gl_anySampler iChannel0;
uniform gl_anySampler iChannel1;
uniform gl_anySampler iChannel2;
uniform gl_anySampler iChannel3;
