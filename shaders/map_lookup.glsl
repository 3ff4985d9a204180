// Stands once for each slot, with the slot's key for MAP, and for READ the sampler that its picture is in.

uniform Map MAP;

vec4 MAPAt(vec2 place) {
    return abs(MAP.invert - READ);
}

vec4 MAPAt(Point p) {
    if (hasUvs)
        return MAPAt(picturePlace(MAP, uvOf(MAP, p)));
    Triplanar t = triplanarAt(p);
    return min(MAPAt(picturePlace(MAP, t.uv[0])) * t.weight.x + MAPAt(picturePlace(MAP, t.uv[1])) * t.weight.y
             + MAPAt(picturePlace(MAP, t.uv[2])) * t.weight.z, 1.0); // rounding may lift the sum of the weights over 1
}
