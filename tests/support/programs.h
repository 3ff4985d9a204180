#pragma once

#include "programs/wiring.h"
#include "support/support.h"

namespace lb::test {

/// A turned, stretched and moved ball, with all that a program cannot draw left out.
inline Scene plainScene(const QStringList& changes = {}) {
    return changed(sceneOf(R"({
        "model": {"builtin": "sphere", "detail": 12, "scale": [1.2, 0.7, 1], "rotation": [20, 30, 10], "position": [0.1, 0, -0.2]},
        "camera": {"position": [1, 1.2, 2.6], "fov": 42},
        "ambient": [0.05, 0.08, 0.1],
        "lights": [{"name": "Key", "type": "point", "position": [2, 1.3, 2.5], "color": [1, 0.8, 0.6], "intensity": 0.9}],
        "material": {"reflection": "phong", "diffuse": [0.7, 0.5, 0.4], "specular": [0.4, 0.45, 0.5], "shininess": 18},
        "display": {"encoding": "linear"}})"),
                   changes);
}

inline const QString sunLight =
    R"(lights=[{"type": "directional", "direction": [-1, -2, -1.5], "color": [0.9, 0.8, 0.6]}])";

inline Scene withProgram(Scene scene, const QString& vertex, const QString& fragment) {
    scene.program.vertex.source = vertex;
    scene.program.fragment.source = fragment;
    return scene;
}

inline Scene withEffect(Scene scene, const QString& effect, const QString& technique = {}) {
    scene.program.effect.source = effect;
    scene.program.technique = technique;
    return scene;
}

/// As `program.bindings` writes it.
inline QString bindingOf(const Scene& scene, const QString& name) {
    const Stage stage = stageOf(scene);
    const auto input = std::ranges::find(stage.program->inputs, name, &ProgramInput::name);
    if (input == stage.program->inputs.end())
        return "(none) " + stage.program->error;
    return textOfBinding(Wiring(*stage.program, stage.scene).binding(size_t(input - stage.program->inputs.begin())));
}

inline const QString worldVertexShader = R"(#version 330 core
layout(location = 0) in vec3 inPosition;
layout(location = 1) in vec3 inNormal;
in vec2 inUv;
uniform mat4 uModel, uView, uProjection;
out vec3 P, N;
out vec2 uv;
void main() {
    P = (uModel * vec4(inPosition, 1)).xyz;
    N = normalize(transpose(inverse(mat3(uModel))) * inNormal);
    uv = inUv;
    gl_Position = uProjection * uView * vec4(P, 1);
})";

inline const QString phongFragmentShader = R"(#version 330 core
in vec3 P, N;
uniform vec3 lampPos, lampColor, eye, ambientLight, kd, ks;
uniform float shininess;
out vec4 result;
void main() {
    vec3 n = normalize(N);
    vec3 l = normalize(lampPos - P);
    float facing = max(dot(n, l), 0.0);
    float gloss = facing > 0.0 ? pow(max(dot(reflect(-l, n), normalize(eye - P)), 0.0), shininess) : 0.0;
    result = vec4(kd * ambientLight + lampColor * (kd * facing + ks * gloss), 1);
})";

/// A fragment shader for worldVertexShader, whose body starts on line 6.
inline Scene withFragmentCode(const Scene& scene, const QString& declarations, const QString& body) {
    return withProgram(scene, worldVertexShader,
                       "#version 330\nin vec3 P, N; in vec2 uv;\nout vec4 result;\n" + declarations +
                           "\nvoid main() {\n" + body + "\n}\n");
}

} // namespace lb::test
