// Lights the heights that Buffer A grows.

float heightAt(vec2 at) {
    return texture(iChannel0, at / iResolution.xy).r;
}

void mainImage(out vec4 fragColor, in vec2 fragCoord) {
    vec2 reach = vec2(iResolution.y / 150.0, 0.0);
    vec3 normal = normalize(vec3(
        heightAt(fragCoord - reach.xy) - heightAt(fragCoord + reach.xy),
        heightAt(fragCoord - reach.yx) - heightAt(fragCoord + reach.yx),
        0.7));
    float light = max(dot(normal, normalize(vec3(-0.5, 0.6, 0.7))), 0.0);

    vec3 coral = mix(vec3(1.0, 0.42, 0.38), vec3(1.0, 0.72, 0.4), fragCoord.x / iResolution.x);
    vec3 color = mix(vec3(0.03, 0.14, 0.26), coral, smoothstep(0.15, 0.7, heightAt(fragCoord)));
    fragColor = vec4(color * (0.4 + 0.75 * light) + 0.25 * pow(light, 30.0), 1.0);
}
