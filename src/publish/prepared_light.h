#pragma once

#include "bake/light_map.h"
#include "publish/frame/frame_tools.h"
#include "render/renderer.h"

namespace lb {

/// The traced pictures and the light maps of one step. Both are made once, for the values that the step starts with.
class PreparedLight {
public:
    /// Stills are traced for a picture of that size, with at most so many samples where the scene leaves that open.
    static Result<PreparedLight> of(Renderer& renderer, const Stage& start, QSize frame, int mostSamples,
                                    Progress& progress);

    /// The stage with its light maps, and with an empty scene that has the still as its plate for each traced picture.
    /// It fails if that would need other stills.
    Result<Stage> appliedTo(Stage stage);

    /// A light map is the sum of what each light gives it, so with a second map, baked without one light, a page can
    /// bake again for any colour and intensity of that light.
    Result<> allowRebaking(const Stage& start, size_t light);
    /// Adds what that takes, and marks the stills. The stage is one that appliedTo() gave.
    void addToFrame(Json& frame, const Stage& stage, FrameTools& tools) const;

    bool hasStills() const { return !m_stills.empty(); }
    /// Whether appliedTo() has had to use a map that is out of date, and that cannot be baked again.
    bool hasStaleMaps() const { return m_hasStaleMaps; }

private:
    struct Still {
        Stage traced; ///< What it is a picture of.
        Stage shown;
    };
    struct Rebaking {
        size_t light = 0;
        std::shared_ptr<const LightMap> without;
        Color baked{0};
    };

    PreparedLight(Renderer& renderer, Progress& progress) : m_renderer(&renderer), m_progress(&progress) {}
    Result<Stage> withItsLightMap(const Stage& cell, size_t index);

    Renderer* m_renderer;
    Progress* m_progress;
    std::map<size_t, Still> m_stills; ///< By cell, like the next two.
    std::map<size_t, std::shared_ptr<const LightMap>> m_lightMaps;
    std::map<size_t, Rebaking> m_rebakings;
    bool m_hasStaleMaps = false;
};

} // namespace lb
