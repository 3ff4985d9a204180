#include "gl/device_profile.h"
#include "render/film.h"
#include "storage/scene_file.h"
#include "support/gl_spy.h"
#include "support/lit_scene.h"

namespace lb::test {
namespace {

QImage renderUnder(const char* profile, const Scene& scene, int samples = 1) {
    renderer(); // It makes the context.
    const ForcedProfile forced(profile);
    Progress progress;
    return must(renderSnapshot(*must(Renderer::create()), stageOf(scene), {{96, 64}, samples}, progress));
}

TEST(DeviceProfile, FollowsTheRendererUnlessItIsForcedButWorkaroundsAlwaysDo) {
    using Kind = DeviceProfile::Kind;
    for (const char* name :
         {"llvmpipe (LLVM 15.0.6, 256 bits)", "GDI Generic", "D3D12 (Microsoft Basic Render Driver)"})
        EXPECT_EQ(DeviceProfile::of(name).kind, Kind::Software) << name;
    for (const char* name : {"NVIDIA GeForce GTX 1060/PCIe/SSE2", "Intel(R) UHD Graphics 620", "Apple M1",
                             "AMD Radeon RX 6600 (navi23, LLVM 15.0.6, DRM 3.49)"})
        EXPECT_EQ(DeviceProfile::of(name).kind, Kind::Hardware) << name;

    const DeviceProfile forced = DeviceProfile::of("llvmpipe", Kind::Hardware);
    EXPECT_TRUE(forced.usesGeneralShaders && forced.racesVertexTextures);
    EXPECT_THAT(forced.report(), Mentions("hardware, forced"));
    EXPECT_FALSE(DeviceProfile::of("Apple M1", Kind::Software).racesVertexTextures);
}

TEST(DeviceProfile, BothDrawTheSamePicture) {
    const Scene start = changed(startupScene(), {"model.detail=8"});
    int number = 0;
    for (const Scene& scene :
         {litScene(), start, changed(start, {"shading.pipeline=deferred", "lights.0.type=disc"}),
          changed(litScene(), {"shading.interpolation=gouraud", "lights.2.shadow=true"}),
          changed(litScene(), {"shading.reflection=pbr", "material.clearcoat=1", "shading.transport=traced"})})
        EXPECT_LE(largestDifference(renderUnder("hardware", scene, 2), renderUnder("software", scene, 2)), 1)
            << "scene " << ++number;
}

TEST(DeviceProfile, HardwareKeepsAMapSharpAtASlant) {
    const Scene floor =
        changed({}, {"model.builtin=plane", "shading.reflection=pbr", "material.unlit=true", "material.diffuse=1",
                     "material.diffuseMap=checker", "material.diffuseMap.tiling=3", "camera.position=[0,0.2,1.6]"});
    const auto contrast = [](const QImage& picture) {
        int sum = 0;
        for (int y = 0; y < picture.height(); ++y)
            for (int x = 1; x < picture.width(); ++x)
                sum += std::abs(picture.pixelColor(x, y).red() - picture.pixelColor(x - 1, y).red());
        return sum;
    };
    EXPECT_GT(contrast(renderUnder("hardware", floor)), 1.2 * contrast(renderUnder("software", floor)));
}

TEST(DeviceProfile, AMapWithAMillionRepeatsIsDrawnInItsMeanColour) {
    const Scene scene = changed(litScene(), {"material.diffuseMap=bricks", "material.tiling=1000000"});
    EXPECT_LE(largestDifference(renderUnder("hardware", scene), renderUnder("software", scene)), 1);
}

TEST(Programs, ManyInOnePictureDoNotEvictEachOther) {
    renderer();
    Programs programs(ShaderForm::Specialized);
    const GlSpy<epoxy_glLinkProgram> links;
    const auto drawPicture = [&](int first, int count) {
        programs.beginPicture();
        for (int number = first; number < first + count; ++number)
            must(programs.use({.fragment = "accumulate.frag", .constants = QString("#define N %1\n").arg(number)}));
    };
    for (int picture = 0; picture < 6; ++picture)
        drawPicture(0, 140);
    EXPECT_EQ(links.calls(), 140);
    for (int picture = 0; picture < 6; ++picture)
        drawPicture(1000, 1);
    EXPECT_EQ(programs.recipes().size(), 129U) << "those that are no longer used do not pile up";
}

TEST(Watchdog, AModelWithLoopsIsDrawnInStripsThatGiveTheSamePicture) {
    Scene scene = changed(litScene(), {"shading.reflection=custom"});
    scene.shader.source = "Reflected reflection(Surface s, vec3 L) { float sum = 0.0;\n"
                          "for (int i = 0; i < 4; ++i) sum += 0.2 * max(dot(s.N, L), 0.0);\n"
                          "return Reflected(vec3(sum), vec3(0.0)); }";
    renderer();
    const ForcedProfile forced("hardware");
    Gpu gpu;
    must(tryLoops(gpu, stageOf(scene), {64, 64}));
    EXPECT_TRUE(gpu.mostLoopingPixels);

    for (const char* pipeline : {"shading.pipeline=forward", "shading.pipeline=deferred"}) {
        const Stage stage = stageOf(changed(scene, {pipeline}));
        const auto drawnInStripsOf = [&](int pixels) {
            gpu.mostLoopingPixels = pixels;
            Film film;
            film.start(Crop::whole({64, 64}), {});
            must(film.addSample(gpu, stage, false));
            std::vector<float> colors(size_t(3) * 64 * 64);
            glReadPixels(0, 0, 64, 64, GL_RGB, GL_FLOAT, colors.data());
            return colors;
        };
        const std::vector<float> whole = drawnInStripsOf(64 * 64);
        const GlSpy<epoxy_glScissor> strips(
            [](GLint, GLint, GLsizei width, GLsizei height) { EXPECT_LE(width * height, 300); });
        EXPECT_TRUE(drawnInStripsOf(300) == whole) << pipeline;
        EXPECT_GT(strips.calls(), 5) << pipeline;
    }
}

} // namespace
} // namespace lb::test
