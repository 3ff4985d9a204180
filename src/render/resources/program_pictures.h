#pragma once

#include "gl/gl.h"
#include "stage/program_values.h"

#include <list>

namespace lb {

struct Gpu;

/// The textures of a user's program. It gets each map as a plain picture, with the material's settings worked in, so
/// that it may read that as it likes.
class ProgramPictures {
public:
    struct Bound {
        const GlTexture* texture = nullptr;
        GLenum target = GL_TEXTURE_2D;
        GLuint sampler = 0;
    };
    /// It may leave another framebuffer and program bound. The texture lasts until the next trim().
    Result<Bound> of(Gpu& gpu, const Stage& stage, const Material& material, const ProgramInput& input,
                     const Binding& binding, glm::dvec4 factor);

    /// Drops what is over the budget, apart from what was asked for since the last call.
    void trim();
    void clear() { m_entries.clear(); }

private:
    /// All that a picture depends on.
    struct Recipe {
        const void* asset = nullptr;
        Feed feed = Feed::White;
        ValueType::Shape shape = ValueType::Shape::Flat;
        bool startsAtBottom = false;
        glm::dvec4 factor{1};
        glm::dvec4 invert{0};
        TextureMap map;
        EnvironmentSettings environment;
        Encoding encoding = Encoding::Linear;

        bool operator==(const Recipe&) const = default;
    };
    struct Entry {
        Recipe recipe;
        std::weak_ptr<const void> asset;
        GlTexture texture;
        size_t bytes = 0;
        bool isInUse = true;
    };

    static Result<> drawMap(Gpu& gpu, const std::shared_ptr<const Texture>& picture, Entry& entry);
    static Result<> drawSky(Gpu& gpu, const std::shared_ptr<const Environment>& environment, Entry& entry);
    static void fill(Entry& entry);

    std::list<Entry> m_entries; ///< The latest first.
};

} // namespace lb
