#include "support/programs.h"

namespace lb::test {
namespace {

void expectLikeBuiltIn(const Scene& program, const QStringList& builtIn = {}) {
    const Stage stage = stageOf(program);
    ASSERT_EQ(stage.program->error, "");
    EXPECT_EQ(warningsOf(stage), "");
    Scene reference = changed(program, builtIn);
    reference.program = {};
    EXPECT_LE(largestDifference(render(program, {96, 96}), render(reference, {96, 96})), 2);
}

Scene textured(const Folder& folder, const Scene& scene) {
    QImage corners(2, 2, QImage::Format_RGB32);
    for (const auto& [x, y, color] : {std::tuple(0, 0, 0xff4020), {1, 0, 0x20ff60}, {0, 1, 0x3050ff}, {1, 1, 0xffffff}})
        corners.setPixel(x, y, QRgb(color));
    return changed(scene, {"material.diffuseMap=" + folder.write("corners.png", corners.scaled(16, 16))});
}

TEST(ProgramLanguages, CoreGlslInWorldSpace) {
    expectLikeBuiltIn(withProgram(plainScene(), worldVertexShader, phongFragmentShader));
}

TEST(ProgramLanguages, OldGlslWithItsBuiltIns) {
    const QString vertex = R"(varying vec3 n, p;
        void main() { n = normalize(gl_NormalMatrix * gl_Normal); p = vec3(gl_ModelViewMatrix * gl_Vertex); gl_Position = ftransform(); })";
    const QString fragment = R"(#version 120
        varying vec3 n, p;
        void main() {
            vec4 sample = gl_FrontLightModelProduct.sceneColor;
            for (int i = 0; i < 3; ++i) {
                vec3 l = gl_LightSource[i].position.xyz - p * gl_LightSource[i].position.w;
                float d = length(l);
                l /= d;
                float reach = 1.0 / (gl_LightSource[i].constantAttenuation + gl_LightSource[i].linearAttenuation * d);
                if (dot(-l, gl_LightSource[i].spotDirection) < gl_LightSource[i].spotCosCutoff) reach = 0.0;
                float facing = max(dot(normalize(n), l), 0.0);
                sample += gl_FrontLightProduct[i].ambient + reach * facing * gl_LightSource[i].diffuse * gl_FrontMaterial.diffuse;
                if (facing > 0.0)
                    sample += reach * gl_FrontLightProduct[i].specular * pow(max(dot(reflect(-l, normalize(n)), normalize(-p)), 0.0), gl_FrontMaterial.shininess);
            }
            gl_FragColor = sample;
        })";
    expectLikeBuiltIn(withProgram(
        plainScene({R"(lights=[{"type": "directional", "direction": [1, -2, -1], "intensity": 0.4, "ambient": 0.1},
        {"type": "point", "position": [2, 0, 2], "attenuation": [0.5, 0.4, 0]}])",
                    "material.emissive=0.05"}),
        vertex, fragment));
}

TEST(ProgramLanguages, WebGlWithASamplerCalledTexture) {
    const Folder folder;
    const QString vertex = R"(attribute vec4 a_position; attribute vec3 a_normal; attribute vec2 a_texcoord;
        uniform mat4 u_matrix, u_worldInverseTranspose;
        varying vec3 v_normal; varying vec2 v_uv;
        void main() { gl_Position = u_matrix * a_position; v_normal = normalize(mat3(u_worldInverseTranspose) * a_normal); v_uv = a_texcoord; })";
    const QString fragment = R"(#extension GL_OES_standard_derivatives : enable
        precision mediump float;
        varying vec3 v_normal; varying vec2 v_uv;
        uniform vec3 u_reverseLightDirection, u_lightColor;
        uniform sampler2D texture;
        void main() {
            gl_FragColor = texture2D(texture, v_uv);
            gl_FragColor.rgb *= u_lightColor * max(dot(normalize(v_normal), u_reverseLightDirection), 0.0);
        })";
    expectLikeBuiltIn(withProgram(textured(folder, plainScene({sunLight, "ambient=0", "material.reflection=lambert"})),
                                  vertex, fragment));
}

TEST(ProgramLanguages, ThreeJsWithItsUndeclaredNames) {
    const QString vertex = R"(varying vec3 vNormal;
        void main() { vNormal = normalize(normalMatrix * normal); gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0); })";
    const QString fragment = R"(struct DirectionalLight { vec3 direction; vec3 color; };
        uniform DirectionalLight directionalLights[NUM_DIR_LIGHTS];
        uniform vec3 diffuse;
        varying vec3 vNormal;
        void main() {
            vec3 sum = vec3(0.0);
            for (int i = 0; i < NUM_DIR_LIGHTS; i++)
                sum += directionalLights[i].color * clamp(dot(normalize(vNormal), directionalLights[i].direction), 0.0, 1.0);
            gl_FragColor = vec4(diffuse * sum, 1.0);
        })";
    expectLikeBuiltIn(
        withProgram(plainScene({sunLight, "ambient=0", "material.reflection=lambert"}), vertex, fragment));
}

TEST(ProgramLanguages, NewGlslWithBlocksLocationsAndBothStagesInOneFile) {
    const QString both = R"(#shader vertex
        #version 460
        layout(location = 0) in vec3 a; layout(location = 1) in vec3 b;
        layout(std140, binding = 0, row_major) uniform Transforms { mat4 first, second; mat3 third; };
        layout(location = 3) out vec3 given;
        out Data { vec3 place; } sent;
        void main() { vec4 seen = vec4(a, 1) * first; sent.place = seen.xyz; given = normalize(b * third); gl_Position = seen * second; }
        #shader fragment
        #version 460
        layout(location = 3) in vec3 taken;
        in Data { vec3 place; } got;
        layout(binding = 1) uniform LightBlock { vec4 position; vec4 color; } lamp;
        layout(location = 7) uniform vec3 albedo;; // only 4.60 allows the second semicolon
        out vec3 result;
        void main() { result = albedo * lamp.color.rgb * max(dot(normalize(taken), normalize(lamp.position.xyz - got.place)), 0); })";
    expectLikeBuiltIn(withEffect(plainScene({"ambient=0", "material.reflection=lambert"}), both));
}

const QString direct3d9Effect = R"(
    string description : Script = "..\\shaders\\new.fx";
    float4x4 a : WorldViewProjection; float4x4 b : World; float4x4 c : WorldInverseTranspose;
    float3 d : Position < string Object = "PointLight"; string Space = "World"; > = {5, 5, 5};
    float3 e : Diffuse < string Object = "PointLight"; >= {0, 1, 0};
    float boost < float UIMin = 0.5; float UIMax = 4; > = 4.0 / 4;
    texture wood < string ResourceName = "c:\\temp\\wood.dds"; >;
    sampler grain : register(s0) = sampler_state { Texture = <wood>; AddressU = Wrap; MagFilter = Linear; };
    struct Out { float4 clip : POSITION; float2 uv : TEXCOORD; float4 place : TEXCOORD1; float3 n : TEXCOORD2; };
    Out vs(float4 p : POSITION, float3 n : NORMAL, float2 uv : TEXCOORD0) {
        Out o = (Out)0;
        o.clip = mul(p, a); o.place = mul(p, b); o.n = normalize(mul(n, (float3x3)c)); o.uv = uv;
        return o;
    }
    float4 ps(float3 normal : TEXCOORD2, float3 at : TEXCOORD1, float2 st : TEXCOORD0, uniform float scale, uniform sampler2D map) : COLOR {
        return float4(scale * boost * e * tex2D(map, st).rgb * saturate(dot(normalize(normal), normalize(d - at))), 1);
    }
    technique Dim { pass { VertexShader = compile vs_2_0 vs(); PixelShader = compile ps_2_0 ps(0.5, grain); } }
    technique Full < int rank = 1; > { pass One { ZEnable = true; VertexShader = compile vs_3_0 vs(); PixelShader = compile ps_3_0 ps(1, grain); } })";

TEST(ProgramLanguages, ADirect3D9EffectByItsSemantics) {
    const Folder folder;
    const Scene scene = textured(folder, plainScene({"ambient=0", "material.reflection=lambert"}));
    expectLikeBuiltIn(withEffect(scene, direct3d9Effect, "Full"));
    expectLikeBuiltIn(withEffect(scene, direct3d9Effect), {"lights.0.intensity=0.45"});
    const auto program = stageOf(withEffect(scene, direct3d9Effect)).program;
    EXPECT_EQ(program->techniques, QStringList({"Dim", "Full"}));
    const ProgramInput& boost = *std::ranges::find(program->inputs, "boost", &ProgramInput::name);
    EXPECT_EQ(boost.start, std::vector{1.0});
    EXPECT_EQ(boost.range->max, 4);
}

TEST(ProgramLanguages, ADirect3D11EffectWithBuffersAndATextureAsAParameter) {
    const Folder folder;
    const QString effect = R"(
        struct Sun { float4 Ambient, Diffuse, Specular; float3 Direction; float pad; };
        struct Material { float4 Ambient, Diffuse, Specular; };
        cbuffer PerFrame : register(b0) { Sun gSuns[2]; float3 gEyePosW : packoffset(c8); };
        cbuffer PerObject { row_major float4x4 gWorld; float4x4 gWorldInvTranspose, gWorldViewProj; Material gMaterial; }
        Texture2D gPicture;
        SamplerState smooth { Filter = MIN_MAG_MIP_LINEAR; AddressU = WRAP; AddressV = WRAP; };
        RasterizerState solid { CullMode = NONE; };
        struct In { float3 p : POSITION; float3 n : NORMAL; float2 uv : TEXCOORD; };
        struct Out { float4 clip : SV_POSITION; float3 p : POSITION; float3 n : NORMAL; float2 uv : TEXCOORD; };
        float4 read(Texture2D picture, float2 uv) { return picture.Sample(smooth, uv); }
        Out VS(In v) {
            Out o;
            o.clip = mul(gWorldViewProj, float4(v.p, 1)); o.p = mul(gWorld, float4(v.p, 1)).xyz;
            o.n = normalize(mul((float3x3)gWorldInvTranspose, v.n)); o.uv = v.uv;
            return o;
        }
        float4 PS(Out o, uniform int count) : SV_Target {
            float3 n = normalize(o.n);
            float4 matte = 0, gloss = 0;
            [unroll] for (int i = 0; i < count; ++i) {
                float facing = dot(-gSuns[i].Direction, n);
                matte += gMaterial.Ambient * gSuns[i].Ambient;
                [flatten] if (facing > 0) {
                    matte += facing * gMaterial.Diffuse * gSuns[i].Diffuse;
                    gloss += gMaterial.Specular * gSuns[i].Specular * pow(max(dot(reflect(gSuns[i].Direction, n), normalize(gEyePosW - o.p)), 0), gMaterial.Specular.w);
                }
            }
            return read(gPicture, o.uv) * matte + gloss;
        }
        VertexShader compiled = CompileShader(vs_5_0, VS());
        technique11 Lit { pass P0 { SetVertexShader(compiled); SetGeometryShader(NULL); SetRasterizerState(solid); SetPixelShader(CompileShader(ps_5_0, PS(2))); } })";
    expectLikeBuiltIn(withEffect(textured(folder, plainScene({sunLight})), effect));
}

TEST(ProgramLanguages, APlainHlslPairWithALightBuffer) {
    const QString vertex = R"(cbuffer Matrices { matrix worldMatrix, viewMatrix, projectionMatrix; };
        void Place(float4 p : POSITION, float3 n : NORMAL, out float4 clip : SV_POSITION, out float3 normal : NORMAL) {
            p.w = 1;
            clip = mul(mul(mul(p, worldMatrix), viewMatrix), projectionMatrix);
            normal = normalize(mul(n, (float3x3)worldMatrix));
        })";
    const QString pixel = R"(cbuffer LightBuffer { float4 ambientColor, diffuseColor; float3 lightDirection; };
        float4 surfaceColor;
        float4 Shade(float4 clip : SV_POSITION, float3 n : NORMAL) : SV_TARGET {
            return surfaceColor * (ambientColor + diffuseColor * saturate(-dot(normalize(n), lightDirection)));
        })";
    expectLikeBuiltIn(
        withProgram(plainScene({sunLight, "model.scale=1", "material.reflection=lambert"}), vertex, pixel));
}

TEST(ProgramLanguages, FilesAsPeopleSaveThemWorkLikeCleanOnes) {
    const Folder folder;
    const QByteArray vertex = worldVertexShader.toUtf8();
    const QByteArray fragment = phongFragmentShader.toUtf8();
    const QImage clean = render(withProgram(plainScene(), worldVertexShader, phongFragmentShader));
    const std::vector<std::function<QByteArray(QByteArray)>> ways{
        [](QByteArray text) { return "\xef\xbb\xbf" + text.replace("\n", "\r\n"); },
        [](QByteArray text) { return asUtf16(text.replace("\n", "\r\n")); },
        [](QByteArray text) { return text.replace("\n", "\r"); },
        [](const QByteArray& text) { return "// \xc1\xb6\xb8\xed (Korean)\n/* \xe9\xe8 */\n" + text; },
        [](QByteArray text) {
            return text.replace("void main", "// \x95\\\nvoid main");
        }, // Shift JIS, which ends in a backslash.
        [](QByteArray text) { return text.replace("    ", "\xc2\xa0\xc2\xa0") + '\x1a'; }};
    for (size_t way = 0; way < ways.size(); ++way) {
        Scene scene = plainScene();
        scene.program.vertex.file.file = folder.write(QString("%1.a").arg(way), ways[way](vertex));
        scene.program.fragment.file.file = folder.write(QString("%1.b").arg(way), ways[way](fragment));
        EXPECT_EQ(largestDifference(render(scene), clean), 0) << way;
    }
}

} // namespace
} // namespace lb::test
