#include "render/resources/program_pictures.h"
#include "base/memory.h"
#include "render/gpu.h"
#include "scene/material_inputs.h"

#include <glm/gtx/transform.hpp>

namespace lb {

namespace {

GLenum targetOfShape(ValueType::Shape shape) {
    return std::array<GLenum, 6>{GL_TEXTURE_2D, GL_TEXTURE_1D,       GL_TEXTURE_CUBE_MAP,
                                 GL_TEXTURE_3D, GL_TEXTURE_2D_ARRAY, GL_TEXTURE_2D}[size_t(shape)];
}

bool isMapFeed(Feed feed) {
    return feed >= Feed::ColorMap && feed <= Feed::OpacityMap;
}

QString slotOfFeed(Feed feed) {
    return QString(kindOfFeed(feed).key).section('.', 1);
}

/// From (x, y, 1) on a face of an OpenGL cube map to its direction.
glm::dmat3 directionOnFace(int face) {
    const double sign = face % 2 == 0 ? 1 : -1;
    if (face / 2 == 1)
        return {Vec3(1, 0, 0), Vec3(0, 0, sign), Vec3(0, sign, 0)};
    return face < 2 ? glm::dmat3(Vec3(0, 0, -sign), Vec3(0, -1, 0), Vec3(sign, 0, 0))
                    : glm::dmat3(Vec3(sign, 0, 0), Vec3(0, -1, 0), Vec3(0, 0, sign));
}

/// Runs the current program on each pixel of a texture, or of one face of it.
Result<> drawInto(Gpu& gpu, GLenum face, const GlTexture& texture, QSize size) {
    const GlFramebuffer framebuffer;
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer.name());
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, face, texture.name(), 0);
    setViewport({{0, 0}, size});
    return checkFramebuffer().map([&] { gpu.programs.drawScreen(); });
}

void makeMipmaps(GLenum target, const GlTexture& texture) {
    bindClamped(target, texture, GL_LINEAR);
    glGenerateMipmap(target);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
}

} // namespace

Result<ProgramPictures::Bound> ProgramPictures::of(Gpu& gpu, const Stage& stage, const Material& material,
                                                   const ProgramInput& input, const Binding& binding,
                                                   glm::dvec4 factor) {
    const bool isSky = binding.feed == Feed::Environment || binding.feed == Feed::BlurredEnvironment;
    const TextureMap map = isMapFeed(binding.feed) ? material.map(slotOfFeed(binding.feed)) : TextureMap();
    const auto found = stage.textures.find(map.source.id());
    const std::shared_ptr<const Texture> picture = found == stage.textures.end() ? nullptr : found->second;
    const std::shared_ptr<const void> asset = isSky ? std::shared_ptr<const void>(stage.environment) : picture;

    Recipe recipe{asset.get(), binding.feed, input.type.shape, stage.program->language == ShaderLanguage::Glsl, factor};
    if (picture) {
        recipe.invert = picture->inversion(slotOfFeed(binding.feed), map, material.alphaMode);
        recipe.map = {.strength = map.strength, .channel = map.channel, .green = map.green};
    } else if (asset) {
        recipe.environment = {.intensity = stage.scene.environment.intensity,
                              .rotation = stage.scene.environment.rotation};
        recipe.encoding = stage.scene.display.encoding;
    }
    const auto known = std::ranges::find_if(
        m_entries, [&](const Entry& entry) { return entry.recipe == recipe && (!asset || !entry.asset.expired()); });
    if (known != m_entries.end()) {
        m_entries.splice(m_entries.begin(), m_entries, known);
    } else {
        Entry entry{recipe, asset};
        if (!asset)
            fill(entry);
        else if (const Result<> drawn = picture ? drawMap(gpu, picture, entry) : drawSky(gpu, stage.environment, entry);
                 !drawn)
            return fail(drawn);
        m_entries.push_front(std::move(entry));
    }
    m_entries.front().isInUse = true;
    const SamplerState& state = input.sampler;
    return Bound{&m_entries.front().texture, targetOfShape(input.type.shape),
                 picture ? gpu.samplers.of({.wrapU = state.wrapU.value_or(map.wrapU),
                                            .wrapV = state.wrapV.value_or(map.wrapV),
                                            .filter = state.filter.value_or(map.filter)})
                         : 0};
}

Result<> ProgramPictures::drawMap(Gpu& gpu, const std::shared_ptr<const Texture>& picture, Entry& entry) {
    const Recipe& recipe = entry.recipe;
    const QSize size = picture->image.size().boundedTo({gpu.maxTextureSide, gpu.maxTextureSide});
    const MapContent content = mapSlot(slotOfFeed(recipe.feed)).content;
    const bool keepsItsLevels = picture->image.depth() <= 32 && recipe.map.strength == 1 &&
                                (content == MapContent::Normals || recipe.factor == glm::dvec4(1));
    const GlTexture& source = gpu.textures.of(picture).uploaded(false, false);
    bindClamped(GL_TEXTURE_2D, entry.texture, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, keepsItsLevels ? GL_RGBA8 : GL_RGBA16F, size.width(), size.height(), 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, nullptr);
    entry.bytes = size_t(size.width()) * size_t(size.height()) * (keepsItsLevels ? 6 : 11);
    return gpu.programs.use({.fragment = "program_map.frag"})
        .and_then([&](Program* program) {
            program->bind("picture", source);
            program->set("content", int(content));
            program->set("startsAtBottom", int(recipe.startsAtBottom));
            program->set("invert", recipe.invert);
            program->set("channel", glm::mat4(1)[int(recipe.map.channel)]);
            program->set("factor", recipe.factor);
            program->set("strength", recipe.map.strength);
            program->set("greenSign", recipe.map.green == GreenAxis::Up ? 1.0 : -1.0);
            return drawInto(gpu, GL_TEXTURE_2D, entry.texture, size);
        })
        .map([&] { makeMipmaps(GL_TEXTURE_2D, entry.texture); });
}

Result<> ProgramPictures::drawSky(Gpu& gpu, const std::shared_ptr<const Environment>& environment, Entry& entry) {
    const Recipe& recipe = entry.recipe;
    const bool isCube = recipe.shape == ValueType::Shape::Cube;
    const bool isBlurred = recipe.feed == Feed::BlurredEnvironment;
    const int side = isBlurred ? 32 : 512;
    const QSize size = isCube ? QSize(side, side) : QSize(4 * side, 2 * side);
    const GLenum firstFace = isCube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X : GL_TEXTURE_2D;
    const int faces = isCube ? 6 : 1;
    const GpuEnvironment& sky = gpu.environments.of(environment);
    bindClamped(targetOfShape(recipe.shape), entry.texture, GL_LINEAR);
    for (int face = 0; face < faces; ++face)
        glTexImage2D(firstFace + GLenum(face), 0, GL_RGBA16F, size.width(), size.height(), 0, GL_RGBA, GL_FLOAT,
                     nullptr);
    entry.bytes = size_t(faces) * size_t(size.width()) * size_t(size.height()) * 11;
    glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    return gpu.programs.use({.fragment = "program_sky.frag"})
        .and_then([&](Program* program) {
            program->bind("panorama", isBlurred ? sky.prefiltered : sky.background);
            program->set("level", isBlurred ? double(environment->prefiltered.size() - 1) : 0.0);
            program->set("intensity", recipe.environment.intensity);
            program->set("environmentFromWorld",
                         glm::dmat3(glm::rotate(glm::radians(-recipe.environment.rotation), Vec3(0, 1, 0))));
            program->set("isCube", int(isCube));
            program->set("encodes", int(recipe.encoding == Encoding::Srgb));
            program->set("upSign", recipe.startsAtBottom ? 1.0 : -1.0);
            Result<> drawn;
            for (int face = 0; face < faces && drawn; ++face) {
                program->set("directionFromScreen", directionOnFace(face));
                drawn = drawInto(gpu, firstFace + GLenum(face), entry.texture, size);
            }
            return drawn;
        })
        .map([&] { makeMipmaps(targetOfShape(recipe.shape), entry.texture); });
}

/// With one texel.
void ProgramPictures::fill(Entry& entry) {
    using Shape = ValueType::Shape;
    const Shape shape = entry.recipe.shape;
    const GLenum target = targetOfShape(shape);
    const glm::vec4 texel = entry.recipe.factor;
    bindClamped(target, entry.texture, GL_NEAREST);
    entry.bytes = 1 << 20; // So that a drag cannot pile them up.
    if (shape == Shape::Shadow) {
        glTexParameteri(target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
        glTexParameteri(target, GL_TEXTURE_COMPARE_FUNC, texel.r > 0 ? GL_ALWAYS : GL_NEVER);
        glTexImage2D(target, 0, GL_DEPTH_COMPONENT32F, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT, &texel.r);
    } else if (shape == Shape::Line) {
        glTexImage1D(target, 0, GL_RGBA32F, 1, 0, GL_RGBA, GL_FLOAT, &texel.r);
    } else if (shape == Shape::Volume || shape == Shape::Array) {
        glTexImage3D(target, 0, GL_RGBA32F, 1, 1, 1, 0, GL_RGBA, GL_FLOAT, &texel.r);
    } else {
        for (GLenum face = 0; face < (shape == Shape::Cube ? 6U : 1U); ++face)
            glTexImage2D(shape == Shape::Cube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + face : target, 0, GL_RGBA32F, 1, 1, 0,
                         GL_RGBA, GL_FLOAT, &texel.r);
    }
}

void ProgramPictures::trim() {
    size_t spare = 0;
    for (auto entry = m_entries.begin(); entry != m_entries.end();) {
        const bool isSpare = !std::exchange(entry->isInUse, false);
        spare += isSpare ? entry->bytes : 0;
        const bool goes = (entry->recipe.asset && entry->asset.expired()) || (isSpare && spare > spareShaderBytes);
        entry = goes ? m_entries.erase(entry) : std::next(entry);
    }
}

} // namespace lb
