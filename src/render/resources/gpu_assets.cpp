#include "render/resources/gpu_assets.h"
#include "pictures/mipmaps.h"

namespace lb {
namespace {

constexpr GLuint restLocation = 10; // As in shaders/mesh.vert.

GLint storedFormat(bool decodesSrgb, bool isDeep) {
    return decodesSrgb ? GL_SRGB8_ALPHA8 : isDeep ? GL_RGBA16 : GL_RGBA8;
}

} // namespace

GpuMesh::GpuMesh(const Mesh& mesh, const DeviceProfile& profile)
    : m_indicesAtOnce(profile.queuesWholeDraws ? 900'000 : 3 * maxTriangles) {
    const auto upload = [&](GLenum target, const auto& values) {
        glBindBuffer(target, m_buffers.emplace_back().name());
        glBufferData(target, GLsizeiptr(values.size() * sizeof(values[0])), values.data(), GL_STATIC_DRAW);
    };
    GLuint location = 0; // In the order of mesh.vert.
    const auto attribute = [&](const auto& values) {
        if (!values.empty()) {
            upload(GL_ARRAY_BUFFER, values);
            glEnableVertexAttribArray(location);
            glVertexAttribPointer(location, values[0].length(), GL_FLOAT, GL_FALSE, 0, nullptr);
        }
        ++location;
    };
    glBindVertexArray(m_vertexArray.name());
    attribute(mesh.positions);
    attribute(mesh.normals);
    attribute(mesh.tangents);
    attribute(mesh.colors);
    attribute(mesh.uvs[0]);
    attribute(mesh.uvs[1]);
    attribute(mesh.lightUvs);
    location = restLocation;
    attribute(mesh.restPositions);
    attribute(mesh.restNormals);
    upload(GL_ELEMENT_ARRAY_BUFFER, mesh.indices);
}

void GpuMesh::drawFrom(const GlBuffer& posed) {
    glBindVertexArray(m_vertexArray.name());
    for (const GLuint index : {0U, 1U}) {
        glBindBuffer(GL_ARRAY_BUFFER, m_buffers[index].name());
        glEnableVertexAttribArray(restLocation + index);
        glVertexAttribPointer(restLocation + index, 3, GL_FLOAT, GL_FALSE, 0, nullptr);
    }
    glBindBuffer(GL_ARRAY_BUFFER, posed.name());
    for (const GLuint index : {0U, 1U, 2U})
        glVertexAttribPointer(index, index == 2 ? 4 : 3, GL_FLOAT, GL_FALSE, posedVertexBytes,
                              bufferOffset(index * sizeof(glm::vec3)));
}

void GpuMesh::draw(const Part& part) const {
    constexpr std::array<GLenum, 3> modes{GL_POINTS, GL_LINES, GL_TRIANGLES};
    glBindVertexArray(m_vertexArray.name());
    for (uint32_t done = 0; done < part.count; done += m_indicesAtOnce) {
        if (done > 0)
            glFinish();
        const size_t offset = (size_t(part.first) + done) * sizeof(uint32_t);
        glDrawElements(modes[size_t(part.primitive) - 1], GLsizei(std::min(m_indicesAtOnce, part.count - done)),
                       GL_UNSIGNED_INT, bufferOffset(offset));
    }
}

void GpuMesh::draw(const Part& part, const GlBuffer& indices) const {
    glBindVertexArray(m_vertexArray.name());
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices.name());
    draw(part);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, m_buffers.back().name());
}

void GpuMesh::drawSpreadPoints(const Part& part, uint32_t count) const {
    constexpr uint32_t run = 50;
    for (uint32_t done = 0; done < count; done += run)
        draw({.primitive = Primitive::Points,
              .first = part.first + uint32_t(uint64_t(done) * part.count / count),
              .count = std::min(run, count - done)});
}

const GlTexture& GpuTexture::uploaded(bool decodesSrgb, bool isDeepened) {
    const auto [entry, isNew] = m_uploads.try_emplace({decodesSrgb, isDeepened});
    if (!isNew)
        return entry->second;
    QImage image = decodesSrgb ? m_source->inSrgb() : m_source->image;
    if (const int limit = glLimit(GL_MAX_TEXTURE_SIZE); std::max(image.width(), image.height()) > limit)
        image = image.scaled(image.size().boundedTo({limit, limit}), Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    // OpenGL decodes only 8 bits, which is enough for sRGB.
    const bool deep = (image.depth() > 32 || isDeepened) && !decodesSrgb;
    if (const auto format = deep ? QImage::Format_RGBA64 : QImage::Format_RGBA8888; image.hasAlphaChannel())
        image.convertTo(format);
    else
        image.convertTo(deep ? QImage::Format_RGBX64 : QImage::Format_RGBX8888);

    bindClamped(GL_TEXTURE_2D, entry->second, GL_LINEAR);
    const auto upload = [&](int level) {
        glTexImage2D(GL_TEXTURE_2D, level, storedFormat(decodesSrgb, deep), image.width(), image.height(), 0, GL_RGBA,
                     deep ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE, image.constBits());
    };
    upload(0);
    // Mesa's software renderer takes ten times as long over an sRGB level, so the large ones are made here.
    int level = 0;
    while (decodesSrgb && std::min(image.width(), image.height()) > 128 && (image.width() | image.height()) % 2 == 0) {
        image = halvedInLinearLight(image);
        upload(++level);
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, level);
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 0);
    return entry->second;
}

const GlTexture& GpuPacks::of(const Layers& layers, bool decodesSrgb, bool isDeep) {
    constexpr QSize largest(2048, 2048);
    std::vector<const Texture*> key;
    QSize size;
    for (const auto& layer : layers) {
        key.push_back(layer.get());
        size = size.expandedTo(layer->image.size()).boundedTo(largest);
    }
    const auto [entry, isNew] = m_packs.try_emplace({key, decodesSrgb, isDeep});
    Pack& pack = entry->second;
    if (!isNew)
        return pack.array;

    pack.layers.assign(layers.begin(), layers.end());
    bindClamped(GL_TEXTURE_2D_ARRAY, pack.array, GL_LINEAR);
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, storedFormat(decodesSrgb, isDeep), size.width(), size.height(),
                 GLsizei(layers.size()), 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
    const auto format = isDeep ? QImage::Format_RGBA64 : QImage::Format_RGBA8888;
    for (size_t layer = 0; layer < layers.size(); ++layer) {
        const QImage image = (decodesSrgb ? layers[layer]->inSrgb() : layers[layer]->image)
                                 .convertToFormat(format)
                                 .scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                                 .convertToFormat(format);
        glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, 0, 0, GLint(layer), size.width(), size.height(), 1, GL_RGBA,
                        isDeep ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE, image.constBits());
    }
    glGenerateMipmap(GL_TEXTURE_2D_ARRAY);
    return pack.array;
}

void GpuPacks::forgetUnused() {
    std::erase_if(m_packs, [](const auto& entry) {
        return std::ranges::any_of(entry.second.layers, [](const auto& layer) { return layer.expired(); });
    });
}

GLuint Samplers::of(const TextureMap& map) {
    constexpr double manyRepeats = 32;
    const bool isTooSlow =
        m_filtersEveryRepeat && std::max(std::abs(map.tiling.x), std::abs(map.tiling.y)) > manyRepeats;
    const bool isAnisotropic = m_anisotropy > 1 && !areRough && map.filter != Filter::Nearest && !isTooSlow;
    const auto [entry, isNew] = m_samplers.try_emplace({map.wrapU, map.wrapV, map.filter, areRough, isAnisotropic});
    const GLuint sampler = entry->second.name();
    if (isNew) {
        constexpr std::array<GLint, 3> wraps{GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT};
        glSamplerParameteri(sampler, GL_TEXTURE_WRAP_S, wraps[size_t(map.wrapU)]);
        glSamplerParameteri(sampler, GL_TEXTURE_WRAP_T, wraps[size_t(map.wrapV)]);
        glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER,
                            areRough ? GL_LINEAR_MIPMAP_NEAREST : GL_LINEAR_MIPMAP_LINEAR);
        glSamplerParameteri(sampler, GL_TEXTURE_MAG_FILTER, map.filter == Filter::Nearest ? GL_NEAREST : GL_LINEAR);
        if (isAnisotropic)
            glSamplerParameterf(sampler, GL_TEXTURE_MAX_ANISOTROPY_EXT, m_anisotropy);
    }
    return sampler;
}

GLuint Samplers::ofPlate() {
    glSamplerParameteri(m_ofPlate.name(), GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glSamplerParameteri(m_ofPlate.name(), GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glSamplerParameteri(m_ofPlate.name(), GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    return m_ofPlate.name();
}

} // namespace lb
