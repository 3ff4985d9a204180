#pragma once

#include "support/support.h"
#include "teaching/homework.h"

namespace lb::test {

inline Lesson shippedTasks() {
    QStringList warnings;
    return must(readLesson(shippedHomework(), warnings));
}

inline QString replacedIn(QString text, const QString& from, const QString& to) {
    if (!text.contains(from))
        throw std::runtime_error("the shader has no " + from.toStdString());
    return text.replace(from, to);
}

/// A reflection model as a student would write it from the homework's texts.
inline QString studentsModel(const QString& diffuse, const QString& specular = "vec3(0.0)") {
    return "Reflected reflection(Surface s, vec3 L) {\n    vec3 N = s.N, V = s.V, H = normalize(L + V);\n"
           "    vec3 diffuse = " +
           diffuse + ";\n    vec3 specular = " + specular + ";\n    return Reflected(diffuse, specular);\n}\n";
}

inline const QString lambertTerm = "s.Kd * max(dot(N, L), 0.0)";
inline const QString lambertAnswer = studentsModel(lambertTerm);
inline const QString phongAnswer = studentsModel(lambertTerm, "s.Ks * pow(max(dot(reflect(-L, N), V), 0.0), s.n)");
inline const QString blinnAnswer = studentsModel(lambertTerm, "s.Ks * pow(max(dot(N, H), 0.0), s.n)");
inline const QString cookTorranceAnswer = studentsModel(
    lambertTerm,
    "PI * beckmann(N, H, slopeOf(s.roughness)) * min(1.0, 2.0 * dot(N, H) * min(dot(N, V), dot(N, L)) / dot(V, H)) * "
    "(s.Ks + (1.0 - s.Ks) * pow(1.0 - dot(V, H), 5.0)) / (4.0 * dot(N, V))");

inline const QString vertexAnswer = R"(#version 330 core
in vec3 position;
in vec3 normal;
uniform mat4 model, view, projection;
out vec3 worldPosition, worldNormal;
void main() {
    worldPosition = (model * vec4(position, 1.0)).xyz;
    worldNormal = transpose(inverse(mat3(model))) * normal;
    gl_Position = projection * view * model * vec4(position, 1.0);
}
)";

inline const QString fragmentAnswer = R"(#version 330 core
in vec3 worldPosition, worldNormal;
uniform vec3 worldLightPosition, worldCameraPosition;
uniform vec3 lightColor, ambientLight, Kd, Ks;
uniform float shininess;
out vec4 color;
void main() {
    vec3 N = normalize(worldNormal);
    vec3 L = normalize(worldLightPosition - worldPosition);
    vec3 V = normalize(worldCameraPosition - worldPosition);
    vec3 H = normalize(L + V);
    float facing = max(dot(N, L), 0.0);
    float gloss = facing > 0.0 ? pow(max(dot(N, H), 0.0), shininess) : 0.0;
    color = vec4(Kd * ambientLight + lightColor * (Kd * facing + Ks * gloss), 1.0);
}
)";

inline const QString effectAnswer = R"(float4x4 World, View, Projection, WorldInverseTranspose;
float3 LightPosition, CameraPosition, LightColor, AmbientLight, Kd, Ks;
float Shininess;
struct Varyings { float4 clip : POSITION; float3 place : TEXCOORD0; float3 normal : TEXCOORD1; };
Varyings Vertex(float4 position : POSITION, float3 normal : NORMAL) {
    Varyings result;
    result.place = mul(position, World).xyz;
    result.normal = mul(normal, (float3x3)WorldInverseTranspose);
    result.clip = mul(mul(mul(position, World), View), Projection);
    return result;
}
float4 Pixel(Varyings input) : COLOR {
    float3 N = normalize(input.normal);
    float3 L = normalize(LightPosition - input.place);
    float3 H = normalize(L + normalize(CameraPosition - input.place));
    float facing = saturate(dot(N, L));
    float gloss = facing > 0 ? pow(saturate(dot(N, H)), Shininess) : 0;
    return float4(Kd * AmbientLight + LightColor * (Kd * facing + Ks * gloss), 1);
}
technique Lit { pass P0 { VertexShader = compile vs_3_0 Vertex(); PixelShader = compile ps_3_0 Pixel(); } }
)";

inline TaskAnswer programAnswer(const QString& vertex, const QString& fragment) {
    return {.program = ProgramSettings{.vertex = {.source = vertex}, .fragment = {.source = fragment}}};
}

} // namespace lb::test
