#pragma once

#include "scene/scene.h"

// A scene's baseline holds the values that count as unchanged: those with which it was opened, with which a light or a
// prop was added, and that a preset brought.

namespace lb {

/// Whether the scene has lights or objects that the baseline does not know.
bool hasOutgrown(const Scene& scene, const Scene& baseline);
/// The baseline with those, as they are in the scene.
Scene grownTo(const Scene& scene, Scene baseline);
/// The baseline with all that an edit has changed, as if the scene had been opened so.
Scene withEditAdopted(Scene baseline, const Scene& before, const Scene& after);

/// The value that an address has in the baseline. It is not set where that leaves it to its default or its mesh.
Value baselineValue(const Scene& baseline, const Address& address);
/// An address of all materials also counts the edits of single ones.
bool differsFromBaseline(const Scene& scene, const Scene& baseline, const Address& address);
/// Setting a key on all materials drops the single ones' own edits of it. This brings back those of the baseline.
void restoreSingleMaterials(Scene& scene, const Scene& baseline, const Address& address);

} // namespace lb
