#include "render/shading/background_shading.h"

#include "render/exposure.h"
#include "scene/color.h"

namespace lb {

void setBackground(Gpu& gpu, ShaderInputs& program, const Stage& stage, QSize frame) {
    const Display display = displayOf(stage.scene);
    program.set("background", display.background);
    program.set("vignette", display.vignette);
    const std::shared_ptr<const Texture> plate = stage.picture(display.plate);
    program.set("plateUse", Vec2(plate != nullptr, plate && !plate->isLinear && display.encoding == Encoding::Srgb));
    if (!plate || !program.reads("plate"))
        return;
    // In a viewport that shows the picture's frame, it covers only that, as it will in the export.
    const Vec2 covered(stage.scene.picture.widthWithin(frame.width(), frame.height()), frame.height());
    const Vec2 size(plate->image.width(), plate->image.height());
    const double texelsPerPixel = std::min(size.x / covered.x, size.y / covered.y);
    const double uploaded = std::min(gpu.maxTextureSide / size.x, 1.0);
    program.bind("plate", gpu.textures.of(plate).uploaded(false, false), GL_TEXTURE_2D, gpu.samplers.ofPlate());
    program.set("plateFromFrame", 0.5 * texelsPerPixel * Vec2(frame.width(), -frame.height()) / size);
    // Four taps of the next larger mipmap are sharper than one. At its own size they fall together on one texel.
    program.set("plateFilter", Vec3(std::clamp(texelsPerPixel - 1, 0.0, 1.0) * texelsPerPixel / 4 / size,
                                    std::max(std::log2(uploaded * texelsPerPixel) - 1, 0.0)));
}

void setFinish(ShaderInputs& program, const Display& display, const OutputFormat& format) {
    program.set("exposureFactor", exposureFactor(display));
    for (size_t stop = 0; display.falseColor && stop < falseColorNames.size(); ++stop) {
        const Color color = colorFromHex(falseColorNames[stop]).value_or(Color(0));
        program.set("falseColors[" + std::to_string(stop) + ']',
                    display.encoding == Encoding::Srgb ? color : srgbFromLinear(color));
    }
    program.set("ditherStep", display.dither && format.depth == Depth::Eight ? 1.0 / 255 : 0.0);
}

Result<SeenPlate> drawSeenPlate(Gpu& gpu, const Stage& stage, QSize frame, const OutputFormat& format) {
    constexpr QSize largest(2048, 2048);
    const Display display = displayOf(stage.scene);
    const QSize size = frame.scaled(frame.boundedTo(largest), Qt::KeepAspectRatio).expandedTo({1, 1});
    RenderTarget target;
    return target.prepare(size, {GL_RGBA32F})
        .and_then([&] { return gpu.programs.use(finishingRecipe("plate_radiance.frag", display, format)); })
        .map([&](Program* program) {
            setBackground(gpu, *program, stage, size);
            program->set("exposureFactor", exposureFactor(display));
            setViewport({{0, 0}, size});
            gpu.programs.drawScreen();
            SeenPlate seen{size, std::vector<glm::vec3>(size_t(size.width()) * size_t(size.height()))};
            glReadPixels(0, 0, size.width(), size.height(), GL_RGB, GL_FLOAT, seen.radiance.data());
            return seen;
        });
}

} // namespace lb
