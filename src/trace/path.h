#pragma once

#include "trace/media.h"
#include "trace/trace_job.h"

namespace lb {

/// Where a path has landed. The normals are on the side that it came from.
struct Landing {
    const Piece* piece = nullptr;
    TriangleHit hit;
    glm::vec3 position{0};
    glm::vec3 normal{0};
    glm::vec3 faceNormal{0};
    float bulge = 0; ///< How far the curved surface lies above its flat triangle.

    bool isBack() const { return piece->isBack(hit); }
    /// Finds its position and normals from its hit. Returns twice the area of the triangle.
    float locate();
    /// Where a ray in this direction starts.
    glm::vec3 departure(glm::vec3 direction) const;
};

/// A direction from which light may come.
struct LightOffer {
    glm::vec3 direction{0};
    float distance = INFINITY;
    float density = 0;   ///< With which it was drawn. 0 offers nothing.
    glm::vec3 factor{0}; ///< On what the shader answers.
    int light = fromSurroundings;
    bool hasSize = true;
};

/// Light on its way, which a shader must still look at: at glass that it crosses, or at the glow that it comes from.
struct Errand {
    ShortRay ray;
    glm::vec3 color{0};
    int bounce = 0;
    int light = fromSurroundings;
    bool crossesGlass = false;
    int vertex = 0; ///< That sent for it.
    std::optional<TriangleHit> glow;
    Media media{};
};

/// All that starts anew with a path.
struct PathState {
    size_t index = 0;
    Sampler sampler;
    ShortRay ray;
    bool goesOn = false;
    bool hasSurfaced = false; ///< It has come out of a solid that scatters, and has its next landing already.

    glm::vec3 weight{1};      ///< The share of the light along the ray that reaches the camera.
    glm::vec3 panelWeight{1}; ///< The same for the scene's lights.
    int vertices = 0;
    int reflections = 0;
    float travelled = 0;
    /// Of the last vertex that asked for light: where it was, and how likely it was to draw the ray.
    glm::vec3 lastPosition{0};
    float lastDensity = INFINITY;
    float leastDensity = INFINITY; ///< Of all so far.
    LightSet skippedBy;            ///< The lights that skip the last vertex.
    Media media;
    bool isDispersed = false;

    bool isOfReceiver = false;
    bool isOnCatcher = false;
    bool needsGuides = false;
    float litShare = 1; ///< On the ground, the rest is given as if nothing cast a shadow.
    float roomForBounced = INFINITY;
    glm::vec3 toBackground{0};
    PathResult result;
};

struct Path : PathState {
    bool isWaiting = false; ///< For the shader's answer at `place`.
    size_t place = 0;
    Landing landing;

    SpotCones cones;
    LightOffer skyOffer;
    std::optional<glm::vec2> offeredSky; ///< Its radiance is slow to read, so that waits until it is of use.
    std::optional<TriangleHit> offeredGlow;
    std::array<LightOffer, mostLampsAsked> lampOffers;
    std::vector<Errand> errands; ///< The last is under way.

    enum Use : uint32_t {
        InPixel,
        OnLens,
        Onward,
        OnLamp,
        WhichLamps,
        InSky,
        Roulette,
        Cover,
        OnGround,
        GroundCover,
        UseCount
    };
    /// For the vertex that comes next, or that is being shaded.
    glm::vec2 drawn(Use use) const { return sampler.pair(uint32_t(vertices) * UseCount + use); }
    /// Glass that disperses lets one of red, green and blue through for each path.
    int channel() const { return int(sampler.inTurn(3)); }
    glm::vec3 channelAlone() const { return glm::mat3(3)[channel()]; }
    /// The lights that skip its landing. Where light only passes through that, it is the vertex before that counts.
    LightSet lightsSkipping(bool isThrough) const {
        return (isThrough && reflections > 0) || landing.piece->isSurfacing ? skippedBy : landing.piece->skippedBy;
    }
    int bounce() const { return std::max(reflections - 1, 0); }
};

/// Which triangles a ray meets.
class Sight final : public HitFilter {
public:
    enum class Of { Camera, Path, Light, LightThroughAllGlass, GlassAlone };

    Sight(const Pieces& pieces, const Path& path, Of of) : m_pieces(pieces.parts.data()), m_path(path), m_of(of) {}

    bool accepts(const TriangleHit& hit) override;
    bool metGlass() const { return m_metGlass; }

private:
    const Piece* m_pieces;
    const Path& m_path;
    Of m_of;
    bool m_metGlass = false;
};

} // namespace lb
