// Each pixel moves toward its near neighbours and away from its far ones, which grows stripes.

float ring(vec2 at, float radius) {
    float sum = 0.0;
    for (int i = 0; i < 8; i++) {
        float angle = 0.7854 * float(i) + 2.4 * float(iFrame % 64);
        sum += texture(iChannel0, (at + radius * vec2(cos(angle), sin(angle))) / iResolution.xy).r;
    }
    return sum / 8.0;
}

void mainImage(out vec4 fragColor, in vec2 fragCoord) {
    float unit = iResolution.y / 110.0;
    vec2 cell = floor(fragCoord / (4.0 * unit));
    float seed = fract(sin(dot(cell, vec2(41.3, 289.1))) * 9173.7);

    float near = ring(fragCoord, 0.7 * unit);
    float height = iFrame == 0 ? seed : near + 0.4 * (near - ring(fragCoord, 4.0 * unit)) + 0.05 * (0.5 - near);
    // Press to wipe.
    if (iMouse.z > 0.0 && distance(fragCoord, iMouse.xy) < 12.0 * unit) height = 0.0;
    fragColor = vec4(clamp(height, 0.0, 1.0));
}
