#pragma once

#include "stage/stage.h"

namespace lb {

/// Finds the height of the lowest point of the visible objects. It measures a mesh again only when that is tilted.
class FloorFinder {
public:
    /// The ground stays where it is when the last part or the last object is hidden.
    enum class Purpose { Standing, Ground };

    explicit FloorFinder(Purpose purpose = Purpose::Standing) : m_purpose(purpose) {}

    /// It can leave one object out. Nothing if there are none.
    std::optional<double> floorOf(const Stage& stage, std::optional<size_t> without = {});

private:
    struct Measured {
        std::weak_ptr<const Mesh> mesh;
        Vec3 up{0};
        QSet<QString> hidden;
        QSet<QString> shown;
        double lowest = 0;
    };

    double lowestOf(StageObject object, Measured& measured) const;

    Purpose m_purpose;
    std::vector<Measured> m_measured; ///< For each object.
};

} // namespace lb
