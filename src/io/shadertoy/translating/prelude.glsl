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
