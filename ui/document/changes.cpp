#include "document/changes.h"

namespace lb {

Changes changesBetween(const Scene& before, Scene after) {
    Changes changes;
    // Each part is put back once it is compared, so that whatever still differs at the end is a setting.
    const auto compare = [&](const auto& was, auto& is, Change change) {
        if (was != is) {
            changes |= change;
            is = was;
        }
    };
    compare(before.camera, after.camera, Change::Camera);
    compare(before.cameras, after.cameras, Change::Camera);
    changes.setFlag(Change::Settings, before.lights.size() != after.lights.size());
    compare(before.lights, after.lights, Change::Lights);
    compare(before.objects, after.objects, Change::Objects);
    compare(before.animation.time, after.animation.time, Change::Time);
    compare(before.timeline.time, after.timeline.time, Change::Time);
    return before == after ? changes : changes | Change::Settings;
}

} // namespace lb
